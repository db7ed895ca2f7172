import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

/** @import { IncomingMessage, ServerResponse } from "node:http" */
/** @import { AddressInfo } from "node:net" */

const PAGES = new URL("../../../main/resources/META-INF/resources/", import.meta.url);
/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};
const TICK_MILLIS = 100;

/**
 * Stands in for the order service where the real one cannot be made to misbehave, or would take
 * the processor from a measurement. Its vehicles wander along lanes, without regard to each other.
 */
export class MockService {
  /** While set, it hangs up on every call of the API. */
  isDown = false;
  isRegistered = true;
  #site;
  #born = Date.now();
  /** @type {Map<string, {node: string, seconds: number}[]>} */
  #ways = new Map();
  /** @type {Set<ServerResponse>} */
  #listeners = new Set();
  #server = createServer((request, response) => this.#serve(request, response));
  #timer = setInterval(() => this.#tick(), TICK_MILLIS);
  #turns = 0;

  /** @param {Api.Site} site */
  constructor(site) {
    this.#site = site;
    this.vehicles = site.vehicles.map(({ id, start }) => standing(id, start));
    const nodes = new Map(site.nodes.map((node) => [node.id, node]));
    for (const { from, to, length } of site.lanes ?? []) {
      const [one, other] = [nodes.get(from), nodes.get(to)];
      const seconds = length ?? (one && other ? Math.hypot(one.x - other.x, one.y - other.y) : 1);
      this.#ways.set(from, [...(this.#ways.get(from) ?? []), { node: to, seconds }]);
      this.#ways.set(to, [...(this.#ways.get(to) ?? []), { node: from, seconds }]);
    }
  }

  /** @returns {Promise<string>} its URL */
  async start() {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${/** @type {AddressInfo} */ (this.#server.address()).port}/`;
  }

  stop() {
    clearInterval(this.#timer);
    this.#server.close();
    this.#server.closeAllConnections();
  }

  goDown() {
    this.isDown = true;
    this.#server.closeAllConnections();
  }

  now() {
    return (Date.now() - this.#born) / 1000;
  }

  #tick() {
    const now = this.now();
    /** @type {Api.Move[]} */
    const moves = [];
    for (const [index, vehicle] of this.vehicles.entries()) {
      const at = vehicle.step?.end ?? now + (index % 10) / 10;
      if (vehicle.state === "moving" && (at <= now || !vehicle.step)) {
        vehicle.node = vehicle.step?.node ?? vehicle.node;
        const ways = this.#ways.get(vehicle.node) ?? [];
        const way = ways[Math.floor(Math.abs(Math.sin(++this.#turns)) * 1e4) % ways.length];
        vehicle.step = { node: way.node, start: at, end: at + way.seconds };
        moves.push(
          [vehicle.id, "arrived", vehicle.node, at],
          [vehicle.id, "departed", way.node, at],
        );
      }
    }
    for (const listener of this.#listeners) {
      listener.write(`event:moves\ndata:${JSON.stringify(moves)}\n\n`);
    }
  }

  /**
   * @param {IncomingMessage} request
   * @param {ServerResponse} response
   */
  async #serve(request, response) {
    const { pathname, searchParams } = new URL(request.url ?? "", "http://localhost");
    if (!pathname.startsWith("/v1/")) {
      const name = pathname.slice(1) || "index.html";
      const content = await readFile(new URL(`./${name}`, PAGES)).catch(() => null);
      response.writeHead(content ? 200 : 404, {
        "Content-Type": TYPES[extname(name)] ?? "text/plain",
      });
      response.end(content);
    } else if (this.isDown) {
      response.destroy();
    } else if (pathname.endsWith("/events")) {
      response.writeHead(200, { "Content-Type": "text/event-stream" }).flushHeaders();
      this.#listeners.add(response.on("close", () => this.#listeners.delete(response)));
    } else {
      const route = pathname.replace(/^\/v1(\/sites\/[^/]+)?/, "");
      const answer = this.#answer(route, searchParams);
      response.writeHead(answer ? 200 : 404).end(JSON.stringify(answer ?? {}));
    }
  }

  /**
   * @param {string} route
   * @param {URLSearchParams} query
   */
  #answer(route, query) {
    const { vehicles } = this;
    const at = this.now();
    switch (route) {
      case "/me":
        return { role: "operator" };
      case "/sites":
        return { sites: this.isRegistered ? [this.#site.id] : [] };
      case "":
        return { ...this.#site, clock: { seconds: at, speed: 1 } };
      case "/vehicles":
        return { at, vehicles, closedLanes: [] };
      case "/reservations": {
        const { id, node, step } = vehicles.find((each) => each.id === query.get("vehicle")) ?? {};
        return {
          reservations: [{ vehicle: id, node, steps: step ? [{ ...step, released: true }] : [] }],
        };
      }
      case "/summary": {
        const counts = {
          accepted: 0,
          assigned: 0,
          pickedUp: 0,
          rejected: 0,
          failed: 0,
        };
        return { orders: counts, delivered: 0, tardiness: 0, brokenVehicles: [], stuck: [] };
      }
      case "/figures":
        return { step: Number(query.get("step")), points: [] };
      case "/orders":
        return { orders: [], next: null };
      default:
        return null;
    }
  }
}

/**
 * A vehicle that is about to wander off.
 *
 * @param {string} id
 * @param {string} node
 * @returns {Api.VehicleStatus}
 */
export function standing(id, node) {
  return { id, node, state: "moving", step: null, aboard: [], reason: null, waiting: null };
}
