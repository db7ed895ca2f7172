import { FlowCharts } from "../charts/flow-charts.js";
import { html } from "../page/dom.js";
import { amount, clock, count, duration, percent, sentence } from "../page/format.js";
import { entriesOf, wayOf } from "../page/orders.js";
import { badge, card, figure } from "../page/parts.js";
import { link, onSelect } from "../page/selection.js";
import { ListTable } from "../page/table.js";
import { Replay } from "./replay.js";
import { figuresOver, Run } from "./run.js";

/** @import { OrderResult } from "./run.js" */

/** @param {Reported.Simulation} data */
export function simulationReport(data) {
  const run = new Run(data);
  const replay = new Replay(run, data);
  const deliveries = run.results.flatMap(({ delivery }) => (delivery ? [delivery] : []));
  const remarks = [
    ...data.stuck.map(
      ({ vehicle, node, reason }) => `Vehicle ${vehicle} is stuck at ${node}: ${reason}`,
    ),
    ...(data.wasEnded
      ? ["The run was ended with orders still open. The figures count the delivered ones."]
      : []),
    ...(data.isCut
      ? [
          `The run is too long for one page: the replay and the Gantt chart end at ${clock(data.end)}.`,
        ]
      : []),
  ];
  return [
    figuresOf(data, run, deliveries),
    remarks.length > 0 && html("p", { class: "why" }, remarks.slice(0, 10).join("\n")),
    replay.mapElement,
    replay.ganttElement,
    new FlowCharts().show(figuresOver(deliveries)).element,
    orderTable(run.results, (result) => replay.showOrder(result)),
  ];
}

/**
 * @param {Reported.Simulation} data
 * @param {Run} run
 * @param {Delivery[]} deliveries
 */
function figuresOf({ figures, journeys, unserved, wasEnded }, { seconds }, deliveries) {
  const late = deliveries.filter((delivery) => delivery.late > 0).length;
  const failed = unserved.some(({ state }) =>
    wasEnded ? state === "rejected" || state === "failed" : state !== "withdrawn",
  );
  return html(
    "dl",
    { class: "card figures" },
    figure("Delivered", amount(figures.delivered), `of ${count(figures.orders, "order")}`, failed),
    figure("Makespan", duration(figures.makespan)),
    figure(
      "Mean service time",
      duration(figures.meanServiceTime),
      `95% in ${duration(figures.p95ServiceTime)}`,
    ),
    figure("Lateness", duration(figures.tardiness), late ? `over ${count(late, "order")}` : ""),
    figure(
      "Time at work",
      percent(seconds.busy / (seconds.all || 1)),
      `of ${count(journeys.length, "vehicle")}`,
    ),
    figure("Driving loaded", percent(seconds.loaded / (seconds.driven || 1)), "of all driving"),
    figures.lowestCharge !== undefined && figure("Lowest charge", percent(figures.lowestCharge)),
  );
}

/**
 * Those that were not delivered come first.
 *
 * @param {OrderResult[]} results
 * @param {(result: OrderResult) => void} show
 */
function orderTable(results, show) {
  /** @type {ListTable<OrderResult>} */
  const table = new ListTable(
    {
      name: "Orders",
      columns: [
        { name: "Order", cell: ({ order }) => link("order", order.id) },
        { name: "State", cell: ({ state }) => badge(state), style: "tight" },
        { name: "Stops", cell: ({ order, times }) => wayOf(order, times?.nodes), style: "muted" },
        { name: "Vehicle", cell: ({ times }) => times?.vehicle },
        {
          name: "Released",
          cell: ({ order }) => order.release !== undefined && clock(order.release),
          style: "number",
        },
        {
          name: "Finished",
          cell: ({ delivery }) => delivery && clock(delivery.at),
          style: "number",
        },
        {
          name: "Service time",
          cell: ({ delivery }) => delivery && duration(delivery.service),
          style: "number",
        },
        {
          name: "Late by",
          cell: ({ delivery }) => (delivery?.late ? duration(delivery.late) : null),
          style: "number",
        },
      ],
      keyOf: ({ order }) => order.id,
      noteOf: ({ order, reason }) =>
        [reason && sentence(reason), ...entriesOf(order.metadata)].filter(Boolean).join(" · "),
    },
    ({ order, state, times, delivery }) =>
      [
        order.id,
        state,
        wayOf(order),
        ...(times?.nodes ?? []),
        ...entriesOf(order.metadata),
        times?.vehicle,
        delivery?.late ? "late" : "",
      ].join("\n"),
  );
  table.show(results.toSorted((a, b) => Number(Boolean(a.delivery)) - Number(Boolean(b.delivery))));
  onSelect(table.element, ({ id }) => {
    const result = results.find(({ order }) => order.id === id);
    if (result) {
      show(result);
    }
  });
  return card("Orders", table.search, table.element);
}
