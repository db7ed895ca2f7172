import { lastAtMost } from "../page/search.js";

/** @import { Layout } from "./layout.js" */

/** A vehicle's visits in turn, from which its place at any time follows. */
export class Track {
  /** @type {number[]} */
  nodes = [];
  /** @type {number[]} */
  arrivals = [];
  /**
   * Infinity where it has not left.
   *
   * @type {number[]}
   */
  departures = [];

  /**
   * @param {number} node
   * @param {number} arrival
   * @param {number} departure
   */
  add(node, arrival, departure = Infinity) {
    this.nodes.push(node);
    this.arrivals.push(arrival);
    this.departures.push(departure);
  }

  /** @param {number} kept how many of the latest visits stay */
  trim(kept) {
    for (const values of [this.nodes, this.arrivals, this.departures]) {
      values.splice(0, values.length - kept);
    }
  }

  /**
   * The visit that it is on, or has last left.
   *
   * @param {number} time
   */
  visitAt(time) {
    return Math.max(
      0,
      lastAtMost(this.nodes.length, (visit) => this.arrivals[visit], time),
    );
  }

  /**
   * @param {number} visit
   * @param {number} time
   */
  hasLeft(visit, time) {
    return time >= this.departures[visit] && visit + 1 < this.nodes.length;
  }

  /**
   * Puts a marker where the vehicle is. Between floors it stays put, and changes over halfway.
   *
   * @param {Marker} marker
   * @param {Layout} layout
   * @param {number} time
   * @returns {boolean} whether it is moving
   */
  place(marker, { xs, ys, floorOf }, time) {
    const visit = this.visitAt(time);
    const moving = this.hasLeft(visit, time);
    const from = this.nodes[visit];
    const to = moving ? this.nodes[visit + 1] : from;
    const left = this.departures[visit];
    const progress = moving ? (time - left) / (this.arrivals[visit + 1] - left) : 0;
    const sameFloor = floorOf[from] === floorOf[to];
    const share = sameFloor ? progress : Math.round(progress);
    marker.x = xs[from] + share * (xs[to] - xs[from]);
    marker.y = ys[from] + share * (ys[to] - ys[from]);
    marker.floor = floorOf[share < 0.5 ? from : to];
    marker.heading = moving && sameFloor ? Math.atan2(ys[to] - ys[from], xs[to] - xs[from]) : null;
    return moving;
  }
}

/**
 * @param {string} id
 * @param {number} size
 * @returns {Marker}
 */
export function newMarker(id, size = 0) {
  return {
    id,
    size,
    x: 0,
    y: 0,
    floor: 0,
    heading: null,
    state: "idle",
    loaded: false,
    charge: null,
  };
}
