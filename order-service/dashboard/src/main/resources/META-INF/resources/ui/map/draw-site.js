// What does not move: the floor, lanes, groups, nodes and their names.

import { color } from "../page/theme.js";

/** @import { Pen } from "./pen.js" */
/** @import { Layout } from "./layout.js" */
/** @import { LegendEntry } from "../page/parts.js" */

/** Gaps between nodes, in pixels, from which details are worth drawing. */
const GAP_FOR_SHAPES = 10;
const GAP_FOR_NAMES = 45;
const GAP_FOR_ALL_NAMES = 80;
/** So few nodes in view are named however close they are. */
const FEW_NODES = 30;
/** @type {Api.Role[]} */
const ROLES_BY_RANK = ["charger", "station", "parking"];
const BOLT = new Path2D("M.2-.75-.45.12H-.05L-.2.75.45-.12H.05Z");

/** @param {Pen} pen */
export function drawSite(pen) {
  const { layout } = pen;
  const shown = [...layout.nodes.keys()].filter((node) => pen.shows(node));
  if (layout.isGrid) {
    drawShelves(pen, shown);
  }
  drawGroups(pen);
  if (!layout.isGrid || pen.gap >= GAP_FOR_SHAPES) {
    drawLanes(pen);
  }
  for (const node of shown) {
    drawNode(pen, node);
  }
  drawLifts(pen);
  drawNames(pen, shown);
}

/**
 * @param {Layout} layout
 * @returns {(LegendEntry | false)[]}
 */
export function siteLegend({ roles, groups }) {
  return [
    roles.has("station") && ["Station", "station", "square"],
    roles.has("parking") && ["Parking", "parking", "frame"],
    roles.has("charger") && ["Charger", "charging", "square"],
    groups.length > 0 && ["One at a time", "group", "faint"],
  ];
}

/**
 * Fills each run of cells in a row that hold no node.
 *
 * @param {Pen} pen
 * @param {number[]} shown
 */
function drawShelves(pen, shown) {
  const { context, layout, view, gap } = pen;
  const { left, top, right, bottom } = layout.bounds(0);
  const columns = right - left + 1;
  const isFree = new Uint8Array(columns * (bottom - top + 1));
  for (const node of shown) {
    isFree[(layout.ys[node] - top) * columns + layout.xs[node] - left] = 1;
  }
  // Whole pixels, so that neighbouring rows show no seam.
  const edgeX = (/** @type {number} */ column) => Math.round(view.x(left + column - 0.5));
  const edgeY = (/** @type {number} */ row) => Math.round(view.y(top + row - 0.5));
  context.fillStyle = color("shelf");
  for (let row = 0; row <= bottom - top; row++) {
    for (let column = 0, start = 0; column <= columns; column++) {
      const inView = view.shows(edgeX(column + 0.5), edgeY(row + 0.5), 40);
      if (column === columns || !inView || isFree[row * columns + column]) {
        const width = edgeX(column) - edgeX(start);
        if (width > 0) {
          context.fillRect(edgeX(start), edgeY(row), width, edgeY(row + 1) - edgeY(row));
        }
        start = column + 1;
      }
    }
  }
  context.beginPath();
  context.roundRect(edgeX(0) - 2, edgeY(0) - 2, columns * gap + 4, (bottom - top + 1) * gap + 4, 4);
  pen.stroke("shelf", 1.5);
}

/** @param {Pen} pen */
function drawGroups(pen) {
  for (const { nodes, lanes } of pen.layout.groups) {
    const dots = nodes.map((node) => [node, node]);
    pen.faintly(0.16, () => pen.lines([...lanes, ...dots], "group", 2 * pen.radius + 2));
  }
}

/** @param {Pen} pen */
function drawLanes(pen) {
  const { lanes, isGrid } = pen.layout;
  const pairs = lanes.map(({ from, to }) => [from, to]);
  pen.lines(pairs, isGrid ? "grid" : "lane", isGrid ? 1 : Math.max(1, pen.radius / 3));
  for (const { from, to, oneWay } of lanes) {
    if (oneWay && pen.layout.lane(to, from) < 0) {
      pen.arrow(from, to, "node", Math.min(4, Math.max(2.5, pen.radius / 3)));
    }
  }
}

