import { html, refresh, svg } from "../page/dom.js";
import { amount } from "../page/format.js";
import { roundStep, ticks, wholeStep } from "./ticks.js";

/**
 * @typedef {object} Point
 * @property {number} x
 * @property {number} y
 * @property {string} title
 * @property {boolean} [marked]
 * @property {boolean} [hollow]
 * @property {string} [plan] makes the point a button that selects this plan
 */

/**
 * @typedef {object} Series
 * @property {"bars" | "line" | "dots" | "steps"} kind dots and steps are joined by a line
 * @property {string} color
 * @property {Point[]} points by rising x
 * @property {number} [width] of bars, which begin at their x
 */

/**
 * @typedef {object} Axis
 * @property {number} low
 * @property {number} high
 * @property {(value: number) => string} [format]
 * @property {(least: number) => number} [step]
 * @property {string} [name]
 */

/**
 * @typedef {object} Plot
 * @property {Axis} x
 * @property {Axis} y
 * @property {Series[]} series
 * @property {string | false} [remark] shown across the plot
 */

/** @typedef {(value: number) => number} Scale */

const PIXELS_A_TICK = { x: 52, y: 36 };
const PIXELS_A_DIGIT = 6.6;

/** Bars, lines and dots on two axes, as large as its element. */
export class Chart {
  #drawing;
  /** @type {Plot | null} */
  #plot = null;

  /** @param {string} label */
  constructor(label) {
    this.#drawing = svg("svg", { role: "group", "aria-label": label });
    this.element = html("div", { class: "chart" }, this.#drawing);
    new ResizeObserver(() => this.#draw()).observe(this.element);
  }

  /** @param {Plot} plot */
  show(plot) {
    this.#plot = plot;
    this.#draw();
    return this;
  }

  #draw() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!this.#plot || width < 100 || height < 60) {
      return;
    }
    const { x, y, series, remark } = this.#plot;
    const [top, right, bottom] = [10, width - 22, height - (x.name ? 44 : 26)];
    const yStep = stepOf(y, Math.max(2, (bottom - top) / PIXELS_A_TICK.y));
    const [yLow, yHigh] = [Math.floor(y.low / yStep) * yStep, Math.ceil(y.high / yStep) * yStep];
    const yTicks = ticks(yLow, yHigh, yStep);
    const yText = y.format ?? amount;
    const left = 22 + PIXELS_A_DIGIT * Math.max(...yTicks.map((tick) => yText(tick).length));
    /** @type {Scale} */
    const toX = (value) => left + ((value - x.low) / (x.high - x.low)) * (right - left);
    /** @type {Scale} */
    const toY = (value) => bottom - ((value - yLow) / (yHigh - yLow)) * (bottom - top);
    const xTicks = ticks(x.low, x.high, stepOf(x, Math.max(2, (right - left) / PIXELS_A_TICK.x)));
    const axes = svg(
      "g",
      { class: "axes" },
      ...yTicks.flatMap((tick) => [
        svg("line", { x1: left, x2: right, y1: toY(tick), y2: toY(tick) }),
        svg("text", { x: left - 8, y: toY(tick) + 4, class: "end" }, yText(tick)),
      ]),
      ...xTicks.map((tick) =>
        svg("text", { x: toX(tick), y: bottom + 17 }, (x.format ?? amount)(tick)),
      ),
      x.name && svg("text", { x: (left + right) / 2, y: height - 9 }, x.name),
      remark &&
        svg(
          "text",
          { x: (left + right) / 2, y: top + (bottom - top) / 3, class: "remark" },
          remark,
        ),
    );
    const marks = series.map((each) =>
      svg("g", { "data-color": each.color }, ...marksOf(each, toX, toY, bottom)),
    );
    refresh(this.#drawing, axes, ...marks);
  }
}

/**
 * An axis from 0 that holds the values.
 *
 * @param {Series[]} series
 * @returns {Axis}
 */
export function fromZero(series) {
  const high = Math.max(0, ...series.flatMap(({ points }) => points.map((point) => point.y)));
  return high > 0 ? { low: 0, high } : { low: 0, high: 1, step: wholeStep };
}

/**
 * An axis that holds the values, with some room at both ends.
 *
 * @param {number[]} values
 * @returns {Axis}
 */
export function around(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = (high - low) / 16 || Math.max(1, high / 20);
  return { low: low - room, high: high + room };
}

/**
 * @param {Axis} axis
 * @param {number} mostTicks
 */
function stepOf({ low, high, step = roundStep }, mostTicks) {
  return step((high - low) / mostTicks);
}

/**
 * @param {Series} series
 * @param {Scale} toX
 * @param {Scale} toY
 * @param {number} bottom
 */
function marksOf({ kind, points, width = 0 }, toX, toY, bottom) {
  if (kind === "bars") {
    return points.map(({ x, y, title }) => {
      const full = toX(x + width) - toX(x);
      const box = { x: toX(x) + full / 10, y: toY(y), width: 0.8 * full, height: bottom - toY(y) };
      return svg("rect", { ...box, rx: 1.5 }, svg("title", {}, title));
    });
  }
  const path = points.map(({ x, y }, index) =>
    index > 0 && kind === "steps"
      ? `H${toX(x)}V${toY(y)}`
      : `${index ? "L" : "M"}${toX(x)} ${toY(y)}`,
  );
  const dots = points.map(({ x, y, title, marked, hollow, plan }) =>
    svg(
      "circle",
      {
        cx: toX(x),
        cy: toY(y),
        r: kind === "line" ? 2 : marked ? 7 : 4.5,
        class: [marked && "marked", hollow && "hollow", plan && "link"].filter(Boolean).join(" "),
        ...(plan && { "data-kind": "plan", "data-id": plan }),
      },
      svg("title", {}, title),
    ),
  );
  return [svg("path", { d: path.join("") }), ...dots];
}
