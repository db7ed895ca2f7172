import { Congestion } from "../map/congestion.js";
import { newMarker, Track } from "../map/track.js";

/** @import { Layout } from "../map/layout.js" */

/**
 * @typedef {object} Member
 * @property {Api.VehicleStatus} status
 * @property {Marker} marker
 * @property {Track} track
 * @property {boolean} isFollowed whether the present stream has reported a move of it
 */

const KEPT_VISITS = 200;
const CONGESTION_HALF_LIFE = 300;
/** A longer gap between snapshots says nothing of what went on in it. */
const LONGEST_SAMPLE = 60;

/**
 * The vehicles as they are now. Snapshots say which there are and how they are; reports of their
 * moves, which come sooner and miss no turn, say where.
 */
export class Fleet {
  /** @type {Marker[]} */
  markers = [];
  /** @type {Api.VehicleStatus[]} */
  statuses = [];
  /** @type {Api.ClosedLane[]} */
  closedLanes = [];
  /** @type {Map<string, Member>} */
  #members = new Map();
  /** @type {Map<string, Api.Vehicle>} */
  #descriptions = new Map();
  #layout;
  #snapshotAt = Infinity;

  /** @param {Layout} layout */
  constructor(layout) {
    this.#layout = layout;
    this.congestion = new Congestion(layout);
  }

  /** @param {Api.Vehicle[]} vehicles */
  describe(vehicles) {
    this.#descriptions = new Map(vehicles.map((vehicle) => [vehicle.id, vehicle]));
  }

  /** @param {string} id */
  descriptionOf(id) {
    return this.#descriptions.get(id);
  }

  /** @param {string} id */
  memberOf(id) {
    return this.#members.get(id);
  }

  /** Moves may have been missed, so snapshots place each vehicle until it is heard of again. */
  streamBroke() {
    for (const member of this.#members.values()) {
      member.isFollowed = false;
    }
  }

  /** @param {Api.Vehicles} snapshot */
  takeSnapshot({ at, vehicles, closedLanes }) {
    const elapsed = Math.max(0, at - this.#snapshotAt);
    this.#snapshotAt = at;
    this.congestion.fade(0.5 ** (elapsed / CONGESTION_HALF_LIFE));
    this.#members = new Map(vehicles.map((status) => [status.id, this.#updated(status)]));
    this.markers = [...this.#members.values()].map((member) => member.marker);
    for (const id of this.#descriptions.keys()) {
      // Another vehicle may come under the id of one that has left.
      if (!this.#members.has(id)) {
        this.#descriptions.delete(id);
      }
    }
    this.statuses = vehicles;
    this.closedLanes = closedLanes;
    for (const { state, node } of vehicles) {
      if (state === "waiting" && elapsed <= LONGEST_SAMPLE) {
        this.congestion.addWait(this.#layout.node(node), elapsed);
      }
    }
  }

  /** @param {Api.Move} move */
  takeMove([vehicle, action, nodeId, at]) {
    const member = this.#members.get(vehicle);
    const node = this.#layout.node(nodeId);
    if (!member || node < 0 || (action !== "departed" && action !== "arrived")) {
      return;
    }
    const { track } = member;
    const last = track.nodes.length - 1;
    const from = track.nodes[last];
    member.isFollowed = true;
    if (from === node) {
      // One that is late has been drawn as there already, and must not jump back.
      track.arrivals[last] =
        action === "arrived" ? Math.min(at, track.arrivals[last]) : track.arrivals[last];
      return;
    }
    track.arrivals[last] = Math.min(track.arrivals[last], at);
    track.departures[last] = at;
    track.add(node, action === "arrived" ? at : at + this.#driveSeconds(vehicle, from, node));
    this.congestion.addMove(from, node);
    if (track.nodes.length > 2 * KEPT_VISITS) {
      track.trim(KEPT_VISITS);
    }
  }

  /**
   * Moves the markers to where the vehicles were.
   *
   * @param {number} time
   * @returns {boolean} whether any has changed its place
   */
  placeAt(time) {
    let changed = false;
    for (const { marker, track, status } of this.#members.values()) {
      const { x, y } = marker;
      const moving = track.place(marker, this.#layout, time);
      const halted = status.state === "stalled" || status.state === "brokenDown";
      marker.state = moving && !halted ? "moving" : stateOf(status);
      changed ||= moving || x !== marker.x || y !== marker.y;
    }
    return changed;
  }

  /** @param {Api.VehicleStatus} status */
  #updated(status) {
    const old = this.#members.get(status.id);
    const marker = old?.marker ?? newMarker(status.id);
    marker.size = this.descriptionOf(status.id)?.size ?? 0;
    marker.loaded = status.aboard.length > 0;
    marker.charge = status.charge ?? null;
    // Standing twice running where its track does not end, it was put there, or reports are lost.
    const isElsewhere =
      old !== undefined &&
      old.status.node === status.node &&
      !old.status.step &&
      !status.step &&
      !old.track.nodes.slice(-2).includes(this.#layout.node(status.node));
    const isFollowed = old?.isFollowed === true && !isElsewhere;
    return { status, marker, isFollowed, track: isFollowed ? old.track : this.#trackOf(status) };
  }

  /** @param {Api.VehicleStatus} status */
  #trackOf({ node, step }) {
    const track = new Track();
    const isMove = step && !step.stop;
    track.add(this.#layout.node(node), -Infinity, isMove ? step.start : Infinity);
    if (isMove) {
      track.add(this.#layout.node(step.node), step.end);
    }
    return track;
  }

  /**
   * @param {string} vehicle
   * @param {number} from
   * @param {number} to
   */
  #driveSeconds(vehicle, from, to) {
    const lane = this.#layout.lanes[this.#layout.lane(from, to)];
    const speed = this.descriptionOf(vehicle)?.speed ?? 1;
    return lane ? lane.length / Math.min(speed, lane.maxSpeed ?? Infinity) : 0;
  }
}

/**
 * The state to show, in which charging counts for more than standing.
 *
 * @param {Api.VehicleStatus} status
 */
export function stateOf({ state, charging }) {
  return charging && (state === "idle" || state === "waiting") ? "charging" : state;
}
