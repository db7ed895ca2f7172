import { Gantt } from "../charts/gantt.js";
import { timeStep } from "../charts/ticks.js";
import { drawClosedLanes, drawPickedPlace, drawStops, drawWayAhead } from "../map/draw-marks.js";
import { drawVehicles, vehicleLegend } from "../map/draw-vehicles.js";
import { SiteMap } from "../map/site-map.js";
import { clock, sentence, stateName } from "../page/format.js";
import { stopsOf } from "../page/orders.js";
import { Player } from "./player.js";

/** @import { Bar } from "../charts/gantt.js" */
/** @import { Pen } from "../map/pen.js" */
/** @import { LegendEntry } from "../page/parts.js" */
/** @import { History } from "./history.js" */
/** @import { OrderResult, Run } from "./run.js" */

const VISITS_AHEAD = 200;

/** A run on a map and in a Gantt chart, which share their moment and their selection. */
export class Replay {
  #run;
  #player;
  #map;
  #gantt;
  /** @type {Marker[]} */
  #markers = [];
  /** @type {Picked | null} */
  #picked = null;
  /** @type {Api.ListedStop[]} */
  #stops = [];

  /**
   * @param {Run} run
   * @param {Reported.Simulation} data
   */
  constructor(run, { end, incidents, journeys }) {
    this.#run = run;
    const rare = [
      ...(journeys.some(({ charges }) => charges.length > 0) ? ["charging"] : []),
      ...(incidents.some(({ type }) => type === "stall") ? ["stalled"] : []),
      ...(incidents.some(({ type }) => type === "breakdown") ? ["brokenDown"] : []),
    ];
    this.#map = new SiteMap(run.layout, {
      markers: () => this.#markers,
      onPick: (picked) => this.#select(picked),
      congestion: run.congestion,
      legend: vehicleLegend(rare.filter((each) => each !== "charging")),
      paint: (pen) => this.#paint(pen),
    });
    this.#gantt = new Gantt({
      title: "What each vehicle did",
      format: clock,
      step: timeStep,
      legend: [
        ["Driving loaded", "moving", "square"],
        ["Driving empty", "moving", "faint"],
        ["Serving", "serving", "square"],
        ["Waiting with a load", "waiting", "square"],
        ...rare.map((state) => /** @type {LegendEntry} */ ([stateName(state), state, "square"])),
      ],
      onPick: ({ label }, time) =>
        this.#show({ kind: "vehicle", id: label }, time ?? this.#player.time),
    }).show(
      run.histories.map((history) => ({
        label: history.marker.id,
        vehicle: history.marker.id,
        bars: () => barsOf(history, end),
      })),
      end,
    );
    this.#player = new Player(end, (time) => this.#moveTo(time));
    this.#player.seek(0);
    this.#map.element.append(this.#player.element);
    this.mapElement = this.#map.element;
    this.ganttElement = this.#gantt.element;
  }

  /** @param {OrderResult} result */
  showOrder({ order, times }) {
    const stops = stopsOf(order, times?.nodes);
    const start = times?.stopsAt[0] ?? order.release ?? 0;
    const { node } = stops[0];
    this.#show(times ? { kind: "vehicle", id: times.vehicle } : { kind: "node", id: node }, start);
    this.#stops = stops;
    this.mapElement.scrollIntoView({ block: "nearest" });
  }

  /**
   * @param {Picked} picked
   * @param {number} time
   */
  #show(picked, time) {
    this.#player.pause();
    this.#player.seek(time);
    this.#select(picked);
    this.#map.reveal(picked);
  }

  /** @param {Picked | null} picked */
  #select(picked) {
    this.#picked = picked;
    this.#stops = [];
    this.#gantt.mark(picked?.kind === "vehicle" ? picked.id : undefined);
    this.#map.drawSoon();
  }

  /** @param {number} time */
  #moveTo(time) {
    this.#markers = this.#run.histories
      .filter((history) => history.isPresent(time))
      .map((history) => history.placeAt(time));
    this.#gantt.setCursor(time);
    this.#map.draw();
  }

  /** @param {Pen} pen */
  #paint(pen) {
    const { time } = this.#player;
    const vehicle = this.#picked?.kind === "vehicle" ? this.#picked.id : undefined;
    const history = this.#run.histories.find(({ marker }) => marker.id === vehicle);
    drawPickedPlace(pen, this.#picked);
    drawClosedLanes(
      pen,
      this.#run.closures.filter(({ start, end }) => start <= time && time < end),
    );
    if (history) {
      const { track, stops } = history;
      const here = track.visitAt(time);
      const nextStop = track.visitAt(stops.find(({ start }) => start > time)?.start ?? Infinity);
      const way = track.nodes.slice(here, Math.min(nextStop, here + VISITS_AHEAD) + 1);
      drawWayAhead(pen, history.marker, way);
    }
    drawStops(pen, this.#stops);
    drawVehicles(pen, this.#markers, vehicle);
  }
}

/**
 * @param {History} history
 * @param {number} end
 * @returns {Bar[]}
 */
function barsOf(history, end) {
  /** @type {Bar[]} */
  const activities = history
    .activities(end)
    .filter(({ state }) => state !== "idle" && state !== "serving")
    .map(({ start, end: stop, state, loaded }) => ({
      start,
      end: stop,
      color: state,
      look: state === "moving" && !loaded ? "faint" : undefined,
      title: state === "moving" ? `Driving ${loaded ? "loaded" : "empty"}` : stateName(state),
    }));
  const stops = history.stops
    .filter(({ start }) => start <= end)
    .map(({ start, end: stop, kind, order }) => ({
      start,
      end: Math.min(stop, end),
      color: "serving",
      title: `${sentence(kind)} of order ${order}`,
    }));
  return [...activities, ...stops];
}
