/** @import { Pen } from "./pen.js" */
/** @import { Layout } from "./layout.js" */

const LEAST_REACH = 7;

/**
 * What lies at a pixel: a vehicle before a node, and a node before a lane.
 *
 * @param {Pen} pen
 * @param {Marker[]} markers
 * @param {number} x
 * @param {number} y
 * @returns {Picked | null}
 */
export function pickAt(pen, markers, x, y) {
  const { layout, view } = pen;
  const reach = Math.max(LEAST_REACH, pen.radius);
  const vehicle = nearest(markers.length, reach, (index) => {
    const marker = markers[index];
    return marker.floor === pen.floor
      ? Math.hypot(view.x(marker.x) - x, view.y(marker.y) - y)
      : Infinity;
  });
  if (vehicle >= 0) {
    return { kind: "vehicle", id: markers[vehicle].id };
  }
  // Nodes leave the middle of a lane free to be picked.
  const nodeReach = layout.lanes.length > 0 ? Math.min(reach, 0.33 * pen.gap) : reach;
  const node = nearest(layout.nodes.length, nodeReach, (index) =>
    pen.isOnFloor(index) ? Math.hypot(pen.x(index) - x, pen.y(index) - y) : Infinity,
  );
  if (node >= 0) {
    return { kind: "node", id: layout.nodes[node].id };
  }
  const lane = nearest(layout.lanes.length, LEAST_REACH, (index) => {
    const { from, to } = layout.lanes[index];
    return pen.showsLine(from, to) ? distanceToLine(pen, from, to, x, y) : Infinity;
  });
  return lane >= 0 ? { kind: "lane", id: String(lane) } : null;
}

/**
 * The vehicle or node with this id, or else the first whose id holds the text.
 *
 * @param {Layout} layout
 * @param {Marker[]} markers
 * @param {string} text
 * @returns {Picked | null}
 */
export function pickByName(layout, markers, text) {
  const part = text.toLowerCase();
  /** @type {((each: {id: string}) => boolean)[]} */
  const tests = [({ id }) => id === text, ({ id }) => id.toLowerCase().includes(part)];
  for (const matches of tests) {
    const vehicle = markers.find(matches);
    const found = vehicle ?? layout.nodes.find(matches);
    if (found) {
      return { kind: vehicle ? "vehicle" : "node", id: found.id };
    }
  }
  return null;
}

/**
 * @param {number} count
 * @param {number} reach
 * @param {(index: number) => number} distanceTo
 */
function nearest(count, reach, distanceTo) {
  let best = -1;
  let least = reach;
  for (let index = 0; index < count; index++) {
    const distance = distanceTo(index);
    if (distance <= least) {
      best = index;
      least = distance;
    }
  }
  return best;
}

/**
 * @param {Pen} pen
 * @param {number} from
 * @param {number} to
 * @param {number} x
 * @param {number} y
 */
function distanceToLine(pen, from, to, x, y) {
  const [dx, dy] = [pen.x(to) - pen.x(from), pen.y(to) - pen.y(from)];
  const [px, py] = [x - pen.x(from), y - pen.y(from)];
  const share = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(px - share * dx, py - share * dy);
}
