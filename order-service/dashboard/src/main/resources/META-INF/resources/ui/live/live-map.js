import {
  drawClosedLanes,
  drawPickedPlace,
  drawPin,
  drawStops,
  drawWayAhead,
  initialOf,
} from "../map/draw-marks.js";
import { drawVehicles, vehicleLegend } from "../map/draw-vehicles.js";
import { pairsAlong, withoutRepeats } from "../map/pen.js";
import { SiteMap } from "../map/site-map.js";
import { nodesOf, stopsOf } from "../page/orders.js";

/** @import { Pen } from "../map/pen.js" */
/** @import { LiveSite } from "./live-site.js" */
/** @import { Selected } from "./selected.js" */

/**
 * A map that follows the fleet, and draws a frame only while something moves.
 *
 * @param {LiveSite} site
 * @param {Selected} selected
 * @param {(picked: Picked | null) => void} onPick
 */
export function liveMap(site, selected, onPick) {
  const { layout, fleet } = site;
  let time = 0;
  const map = new SiteMap(layout, {
    markers: () => fleet.markers,
    onPick,
    congestion: fleet.congestion,
    legend: vehicleLegend(["stalled", "brokenDown"]),
    paint(pen) {
      drawPickedPlace(pen, selected.picked);
      drawClosedLanes(pen, fleet.closedLanes);
      const stops = drawReservation(pen, site, selected.reservation, time);
      if (selected.order) {
        drawStops(pen, stopsOf(selected.order.order, nodesOf(selected.order)));
      } else {
        for (const { node, stop } of stops.toReversed()) {
          drawPin(pen, layout.node(node), initialOf(stop?.kind ?? "visit"));
        }
      }
      drawVehicles(pen, fleet.markers, selected.vehicle);
    },
  });
  const animate = () => {
    time = site.clock.frame();
    if (fleet.placeAt(time)) {
      map.draw();
    }
    requestAnimationFrame(animate);
  };
  requestAnimationFrame(animate);
  return map;
}

/**
 * Released steps are solid, and those that may still be replanned are dotted.
 *
 * @param {Pen} pen
 * @param {LiveSite} site
 * @param {Api.Reservation | undefined} reservation
 * @param {number} time the one at which vehicles are drawn
 * @returns {Api.Step[]} the stops among its steps
 */
function drawReservation(pen, { layout, fleet }, reservation, time) {
  const member = reservation && fleet.memberOf(reservation.vehicle);
  if (!reservation || !member) {
    return [];
  }
  const { track, marker } = member;
  // The table and the picture are not of one moment: the track bridges the gap between them.
  const driven = track.nodes.slice(track.visitAt(time));
  const planned = [reservation, ...reservation.steps].map(({ node }) => layout.node(node));
  const joint = Math.max(0, planned.indexOf(driven[driven.length - 1]));
  const anchor = Math.max(joint, reservation.steps.findLastIndex((step) => step.released) + 1);
  const width = pen.routeWidth;
  pen.lines(withoutRepeats(pairsAlong(planned.slice(anchor))), "accent", width, [0, 2 * width]);
  drawWayAhead(pen, marker, [...driven, ...planned.slice(joint + 1, anchor + 1)]);
  return reservation.steps.filter((step) => step.stop);
}
