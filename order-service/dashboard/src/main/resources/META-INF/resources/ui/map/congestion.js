import { color } from "../page/theme.js";

/** @import { Layout } from "./layout.js" */
/** @import { Pen } from "./pen.js" */

const SHADES = 6;
/** Floors for the scales, so that a quiet site does not look jammed. */
const LEAST_BUSY_PASSES = 6;
const LEAST_LONG_WAIT = 20;

/** Where vehicles drive, and where they are held up. */
export class Congestion {
  #layout;

  /** @param {Layout} layout */
  constructor(layout) {
    this.#layout = layout;
    this.passesOfLane = new Float32Array(layout.lanes.length);
    this.passesOfNode = new Float32Array(layout.nodes.length);
    this.waitedAtNode = new Float32Array(layout.nodes.length);
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  addMove(from, to) {
    const lane = this.#layout.lane(from, to);
    if (lane >= 0) {
      this.passesOfLane[lane]++;
      this.passesOfNode[to]++;
    }
  }

  /**
   * @param {number} node
   * @param {number} seconds
   */
  addWait(node, seconds) {
    this.waitedAtNode[node] += seconds;
  }

  /** @param {number} factor by which all that is past now counts less */
  fade(factor) {
    for (const values of [this.passesOfLane, this.passesOfNode, this.waitedAtNode]) {
      for (let index = 0; index < values.length; index++) {
        values[index] *= factor;
      }
    }
  }

  /** @param {Pen} pen */
  draw(pen) {
    if (this.#layout.isGrid) {
      this.#drawCells(pen);
    } else {
      this.#drawLanes(pen);
    }
    const longest = highest(this.waitedAtNode, LEAST_LONG_WAIT);
    this.waitedAtNode.forEach((seconds, node) => {
      if (seconds > longest / 20 && pen.shows(node)) {
        const radius = (1.4 * pen.radius + 3) * Math.sqrt(seconds / longest);
        pen.faintly(0.5, () => pen.circle(pen.x(node), pen.y(node), radius).fill("danger"));
      }
    });
  }

  /**
   * One pixel a cell, scaled up: a large grid has too many cells to draw one by one.
   *
   * @param {Pen} pen
   */
  #drawCells({ context, layout, view }) {
    const { left, top, right, bottom } = layout.bounds(0);
    const cells = new ImageData(right - left + 1, bottom - top + 1);
    const busiest = highest(this.passesOfNode, LEAST_BUSY_PASSES);
    this.passesOfNode.forEach((passes, node) => {
      const cell = (layout.ys[node] - top) * cells.width + layout.xs[node] - left;
      cells.data[4 * cell + 3] = (200 * passes) / busiest;
    });
    const image = new OffscreenCanvas(cells.width, cells.height);
    image.getContext("2d")?.putImageData(cells, 0, 0);
    const [width, height] = [cells.width * view.scale, cells.height * view.scale];
    context.save();
    context.imageSmoothingEnabled = false;
    context.drawImage(image, view.x(left - 0.5), view.y(top - 0.5), width, height);
    context.globalCompositeOperation = "source-in";
    context.fillStyle = color("traffic");
    context.fillRect(0, 0, view.width, view.height);
    context.restore();
  }

  /** @param {Pen} pen */
  #drawLanes(pen) {
    const busiest = highest(this.passesOfLane, LEAST_BUSY_PASSES);
    /** @type {number[][][]} */
    const byShade = Array.from({ length: SHADES + 1 }, () => []);
    this.#layout.lanes.forEach(({ from, to }, lane) => {
      byShade[Math.round((SHADES * this.passesOfLane[lane]) / busiest)].push([from, to]);
    });
    for (let shade = 1; shade <= SHADES; shade++) {
      const share = shade / SHADES;
      const width = pen.radius * (0.4 + 0.7 * share);
      pen.faintly(0.15 + 0.55 * share, () => pen.lines(byShade[shade], "traffic", width));
    }
  }
}

/**
 * @param {Float32Array} values
 * @param {number} least
 */
function highest(values, least) {
  return values.reduce((most, value) => Math.max(most, value), least);
}