/**
 * @param {Pen} pen
 * @param {number} node
 */
function drawNode(pen, node) {
  const { context, layout, gap } = pen;
  const [x, y] = [pen.x(node), pen.y(node)];
  const role = ROLES_BY_RANK.find((each) => layout.hasRole(node, each));
  const half = layout.isGrid ? Math.min(26, 0.4 * gap) : 0.8 * pen.radius;
  if (!role) {
    if (!layout.isGrid && (gap >= GAP_FOR_SHAPES || layout.lanes.length === 0)) {
      pen.circle(x, y, Math.max(1.5, pen.radius / 3.4)).fill("node");
    }
  } else if (gap < GAP_FOR_SHAPES) {
    context.fillStyle = color(role === "charger" ? "charging" : `${role}-fill`);
    context.fillRect(x - half, y - half, 2 * half, 2 * half);
  } else if (role === "charger") {
    pen.square(x, y, half).fill("charger-fill").stroke("charging", 1.2);
    context.save();
    context.transform(half, 0, 0, half, x, y);
    context.fillStyle = color("charging");
    context.fill(BOLT);
    context.restore();
  } else {
    pen.square(x, y, half).fill(role === "station" ? "station-fill" : "floor");
    if (role === "parking" || !layout.isGrid) {
      pen.stroke(role, 1.2);
    }
    if (role === "parking" && half >= 6) {
      pen.letters("P", x, y, "parking", 1.1 * half);
    }
  }
}

/**
 * Marks the nodes from which a lane leads to another floor.
 *
 * @param {Pen} pen
 */
function drawLifts(pen) {
  const { lanes, floors, floorOf } = pen.layout;
  /** @type {Map<number, Set<string>>} */
  const reached = new Map();
  for (const { from, to } of floors.length > 1 ? lanes : []) {
    const [here, there] = pen.isOnFloor(from) ? [from, to] : [to, from];
    if (pen.shows(here) && !pen.isOnFloor(there)) {
      reached.set(here, (reached.get(here) ?? new Set()).add(floors[floorOf[there]]));
    }
  }
  for (const [node, names] of reached) {
    const [x, y] = [pen.x(node), pen.y(node)];
    pen.circle(x, y, pen.radius).fill("floor").stroke("muted", 1.2);
    pen.letters("↕", x, y, "muted", 1.3 * pen.radius);
    pen.label(`to ${[...names].join(", ")}`, x, y + pen.radius + 11, "muted");
  }
}

/**
 * @param {Pen} pen
 * @param {number[]} shown
 */
function drawNames(pen, shown) {
  const { layout, gap, radius } = pen;
  const isSparse = shown.length <= FEW_NODES;
  if (gap < GAP_FOR_NAMES && !isSparse) {
    return;
  }
  const hasRole = (/** @type {number} */ node) => Boolean(layout.nodes[node].roles?.length);
  if (!layout.isGrid) {
    const places = shown.filter(hasRole);
    const others =
      gap >= GAP_FOR_ALL_NAMES || isSparse ? shown.filter((node) => !hasRole(node)) : [];
    for (const node of places) {
      pen.reserve(pen.x(node), pen.y(node), radius / 2, 0);
    }
    for (const node of [...places, ...others]) {
      const name = hasRole(node) ? "text" : "muted";
      pen.label(layout.nodes[node].id, pen.x(node), pen.y(node) + radius + 11, name);
    }
  }
  for (const { id } of layout.stations.values()) {
    for (const node of layout
      .nodesAt(id)
      .filter((each) => pen.shows(each) && layout.node(id) < 0)) {
      pen.label(id, pen.x(node), pen.y(node) + radius + (layout.isGrid ? 11 : 26), "muted");
    }
  }
  for (const { id, nodes, lanes } of layout.groups) {
    const [one, other] = lanes[0] ?? [nodes[0], nodes[0]];
    if (pen.shows(one) && pen.shows(other)) {
      const [x, y] = [(pen.x(one) + pen.x(other)) / 2, (pen.y(one) + pen.y(other)) / 2];
      pen.label(id, x, y - radius - 9, "group");
    }
  }
}
