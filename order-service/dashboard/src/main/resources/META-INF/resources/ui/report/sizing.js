import { around, Chart, fromZero } from "../charts/chart.js";
import { wholeStep } from "../charts/ticks.js";
import { html } from "../page/dom.js";
import { amount, count, exact, sentence } from "../page/format.js";
import { card, legend, swatch } from "../page/parts.js";
import { ListTable } from "../page/table.js";
import { series as seriesColor } from "../page/theme.js";

/** @import { Series } from "../charts/chart.js" */

/** @typedef {"meanServiceTime" | "p95ServiceTime" | "makespan" | "tardiness"} Measure */

/** @type {[Measure, string][]} */
const MEASURES = [
  ["meanServiceTime", "Mean service time"],
  ["p95ServiceTime", "95% of orders within"],
  ["makespan", "Makespan"],
  ["tardiness", "Lateness in all"],
];

/** @param {Reported.Sizing} data */
export function sizingReport({ trials, answer, enough }) {
  const planners = [...new Set(trials.map(({ planner }) => planner))];
  const colorOf = (/** @type {string} */ planner) => seriesColor(planners.indexOf(planner));
  const isEnough = (/** @type {Reported.Trial} */ { planner, vehicles }) =>
    enough.some((each) => each.planner === planner && each.vehicles === vehicles);
  const oneSize = trials.every(({ vehicles }) => vehicles === trials[0].vehicles);

  /** @type {(measure: Measure) => Series[]} */
  const seriesOf = (measure) =>
    planners.map((planner, index) => ({
      kind: oneSize ? "bars" : "dots",
      width: 1,
      color: colorOf(planner),
      points: trials.flatMap((trial) => {
        if (trial.planner !== planner || !trial.figures) {
          return [];
        }
        const y = trial.figures[measure];
        const title = `${planner}, ${count(trial.vehicles, "vehicle")}: ${exact(y)} s`;
        const x = oneSize ? index - 0.5 : trial.vehicles;
        return [{ x, y, title, marked: isEnough(trial), hollow: !trial.complete }];
      }),
    }));
  const x = oneSize
    ? {
        low: -0.6,
        high: planners.length - 0.4,
        step: () => 1,
        format: (/** @type {number} */ index) => planners[index],
      }
    : { ...around(trials.map(({ vehicles }) => vehicles)), step: wholeStep, name: "Vehicles" };
  const charts = MEASURES.map(([measure, title]) => {
    const series = seriesOf(measure);
    const onTime = measure === "tardiness" && trials.every(({ figures }) => !figures?.tardiness);
    const chart = new Chart(title).show({
      x,
      y: fromZero(series),
      series,
      remark: onTime && "No order was late",
    });
    return card(title, html("span", { class: "muted" }, "seconds"), chart.element);
  });
  const key = legend([
    ...planners.map((planner) => /** @type {[string, string]} */ ([planner, colorOf(planner)])),
    !oneSize &&
      trials.some(({ figures, complete }) => figures && !complete) && [
        "Left orders undone",
        "muted",
        "ring",
      ],
  ]);
  return [
    html("section", { class: "card answer" }, ...answer.map((line) => html("p", {}, line))),
    key,
    html("div", { class: "charts pairs" }, ...charts),
    trialTable(trials, colorOf, isEnough),
  ];
}

/**
 * @param {Reported.Trial[]} trials
 * @param {(planner: string) => string} colorOf
 * @param {(trial: Reported.Trial) => boolean} isEnough
 */
function trialTable(trials, colorOf, isEnough) {
  const style = "number";
  /** @type {ListTable<Reported.Trial>} */
  const table = new ListTable({
    name: "Runs",
    columns: [
      {
        name: "Planner",
        cell: ({ planner }) => html("span", { class: "keyed" }, swatch(colorOf(planner)), planner),
      },
      { name: "Vehicles", cell: ({ vehicles }) => amount(vehicles), style },
      {
        name: "Delivered",
        cell: ({ figures }) =>
          figures && `${amount(figures.delivered)} of ${amount(figures.orders)}`,
        style,
      },
      ...MEASURES.map(([measure, name]) => ({
        name,
        cell: (/** @type {Reported.Trial} */ { figures }) =>
          figures && `${figures[measure].toFixed(1)} s`,
        style,
      })),
    ],
    keyOf: ({ planner, vehicles }) => `${planner} ${vehicles}`,
    noteOf: ({ refusal }) => refusal && `Not run. ${sentence(refusal)}`,
    isMarked: isEnough,
  });
  table.show(trials);
  return card("Runs", table.search, table.element);
}
