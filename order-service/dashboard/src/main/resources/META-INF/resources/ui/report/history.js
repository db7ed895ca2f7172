import { newMarker, Track } from "../map/track.js";
import { carriesAfter, stopsOf } from "../page/orders.js";
import { lastAtMost } from "../page/search.js";

/** @import { Congestion } from "../map/congestion.js" */
/** @import { Layout } from "../map/layout.js" */

/** @typedef {{start: number, end: number}} Span */
/** @typedef {Span & {order: string, kind: Api.StopKind, aboard: number}} ServedStop */
/** @typedef {Span & {state: string, loaded: boolean}} Activity */

/** What one vehicle did in a simulation, as far as its trace and the incidents tell. */
export class History {
  track = new Track();
  #layout;
  #charges;
  #halts;
  #absences;

  /**
   * @param {Layout} layout
   * @param {Reported.Journey} journey
   * @param {{order: Api.Order, stopsAt: number[]}[]} served
   * @param {Api.Incident[]} incidents its own, by time
   * @param {number} end of the replay
   */
  constructor(layout, { vehicle, visits, charges }, served, incidents, end = Infinity) {
    this.#layout = layout;
    this.#charges = charges;
    this.marker = newMarker(vehicle.id, vehicle.size);
    for (let index = 0; index < visits.length; index += 3) {
      this.track.add(
        visits[index] ?? 0,
        visits[index + 1] ?? Infinity,
        visits[index + 2] ?? Infinity,
      );
    }
    this.#estimateLastArrival(vehicle.speed ?? 1, end);
    this.joined = this.track.arrivals[0];
    this.left = this.track.departures[this.track.nodes.length - 1];
    this.stops = servedStops(served);
    this.#halts = haltsOf(incidents);
    // One that leaves and comes back has one journey, in which its time away looks like a move.
    this.#absences = incidents
      .filter(({ type, at }) => type === "addVehicle" && at > this.joined)
      .map(({ at }) => this.track.visitAt(at - 1e-6))
      .map((visit) => ({
        start: this.track.departures[visit],
        end: this.track.arrivals[visit + 1],
      }));
  }

  /**
   * A run that ends during a move does not say when the vehicle arrives, only that it has not.
   *
   * @param {number} speed
   * @param {number} end
   */
  #estimateLastArrival(speed, end) {
    const { nodes, arrivals, departures } = this.track;
    const last = nodes.length - 1;
    const lane = this.#layout.lanes[this.#layout.lane(nodes[last - 1], nodes[last])];
    if (arrivals[last] === Infinity && lane) {
      const seconds = lane.length / Math.min(speed, lane.maxSpeed ?? speed);
      arrivals[last] = Math.max(departures[last - 1] + seconds, end + 1e-3);
    }
  }

  /** @param {number} time */
  isPresent(time) {
    const isAway = this.#absences.some(({ start, end }) => start < time && time < end);
    return this.joined <= time && time <= this.left && !isAway;
  }

  /**
   * Makes its marker show it as it was.
   *
   * @param {number} time
   */
  placeAt(time) {
    this.track.place(this.marker, this.#layout, time);
    Object.assign(this.marker, this.#doingAt(time));
    this.marker.charge = this.#chargeAt(time);
    return this.marker;
  }

  /**
   * Its time as stretches of one activity each.
   *
   * @param {number} end
   */
  activities(end) {
    const spans = [...this.stops, ...this.#halts].flatMap((span) => [span.start, span.end]);
    const last = Math.min(end, this.left);
    const changes = Float64Array.from([
      ...this.track.arrivals,
      ...this.track.departures,
      ...spans,
      last,
    ])
      .filter((time) => time >= this.joined && time <= last)
      .sort();
    /** @type {Activity[]} */
    const activities = [];
    for (let index = 1; index < changes.length; index++) {
      const [start, stop] = [changes[index - 1], changes[index]];
      if (stop - start > 1e-6 && this.isPresent((start + stop) / 2)) {
        const { state, loaded } = this.#doingAt((start + stop) / 2);
        const before = activities.at(-1);
        if (before?.state === state && before.loaded === loaded && start - before.end < 1e-3) {
          before.end = stop;
        } else {
          activities.push({ start, end: stop, state, loaded });
        }
      }
    }
    return activities;
  }

  /**
   * @param {Congestion} congestion
   * @param {Activity[]} activities its own
   */
  addTo(congestion, activities) {
    const { nodes } = this.track;
    for (let visit = 1; visit < nodes.length; visit++) {
      congestion.addMove(nodes[visit - 1], nodes[visit]);
    }
    for (const { start, end, state } of activities) {
      if (state === "waiting") {
        congestion.addWait(nodes[this.track.visitAt((start + end) / 2)], end - start);
      }
    }
  }

  /**
   * A trace cannot tell waiting from idling, except that one with a load is not idle.
   *
   * @param {number} time
   */
  #doingAt(time) {
    const { stops, track } = this;
    const stop = stops[lastAtMost(stops.length, (index) => stops[index].start, time)];
    const loaded = stop?.aboard > 0;
    const visit = track.visitAt(time);
    if (track.hasLeft(visit, time)) {
      return { state: "moving", loaded };
    }
    if (time < stop?.end) {
      return { state: "serving", loaded };
    }
    const halt = this.#halts.find(({ start, end }) => start <= time && time < end);
    const charges = this.#charges.length > 0 && this.#layout.hasRole(track.nodes[visit], "charger");
    return { state: halt?.state ?? (charges ? "charging" : loaded ? "waiting" : "idle"), loaded };
  }

  /** @param {number} time */
  #chargeAt(time) {
    const readings = this.#charges;
    const index = Math.max(
      0,
      lastAtMost(readings.length, (each) => readings[each][0], time),
    );
    const [before, after = before] = readings.slice(index, index + 2);
    if (!before) {
      return null;
    }
    const share = after[0] > before[0] ? Math.max(0, time - before[0]) / (after[0] - before[0]) : 0;
    return before[1] + share * (after[1] - before[1]);
  }
}

/**
 * @param {{order: Api.Order, stopsAt: number[]}[]} served
 * @returns {ServedStop[]} by time, each with the loads aboard from then on
 */
function servedStops(served) {
  const stops = served.flatMap(({ order, stopsAt }) => {
    const own = stopsOf(order);
    const carries = carriesAfter(own).map(Number);
    return stopsAt.map((start, index) => {
      const { kind, duration = 0 } = own[index];
      const gain = carries[index] - (carries[index - 1] ?? 0);
      return { order: order.id, kind, start, end: start + duration, gain, aboard: 0 };
    });
  });
  let aboard = 0;
  for (const stop of stops.sort((a, b) => a.start - b.start || a.end - b.end)) {
    aboard += stop.gain;
    stop.aboard = aboard;
  }
  return stops;
}

/** @param {Api.Incident[]} incidents */
function haltsOf(incidents) {
  return incidents.flatMap(({ type, at, seconds = 0 }, index) => {
    if (type === "breakdown") {
      const repair = incidents
        .slice(index)
        .find((later) => later.type === "repair" || later.type === "removeVehicle");
      return [{ start: at, end: repair?.at ?? Infinity, state: "brokenDown" }];
    }
    return type === "stall" ? [{ start: at, end: at + seconds, state: "stalled" }] : [];
  });
}
