import { stateName } from "../page/format.js";
import { color } from "../page/theme.js";

/** @import { Pen } from "./pen.js" */
/** @import { LegendEntry } from "../page/parts.js" */

/** Radii, in pixels, from which details are worth drawing. */
const RADIUS_FOR_DISCS = 2.5;
const RADIUS_FOR_DETAIL = 6;
const MOST_IN_DETAIL = 150;
const LOW_CHARGE = 0.25;

/**
 * A vehicle has the colour of its state. It is solid with a load aboard, and else a ring.
 *
 * @param {Pen} pen
 * @param {Marker[]} markers
 * @param {string | undefined} selected a vehicle's id
 */
export function drawVehicles(pen, markers, selected) {
  const { context, view, radius } = pen;
  const shown = markers.filter(
    ({ x, y, floor }) => floor === pen.floor && view.shows(view.x(x), view.y(y), 2 * radius),
  );
  const chosen = shown.find((marker) => marker.id === selected);
  if (chosen) {
    const [x, y] = [view.x(chosen.x), view.y(chosen.y)];
    pen.faintly(0.22, () => pen.circle(x, y, 1.35 * radius + 6).fill("accent"));
    pen.stroke("accent", 1.5);
  }
  const inDetail = shown.length <= MOST_IN_DETAIL && radius >= RADIUS_FOR_DETAIL;
  // Names go under all vehicles. On a grid, a short one waits until it fits on its vehicle.
  for (const { id, x, y } of inDetail ? shown : []) {
    if (idPixels(pen, id) === 0 && (id.length > 3 || !pen.layout.isGrid)) {
      pen.plate(id, view.x(x), view.y(y) - radius - 12);
    }
  }
  let fill = "";
  for (const marker of shown) {
    const [x, y] = [view.x(marker.x), view.y(marker.y)];
    if (radius >= RADIUS_FOR_DISCS) {
      drawVehicle(pen, marker, x, y, inDetail);
    } else {
      // Squares cost a fraction of discs, and look the same at this size.
      if (marker.state !== fill) {
        fill = marker.state;
        context.fillStyle = color(fill);
      }
      context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    }
  }
}

/**
 * @param {string[]} states beyond the usual ones
 * @returns {LegendEntry[]}
 */
export function vehicleLegend(states) {
  return [
    ...["moving", "serving", "waiting", "idle", ...states].map(
      (state) => /** @type {LegendEntry} */ ([stateName(state), state]),
    ),
    ["No load", "text", "ring"],
  ];
}

/**
 * @param {Pen} pen
 * @param {Marker} marker
 * @param {number} x
 * @param {number} y
 * @param {boolean} inDetail
 */
function drawVehicle(pen, marker, x, y, inDetail) {
  const { radius } = pen;
  const { id, state, loaded } = marker;
  const footprint = (marker.size / 2) * pen.view.scale;
  if (inDetail && footprint > radius + 2) {
    pen.faintly(0.14, () => pen.circle(x, y, footprint).fill(state));
  }
  pen.circle(x, y, radius).fill(state);
  if (!loaded) {
    pen.circle(x, y, radius - Math.max(1.5, radius / 5)).fill("surface");
  }
  if (!inDetail) {
    return;
  }
  if (marker.heading !== null) {
    drawNose(pen, x, y, marker.heading, state);
  }
  if (marker.charge !== null) {
    drawCharge(pen, x, y + radius + 2, marker.charge);
  }
  if (idPixels(pen, id) > 0) {
    pen.letters(id, x, y, loaded ? "surface" : "text", idPixels(pen, id));
  }
}

/**
 * The size at which an id fits on its vehicle, or 0.
 *
 * @param {Pen} pen
 * @param {string} id
 */
function idPixels({ radius }, id) {
  const pixels = Math.min(radius, (2.4 * radius) / id.length);
  return pixels >= 7 ? pixels : 0;
}

/**
 * @param {Pen} pen
 * @param {number} x
 * @param {number} y
 * @param {number} heading
 * @param {string} name of a colour
 */
function drawNose(pen, x, y, heading, name) {
  pen.context.beginPath();
  for (const [turn, reach] of [
    [-0.55, 0.95],
    [0, 1.42],
    [0.55, 0.95],
  ]) {
    const length = reach * pen.radius;
    pen.context.lineTo(
      x + length * Math.cos(heading + turn),
      y + length * Math.sin(heading + turn),
    );
  }
  pen.fill(name);
}

/**
 * @param {Pen} pen
 * @param {number} x
 * @param {number} y
 * @param {number} charge
 */
function drawCharge({ context, radius }, x, y, charge) {
  context.fillStyle = color("lane");
  context.fillRect(x - radius, y, 2 * radius, 3);
  context.fillStyle = color(charge < LOW_CHARGE ? "danger" : "charging");
  context.fillRect(x - radius, y, 2 * radius * charge, 3);
}
