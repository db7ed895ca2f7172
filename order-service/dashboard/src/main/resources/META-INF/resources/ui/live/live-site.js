import { Layout } from "../map/layout.js";
import { readEvents } from "./event-stream.js";
import { Fleet } from "./fleet.js";
import { Repeat } from "./repeat.js";
import { SiteClock } from "./site-clock.js";

/** @import { Client } from "./api.js" */

const POLL_MILLIS = 1000;
/** A large fleet's snapshot is large, and moves come by the stream anyway. */
const POLL_MILLIS_A_VEHICLE = 1;

/**
 * @typedef {object} Listener
 * @property {() => void} onFleet
 * @property {(verdict: Api.Verdict) => void} onIncident
 * @property {() => void} onOtherSite the server came back with another layout or clock
 */

/** Keeps up with one site's fleet, and connects again whenever it loses touch. */
export class LiveSite {
  #client;
  #site;
  #listener;
  #isStreaming = false;
  #lostTouch = false;
  #snapshots;
  /** @type {Repeat[]} */
  #polls = [];

  /**
   * @param {Client} client
   * @param {Api.Site & {clock: Api.Clock}} site
   * @param {Listener} listener
   */
  constructor(client, site, listener) {
    this.#client = client;
    this.#site = site;
    this.#listener = listener;
    this.layout = new Layout(site);
    this.clock = new SiteClock(site.clock);
    this.fleet = new Fleet(this.layout);
    this.fleet.describe(site.vehicles);
    const millis = Math.max(POLL_MILLIS, POLL_MILLIS_A_VEHICLE * site.vehicles.length);
    this.#snapshots = this.poll(() => this.#readSnapshot(), millis);
    new Repeat(() => this.#stream(), POLL_MILLIS / 2);
  }

  /**
   * Repeats a query, whose failures count against the connection.
   *
   * @param {() => Promise<void>} task
   * @param {number} millis
   */
  poll(task, millis = POLL_MILLIS) {
    const repeat = new Repeat(task, millis);
    this.#polls.push(repeat);
    return repeat;
  }

  pollAllNow() {
    for (const poll of this.#polls) {
      poll.now();
    }
  }

  /** @returns {{state: "live" | "connecting" | "lost", fault: string | null}} */
  connection() {
    const failed = this.#polls.find((poll) => poll.fault)?.fault;
    const fault = failed ?? (this.#lostTouch ? "the stream of events has ended" : null);
    return { state: fault ? "lost" : this.#isStreaming ? "live" : "connecting", fault };
  }

  async #readSnapshot() {
    /** @type {Api.Vehicles} */
    const snapshot = await this.#client.get("/vehicles");
    this.clock.read(snapshot.at);
    if (snapshot.vehicles.some(({ id }) => !this.fleet.descriptionOf(id))) {
      await this.#readSite();
    }
    this.fleet.takeSnapshot(snapshot);
    this.#listener.onFleet();
  }

  async #readSite() {
    /** @type {Api.Site & {clock: Api.Clock}} */
    const site = await this.#client.get("");
    const shapeOf = (/** @type {typeof site} */ { nodes, lanes, clock }) =>
      JSON.stringify([nodes, lanes, clock.speed]);
    const realDrift = Math.abs(site.clock.seconds - this.clock.now()) / site.clock.speed;
    if (shapeOf(site) !== shapeOf(this.#site)) {
      this.#listener.onOtherSite();
    } else if (realDrift > 2) {
      this.clock = new SiteClock(site.clock);
    }
    this.fleet.describe(site.vehicles);
  }

  async #stream() {
    try {
      if (this.#lostTouch) {
        await this.#readSite();
      }
      await readEvents(
        this.#client,
        "/events?only=incident,moves",
        () => {
          this.#isStreaming = true;
          this.#lostTouch = false;
          this.pollAllNow();
        },
        (name, data) => this.#hear(name, data),
      );
    } catch (fault) {
      // Only failures to connect make the next try wait longer.
      if (!this.#isStreaming) {
        throw fault;
      }
    } finally {
      this.#isStreaming = false;
      this.#lostTouch = true;
      this.fleet.streamBroke();
    }
  }

  /**
   * @param {string} name
   * @param {unknown} data
   */
  #hear(name, data) {
    if (name === "moves") {
      for (const move of /** @type {Api.Move[]} */ (data)) {
        this.clock.heard(move[3]);
        this.fleet.takeMove(move);
      }
    } else if (name === "incident") {
      this.#listener.onIncident(/** @type {Api.Verdict} */ (data));
      this.#snapshots.now();
    }
  }
}
