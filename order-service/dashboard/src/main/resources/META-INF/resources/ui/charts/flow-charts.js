import { html } from "../page/dom.js";
import { amount, clock } from "../page/format.js";
import { card } from "../page/parts.js";
import { Chart, fromZero } from "./chart.js";
import { timeStep } from "./ticks.js";

/**
 * @typedef {object} Measure
 * @property {string} title
 * @property {string} unit
 * @property {"bars" | "line"} kind
 * @property {string} color
 * @property {(stretch: Api.Stretch, seconds: number) => number} of
 * @property {string} [ifZero]
 */

/** How many stretches of time the charts have room for. */
export const STRETCHES = 30;

/** @type {Measure[]} */
const MEASURES = [
  {
    title: "Throughput",
    unit: "orders a minute",
    kind: "bars",
    color: "accent",
    of: ({ delivered }, seconds) => (60 * delivered) / seconds,
  },
  {
    title: "Service time",
    unit: "seconds an order",
    kind: "line",
    color: "serving",
    of: ({ meanServiceTime }) => meanServiceTime,
  },
  {
    title: "Lateness",
    unit: "seconds an order",
    kind: "bars",
    color: "danger",
    of: ({ delivered, tardiness }) => tardiness / delivered,
    ifZero: "No order was late",
  },
];

/** Throughput, service time and lateness over time. */
export class FlowCharts {
  #charts = MEASURES.map(({ title, unit }) => new Chart(`${title}, in ${unit}`));

  constructor() {
    const cards = MEASURES.map(({ title, unit }, index) =>
      card(title, html("span", { class: "muted" }, unit), this.#charts[index].element),
    );
    this.element = html("div", { class: "charts" }, ...cards);
  }

  /** @param {Api.Figures} figures */
  show({ step, points: stretches }) {
    const low = Math.max(0, stretches.at(0)?.from ?? 0);
    const high = Math.max(low + 6 * step, (stretches.at(-1)?.from ?? 0) + step);
    const busy = stretches.filter(({ delivered }) => delivered > 0);
    MEASURES.forEach(({ unit, kind, color, of, ifZero }, index) => {
      const points = busy.map((stretch) => {
        const y = of(stretch, step);
        const title = `${clock(stretch.from)} to ${clock(stretch.from + step)}: ${amount(y)} ${unit}`;
        return { x: stretch.from + (kind === "bars" ? 0 : step / 2), y, title };
      });
      const series = [{ kind, color, width: step, points }];
      this.#charts[index].show({
        x: { low, high, format: clock, step: timeStep },
        y: fromZero(series),
        series,
        remark:
          busy.length === 0 ? "Nothing delivered" : points.every(({ y }) => y === 0) && ifZero,
      });
    });
    return this;
  }
}
