import { duration, sentence } from "../page/format.js";

/** @import { Bar, Row } from "../charts/gantt.js" */
/** @import { Place, Sortie, Tour } from "./tours.js" */

/**
 * A Gantt chart's rows for a route: the vehicle's, and one for each assistant that flies.
 *
 * @param {Tour} tour
 * @returns {Row[]}
 */
export function rowsOf({ vehicle, color, places, sorties }) {
  const assistants = [...new Set(sorties.map(({ assistant }) => assistant))].sort((a, b) => a - b);
  const driving = () =>
    places.slice(1).flatMap((place, index) => approach(places[index], place, color));
  return [
    {
      label: vehicle,
      vehicle,
      bars: () => [...driving(), ...places.flatMap((place) => work(place, color))],
    },
    ...assistants.map((assistant) => ({
      label: `↳ assistant ${assistant}`,
      vehicle,
      bars: () =>
        sorties
          .filter((each) => each.assistant === assistant)
          .flatMap((each) => flight(each, color)),
    })),
  ];
}

/**
 * @param {Place} before
 * @param {Place} place
 * @param {string} color
 * @returns {Bar[]}
 */
function approach(before, { start, reachedAt }, color) {
  const reached = Math.min(start, reachedAt ?? start);
  /** @type {Bar[]} */
  const bars = [
    {
      start: before.end,
      end: reached,
      color,
      look: "faint",
      title: reachedAt === undefined ? "Driving or waiting" : "Driving",
    },
    { start: reached, end: start, color: "node", look: "thin", title: "Waiting" },
  ];
  return bars.filter((bar) => bar.end - bar.start > 0.01);
}

/**
 * @param {Place} place
 * @param {string} color
 * @returns {Bar[]}
 */
function work({ start, end, stop }, color) {
  if (!stop) {
    return [];
  }
  const lateness = stop.late > 0.001 ? `, ${duration(stop.late)} late` : "";
  const title = `${sentence(stop.kind)} of order ${stop.order}${lateness}`;
  return [{ start, end, color: lateness ? "danger" : color, label: stop.order, title }];
}

/**
 * @param {Sortie} sortie
 * @param {string} color
 * @returns {Bar[]}
 */
function flight({ order, launch, start, end, landing }, color) {
  return [
    { start: launch, end: landing, color, look: "faint", title: `Flight for order ${order}` },
    { start, end, color, label: order, title: `Order ${order}` },
  ];
}
