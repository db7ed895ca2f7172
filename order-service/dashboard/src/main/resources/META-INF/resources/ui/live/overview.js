import { FlowCharts, STRETCHES } from "../charts/flow-charts.js";
import { html, refresh } from "../page/dom.js";
import { amount, count, duration } from "../page/format.js";
import { figure } from "../page/parts.js";
import { OPEN_STATES } from "./order-list.js";

/** @import { Client } from "./api.js" */
/** @import { LiveSite } from "./live-site.js" */

/** Seconds to a bar, as the site ages. The last makes the charts span an hour. */
const STEPS = [10, 20, 30, 60, 120];

/**
 * The headline figures, kept up to date.
 *
 * @param {Client} client
 * @param {LiveSite} site
 */
export function liveFigures(client, site) {
  const element = html("dl", { class: "card figures", "aria-label": "Figures" });
  site.poll(async () => {
    refresh(element, ...figuresOf(await client.get("/summary"), site.fleet.statuses));
  });
  return element;
}

/**
 * @param {Client} client
 * @param {LiveSite} site
 */
export function liveCharts(client, site) {
  const charts = new FlowCharts();
  site.poll(async () => {
    const step = STEPS.find((each) => each * STRETCHES > site.clock.now()) ?? Math.max(...STEPS);
    charts.show(await client.get("/figures", { step, points: STRETCHES }));
  }, 3000);
  return charts.element;
}

/**
 * @param {Api.Summary} summary
 * @param {Api.VehicleStatus[]} vehicles
 */
function figuresOf(summary, vehicles) {
  const { orders, delivered, stuck, brokenVehicles } = summary;
  const open = OPEN_STATES.reduce((sum, state) => sum + orders[state], 0);
  const unserved = orders.rejected + orders.failed;
  const inState = (/** @type {string[]} */ ...states) =>
    vehicles.filter(({ state }) => states.includes(state)).length;
  const troubles = [
    brokenVehicles.length > 0 && `${amount(brokenVehicles.length)} broken down`,
    stuck.length > 0 && `${amount(stuck.length)} stuck`,
  ].filter(Boolean);
  const paused = inState("stalled");
  return [
    figure(
      "Open orders",
      amount(open),
      orders.accepted ? `${amount(orders.accepted)} unassigned` : "",
    ),
    figure("Delivered", amount(delivered), unserved ? `${amount(unserved)} not served` : ""),
    delivered > 0
      ? figure(
          "Mean service time",
          duration(summary.meanServiceTime),
          `95% in ${duration(summary.p95ServiceTime)}`,
        )
      : figure("Mean service time", "–"),
    figure("Lateness", duration(summary.tardiness), "in all"),
    figure(
      "At work",
      amount(inState("moving", "serving", "waiting")),
      `of ${count(vehicles.length, "vehicle")}`,
    ),
    troubles.length > 0
      ? figure(
          "Held up",
          amount(inState("waiting", "stalled", "brokenDown")),
          troubles.join(", "),
          true,
        )
      : figure(
          "Held up",
          amount(inState("waiting") + paused),
          paused ? `${amount(paused)} paused` : "",
        ),
  ];
}
