import { fitText } from "../page/canvas.js";
import { color, font } from "../page/theme.js";

/** @import { Layout } from "./layout.js" */
/** @import { Viewport } from "./viewport.js" */

const LABEL_CELL = 8;
const LABEL_WIDTH = 130;

/** Draws on one floor of a site, in one frame. Positions are pixels. */
export class Pen {
  /** @type {Set<number>} */
  #labelled = new Set();

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Layout} layout
   * @param {Viewport} view
   * @param {number} floor
   */
  constructor(context, layout, view, floor) {
    this.context = context;
    this.layout = layout;
    this.view = view;
    this.floor = floor;
    context.lineCap = "round";
    /** The usual gap between nodes. */
    this.gap = layout.pitch * view.scale;
    /** Of a vehicle. Other marks are sized by it. */
    this.radius = layout.isGrid
      ? Math.min(24, Math.max(1.8, 0.41 * this.gap))
      : Math.min(12, Math.max(this.gap < 12 ? 3.5 : 6, 0.22 * this.gap));
    this.routeWidth = Math.min(5, Math.max(2, this.radius / 2.6));
  }

  /** @param {number} node */
  x(node) {
    return this.view.x(this.layout.xs[node]);
  }

  /** @param {number} node */
  y(node) {
    return this.view.y(this.layout.ys[node]);
  }

  /** @param {number} node */
  isOnFloor(node) {
    return this.layout.floorOf[node] === this.floor;
  }

  /** @param {number} node */
  shows(node) {
    return this.isOnFloor(node) && this.view.shows(this.x(node), this.y(node), 40);
  }

  /**
   * Whether a line between two nodes lies on this floor, and may cross the view.
   *
   * @param {number} from
   * @param {number} to
   */
  showsLine(from, to) {
    const reach = Math.abs(this.x(from) - this.x(to)) + Math.abs(this.y(from) - this.y(to));
    return (
      this.isOnFloor(from) &&
      this.isOnFloor(to) &&
      this.view.shows(this.x(from), this.y(from), reach + 40)
    );
  }

  /**
   * Strokes lines between pairs of nodes, as one shape.
   *
   * @param {Iterable<number[]>} pairs
   * @param {string} name of a colour
   * @param {number} width
   * @param {number[]} dashes
   */
  lines(pairs, name, width, dashes = []) {
    const { context } = this;
    context.beginPath();
    for (const [from, to] of pairs) {
      if (this.showsLine(from, to)) {
        context.moveTo(this.x(from), this.y(from));
        context.lineTo(this.x(to), this.y(to));
      }
    }
    context.setLineDash(dashes);
    this.stroke(name, width);
    context.setLineDash([]);
  }

  /**
   * An arrowhead between two nodes, if there is room. It is past halfway, so opposite ones do not cross.
   *
   * @param {number} from
   * @param {number} to
   * @param {string} name of a colour
   * @param {number} size
   */
  arrow(from, to, name, size) {
    const [dx, dy] = [this.x(to) - this.x(from), this.y(to) - this.y(from)];
    const length = Math.hypot(dx, dy);
    if (length >= 6 * size && this.showsLine(from, to)) {
      const [x, y] = [this.x(from) + 0.58 * dx, this.y(from) + 0.58 * dy];
      const [alongX, alongY] = [(dx * size) / length, (dy * size) / length];
      this.context.beginPath();
      this.context.moveTo(x - alongX / 2 - alongY, y - alongY / 2 + alongX);
      this.context.lineTo(x + alongX / 2, y + alongY / 2);
      this.context.lineTo(x - alongX / 2 + alongY, y - alongY / 2 - alongX);
      this.stroke(name, 1.6);
    }
  }

  /**
   * Begins a shape, for {@link fill} or {@link stroke}.
   *
   * @param {number} x
   * @param {number} y
   * @param {number} radius
   */
  circle(x, y, radius) {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    return this;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} radius half its side
   */
  square(x, y, radius) {
    this.context.beginPath();
    this.context.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, radius / 3);
    return this;
  }

  /** @param {string} name of a colour */
  fill(name) {
    this.context.fillStyle = color(name);
    this.context.fill();
    return this;
  }

  /**
   * @param {string} name of a colour
   * @param {number} width
   */
  stroke(name, width) {
    this.context.strokeStyle = color(name);
    this.context.lineWidth = width;
    this.context.stroke();
    return this;
  }

  /**
   * @param {number} alpha
   * @param {() => void} draw
   */
  faintly(alpha, draw) {
    const before = this.context.globalAlpha;
    this.context.globalAlpha = before * alpha;
    draw();
    this.context.globalAlpha = before;
  }

  /**
   * A few letters within a mark.
   *
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {string} name of a colour
   * @param {number} pixels
   */
  letters(text, x, y, name, pixels) {
    this.context.font = font(Math.round(pixels), 650);
    this.context.textAlign = "center";
    this.context.fillStyle = color(name);
    this.context.fillText(text, x, y + 0.5);
  }

  /**
   * A name that stays legible over lines. It is left out where it would cover an earlier one.
   *
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {string} name of a colour
   */
  label(text, x, y, name) {
    const { context } = this;
    context.font = font(11);
    const shown = fitText(context, text, LABEL_WIDTH);
    const half = context.measureText(shown).width / 2;
    if (this.reserve(x, y, half + 2, 4)) {
      context.textAlign = "center";
      context.strokeStyle = color("floor");
      context.lineWidth = 3;
      context.strokeText(shown, x, y);
      context.fillStyle = color(name);
      context.fillText(shown, x, y);
    }
  }

  /**
   * A vehicle's name, on a plate that covers the site's own labels.
   *
   * @param {string} text
   * @param {number} x
   * @param {number} y
   */
  plate(text, x, y) {
    const { context } = this;
    context.font = font(11, 650);
    const shown = fitText(context, text, LABEL_WIDTH);
    const half = context.measureText(shown).width / 2 + 5;
    if (this.reserve(x, y, half, 4)) {
      context.beginPath();
      context.roundRect(x - half, y - 8, 2 * half, 16, 5);
      this.fill("surface").stroke("border", 1).letters(shown, x, y, "text", 11);
    }
  }

  /**
   * Keeps later labels off a box around a point. False if part of it was taken already.
   *
   * @param {number} x
   * @param {number} y
   * @param {number} across
   * @param {number} down
   */
  reserve(x, y, across, down) {
    const cellOf = (/** @type {number} */ pixel) => Math.floor(pixel / LABEL_CELL);
    const cells = [];
    for (let column = cellOf(x - across); column <= cellOf(x + across); column++) {
      for (let row = cellOf(y - down); row <= cellOf(y + down); row++) {
        cells.push(column * 4096 + row);
      }
    }
    if (cells.some((cell) => this.#labelled.has(cell))) {
      return false;
    }
    for (const cell of cells) {
      this.#labelled.add(cell);
    }
    return true;
  }
}

/**
 * The steps of a way through nodes, for {@link Pen.lines}.
 *
 * @param {number[]} nodes
 */
export function pairsAlong(nodes) {
  return nodes.slice(1).map((node, index) => [nodes[index], node]);
}

/**
 * Each lane once, since dots that are drawn twice run together.
 *
 * @param {number[][]} pairs
 */
export function withoutRepeats(pairs) {
  return new Map(pairs.map((pair) => [`${Math.min(...pair)} ${Math.max(...pair)}`, pair])).values();
}
