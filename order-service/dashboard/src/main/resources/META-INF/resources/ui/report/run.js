import { STRETCHES } from "../charts/flow-charts.js";
import { timeStep } from "../charts/ticks.js";
import { Congestion } from "../map/congestion.js";
import { Layout } from "../map/layout.js";
import { deliveryOf } from "../page/orders.js";
import { History } from "./history.js";

/**
 * @typedef {object} OrderResult
 * @property {Api.Order} order
 * @property {string} state
 * @property {string} [reason]
 * @property {Reported.Service} [times]
 * @property {Delivery} [delivery]
 */

/** All that follows from a simulation's data. */
export class Run {
  /** @param {Reported.Simulation} data */
  constructor(data) {
    this.layout = new Layout(data.site);
    this.congestion = new Congestion(this.layout);
    const services = new Map(data.services.map((service) => [service.order, service]));
    const unserved = new Map(data.unserved.map((entry) => [entry.order, entry]));
    /** @type {OrderResult[]} */
    this.results = data.orders.map((order) => {
      const times = services.get(order.id);
      const { state = "delivered", reason } = unserved.get(order.id) ?? {};
      const lastStart = state === "delivered" ? times?.stopsAt.at(-1) : undefined;
      const delivery = lastStart === undefined ? undefined : deliveryOf(order, lastStart);
      return { order, state, reason, times, delivery };
    });
    const served = byVehicle(
      this.results.flatMap(({ order, times }) => (times ? [{ ...times, order }] : [])),
      ({ vehicle }) => vehicle,
    );
    const incidents = byVehicle(data.incidents, ({ vehicle }) =>
      typeof vehicle === "object" ? vehicle.id : vehicle,
    );
    this.histories = data.journeys.map((journey) => {
      const { id } = journey.vehicle;
      return new History(
        this.layout,
        journey,
        served.get(id) ?? [],
        incidents.get(id) ?? [],
        data.end,
      );
    });
    this.closures = data.incidents.flatMap(({ type, at, seconds = 0, from = "", to = "" }) =>
      type === "closeLane" ? [{ from, to, start: at, end: at + seconds }] : [],
    );
    /** The vehicles' seconds in all, and those in which they drove or served. */
    this.seconds = { all: 0, busy: 0, loaded: 0, driven: 0 };
    for (const history of this.histories) {
      const activities = history.activities(data.end);
      history.addTo(this.congestion, activities);
      for (const { start, end, state, loaded } of activities) {
        this.seconds.all += end - start;
        this.seconds.busy += state === "moving" || state === "serving" ? end - start : 0;
        this.seconds.driven += state === "moving" ? end - start : 0;
        this.seconds.loaded += state === "moving" && loaded ? end - start : 0;
      }
    }
  }
}

/**
 * Deliveries by stretches of time, as the order service gives them for a live site.
 *
 * @param {Delivery[]} deliveries
 * @returns {Api.Figures}
 */
export function figuresOver(deliveries) {
  const end = deliveries.reduce((latest, { at }) => Math.max(latest, at), 0);
  const step = timeStep(end / STRETCHES);
  const points = Array.from({ length: Math.floor(end / step) + 1 }, (_, index) => ({
    from: index * step,
    delivered: 0,
    tardiness: 0,
    meanServiceTime: 0,
  }));
  for (const { at, service, late } of deliveries) {
    const point = points[Math.floor(at / step)];
    point.delivered++;
    point.tardiness += late;
    point.meanServiceTime += (service - point.meanServiceTime) / point.delivered;
  }
  return { step, points };
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => unknown} vehicleOf
 */
function byVehicle(items, vehicleOf) {
  /** @type {Map<unknown, Item[]>} */
  const groups = new Map();
  for (const item of items) {
    const group = groups.get(vehicleOf(item)) ?? [];
    group.push(item);
    groups.set(vehicleOf(item), group);
  }
  return groups;
}
