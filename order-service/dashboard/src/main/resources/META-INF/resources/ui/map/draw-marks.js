// What is pointed out on a map: closed lanes, a way ahead, an order's stops, and a picked node or lane.

import { pairsAlong } from "./pen.js";

/** @import { Pen } from "./pen.js" */

/**
 * @param {Pen} pen
 * @param {{from: string, to: string}[]} lanes
 */
export function drawClosedLanes(pen, lanes) {
  const size = Math.min(9, Math.max(4, 0.6 * pen.radius));
  for (const lane of lanes) {
    const ends = [pen.layout.node(lane.from), pen.layout.node(lane.to)];
    // A lift shows its closure at the end that is on this floor.
    const here = ends.filter((node) => node >= 0 && pen.isOnFloor(node));
    if (here.length > 0) {
      const [from, to = from] = here;
      const [x, y] = [(pen.x(from) + pen.x(to)) / 2, (pen.y(from) + pen.y(to)) / 2];
      pen.lines([[from, to]], "danger", Math.max(2, size / 2.2));
      pen.circle(x, y, size).fill("danger").stroke("floor", 1.5);
      pen.context.beginPath();
      pen.context.moveTo(x - size / 2, y);
      pen.context.lineTo(x + size / 2, y);
      pen.stroke("surface", size / 3.5);
    }
  }
}

/**
 * A line from a vehicle through the nodes that it will pass.
 *
 * @param {Pen} pen
 * @param {Marker} marker
 * @param {number[]} nodes from the one that it is on, or has last left
 */
export function drawWayAhead(pen, marker, nodes) {
  const ahead = nodes.slice(1);
  if (ahead.length > 0 && marker.floor === pen.floor && pen.isOnFloor(ahead[0])) {
    pen.context.beginPath();
    pen.context.moveTo(pen.view.x(marker.x), pen.view.y(marker.y));
    pen.context.lineTo(pen.x(ahead[0]), pen.y(ahead[0]));
    pen.stroke("accent", pen.routeWidth);
  }
  pen.lines(pairsAlong(ahead), "accent", pen.routeWidth);
}

/**
 * A longer list is numbered. A station whose node is not chosen yet has a faint pin on each.
 *
 * @param {Pen} pen
 * @param {Api.ListedStop[]} stops
 */
export function drawStops(pen, stops) {
  // A node with several stops shows the first.
  const pinned = new Set();
  for (const [index, { node: place, kind }] of stops.entries()) {
    const nodes = pen.layout.nodesAt(place);
    pen.faintly(nodes.length > 1 ? 0.45 : 1, () => {
      for (const node of nodes.filter((each) => !pinned.has(each))) {
        pinned.add(node);
        drawPin(pen, node, stops.length > 2 ? String(index + 1) : initialOf(kind));
      }
    });
  }
}

/** @param {Api.StopKind} kind */
export function initialOf(kind) {
  return kind[0].toUpperCase();
}

/**
 * @param {Pen} pen
 * @param {number} node
 * @param {string} text
 */
export function drawPin(pen, node, text) {
  if (node >= 0 && pen.shows(node)) {
    const [x, y] = [pen.x(node), pen.y(node)];
    pen.context.beginPath();
    pen.context.arc(x, y - 21, 9.5, 0.8 * Math.PI, 0.2 * Math.PI);
    pen.context.lineTo(x, y - 1);
    pen.context.closePath();
    pen.fill("text").stroke("floor", 1);
    pen.letters(text, x, y - 21, "surface", 11);
  }
}

/**
 * @param {Pen} pen
 * @param {Picked | null} picked
 */
export function drawPickedPlace(pen, picked) {
  if (picked?.kind === "lane") {
    const { from, to } = pen.layout.lanes[Number(picked.id)];
    pen.faintly(0.5, () => pen.lines([[from, to]], "accent", Math.max(5, 0.8 * pen.radius)));
  } else if (picked?.kind === "node") {
    for (const node of pen.layout.nodesAt(picked.id).filter((each) => pen.shows(each))) {
      pen.square(pen.x(node), pen.y(node), pen.radius + 3).stroke("accent", 2);
    }
  }
}
