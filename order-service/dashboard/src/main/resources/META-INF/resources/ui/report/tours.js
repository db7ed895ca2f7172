import { stopsOf } from "../page/orders.js";
import { series } from "../page/theme.js";

/** @import { Layout } from "../map/layout.js" */

/**
 * @typedef {object} Place A route's start, a stop on it, or its end.
 * @property {number} node
 * @property {number} start
 * @property {number} end
 * @property {number[]} way the nodes that lead here from the place before, with both
 * @property {number} [reachedAt] if the vehicle drives at once; unknown where a matrix gives the times
 * @property {{order: string, kind: Api.StopKind, late: number}} [stop]
 */

/**
 * @typedef {object} Sortie A flight, with its nodes and times.
 * @property {number} assistant
 * @property {string} order
 * @property {number[]} way from where it leaves, by its order, to where it lands
 * @property {number} launch
 * @property {number} start of its work
 * @property {number} end of its work
 * @property {number} landing
 */

/**
 * @typedef {object} Tour A vehicle's route, with all that is needed to draw it.
 * @property {string} vehicle
 * @property {string} color
 * @property {Place[]} places
 * @property {Sortie[]} sorties
 * @property {number} endAt
 */

/** Joins a problem's plans with the problem. */
export class Tours {
  #layout;
  #data;
  #vehicles;
  #speeds;

  /**
   * @param {Layout} layout
   * @param {Reported.Plan} data
   */
  constructor(layout, data) {
    this.#layout = layout;
    this.#data = data;
    this.#speeds = new Map(Object.entries(data.speeds));
    this.#vehicles = new Map(data.problem.vehicles.map((vehicle) => [vehicle.id, vehicle]));
    this.orders = new Map((data.problem.orders ?? []).map((order) => [order.id, order]));
  }

  /**
   * @param {Api.Plan} plan
   * @returns {Tour[]}
   */
  of(plan) {
    return plan.routes.map((route, index) => {
      const vehicle = this.#vehicles.get(route.vehicle) ?? { id: route.vehicle, start: "" };
      const places = this.#placesOf(route, vehicle);
      const sorties = (route.flights ?? []).map((flight) =>
        this.#sortieOf(flight, places, vehicle),
      );
      return { vehicle: vehicle.id, color: series(index), places, sorties, endAt: route.endAt };
    });
  }

  /**
   * @param {Api.Route} route
   * @param {Api.BatchVehicle} vehicle
   */
  #placesOf({ stops, endAt }, vehicle) {
    const home = this.#layout.node(vehicle.start);
    /** @type {Place[]} */
    const places = [{ node: home, start: 0, end: 0, way: [] }];
    for (const { order: id, kind, at, index, node: chosen } of stops) {
      const order = this.orders.get(id);
      const listed = stopsOf(order);
      const place = index ?? listed.findIndex((each) => each.kind === kind);
      const { node = "", duration = 0, latest } = listed[place] ?? {};
      const isLast = place === listed.length - 1;
      const own = order?.byVehicle?.[vehicle.id]?.duration;
      const stop = { order: id, kind, late: isLast ? Math.max(0, at - (latest ?? Infinity)) : 0 };
      places.push({
        ...this.#travel(places, chosen ?? node, vehicle),
        start: at,
        end: at + (own ?? duration),
        stop,
      });
    }
    if (vehicle.end) {
      places.push({ ...this.#travel(places, vehicle.end, vehicle), start: endAt, end: endAt });
    }
    return places;
  }

  /**
   * @param {Place[]} places so far
   * @param {string} id of the next one's node
   * @param {Api.BatchVehicle} vehicle
   */
  #travel(places, id, vehicle) {
    const layout = this.#layout;
    const before = places[places.length - 1];
    const node = layout.node(id);
    const known = this.#data.ways[[before.node, node, vehicle.type ?? []].flat().join(" ")];
    const way = known?.nodes ?? [before.node, node];
    const metres = known?.metres ?? layout.straightLine(before.node, node);
    const speed = this.#speeds.get(vehicle.id);
    return { node, way, reachedAt: speed && before.end + metres / speed };
  }

  /**
   * @param {Api.Flight} flight
   * @param {Place[]} places
   * @param {Api.BatchVehicle} vehicle
   * @returns {Sortie}
   */
  #sortieOf({ assistant, order: id, from, to, at }, places, { assistants }) {
    const order = this.orders.get(id);
    const stop = stopsOf(order).at(-1);
    const target = this.#layout.node(stop?.node ?? "");
    // On an open route, the end is where the last stop was.
    const [origin, base] = [places[from], places[Math.min(to, places.length - 1)]];
    const end = at + (stop?.duration ?? 0);
    const landing = end + this.#layout.straightLine(target, base.node) / (assistants?.speed ?? 1);
    return {
      assistant,
      order: id,
      way: [origin.node, target, base.node],
      launch: origin.end,
      start: at,
      end,
      landing,
    };
  }
}
