import { html } from "../page/dom.js";
import { clock, duration, sentence, stateName } from "../page/format.js";
import { nodesOf, wayOf } from "../page/orders.js";
import { badge, choice } from "../page/parts.js";
import { link } from "../page/selection.js";
import { PAGE_SIZE, searchBox, Table } from "../page/table.js";

/** @import { Client } from "./api.js" */
/** @import { LiveSite } from "./live-site.js" */

export const OPEN_STATES = ["accepted", "assigned", "pickedUp"];
const ENDED_STATES = ["delivered", "rejected", "withdrawn", "failed"];
const AIMING_MILLIS = 1000;

/** A site's orders, newest first. The server searches and pages them. */
export class OrderList {
  #client;
  #filter;
  #poll;
  /** @type {Table<Api.OrderStatus>} */
  #table;
  /**
   * Where each page begins, up to the one shown.
   *
   * @type {(string | null)[]}
   */
  #cursors = [null];
  /** @type {Api.OrderPage | null} */
  #page = null;
  #pointedAt = -Infinity;

  /**
   * @param {Client} client
   * @param {LiveSite} site
   * @param {(id: string) => boolean} isSelected
   */
  constructor(client, site, isSelected) {
    this.#client = client;
    this.#table = new Table({
      name: "Orders",
      columns: [
        { name: "Order", cell: ({ id }) => link("order", id) },
        { name: "State", cell: ({ state }) => badge(state), style: "tight" },
        { name: "Stops", cell: (status) => wayOf(status.order, nodesOf(status)), style: "muted" },
        { name: "Finish", cell: (status) => finishOf(status, site.clock.now()), style: "number" },
      ],
      keyOf: ({ id }) => id,
      noteOf: ({ reason }) => reason && sentence(reason),
      isMarked: ({ id }) => isSelected(id),
      turn: (pages) => {
        const next = this.#page?.next;
        if (pages < 0 && this.#cursors.length > 1) {
          this.#ask(this.#cursors.slice(0, -1));
        } else if (pages > 0 && next) {
          this.#ask([...this.#cursors, next]);
        }
      },
    });
    this.search = searchBox("Search orders");
    this.search.addEventListener("input", () => this.#ask([null]));
    /** @type {[string, string][]} */
    const states = [...OPEN_STATES, ...ENDED_STATES].map((state) => [state, stateName(state)]);
    this.#filter = choice(
      "State",
      [["", "All states"], [OPEN_STATES.join(), "Open"], ...states],
      () => this.#ask([null]),
    );
    const tools = html("div", { class: "tools" }, this.search, this.#filter);
    this.element = html("div", {}, tools, this.#table.element);
    this.#table.element.addEventListener("pointermove", () => {
      this.#pointedAt = performance.now();
    });
    this.#poll = site.poll(() => this.#read());
  }

  draw() {
    if (this.#page) {
      const { orders, next } = this.#page;
      const narrowed = this.search.value.trim() || this.#filter.value;
      const ifNarrowed = next
        ? "None of these match. Next searches older orders."
        : "No orders match.";
      this.#table.show(orders, {
        page: this.#cursors.length - 1,
        more: next !== null,
        ifEmpty: narrowed ? ifNarrowed : "No orders yet.",
      });
    }
  }

  /** @param {(string | null)[]} cursors */
  #ask(cursors) {
    this.#cursors = cursors;
    this.#page = null;
    this.#poll.now();
  }

  async #read() {
    const cursors = this.#cursors;
    /** @type {Api.OrderPage} */
    const page = await this.#client.get("/orders", {
      sort: "newest",
      limit: PAGE_SIZE,
      cursor: cursors[cursors.length - 1],
      state: this.#filter.value,
      q: this.search.value.trim(),
    });
    // Rows keep still for a moment under a moving pointer, or a click could hit the wrong order.
    const isAimedAt = this.#page && performance.now() - this.#pointedAt < AIMING_MILLIS;
    if (cursors === this.#cursors && !isAimedAt) {
      this.#page = page;
      this.draw();
    }
  }
}

/**
 * @param {Api.OrderStatus} status
 * @param {number} now
 */
export function finishOf({ state, eta, finishedAt }, now) {
  if (state === "delivered" && finishedAt !== null) {
    return html("span", { class: "muted" }, clock(finishedAt));
  }
  return eta !== null && `in ${duration(Math.max(0, Math.ceil(eta - now)))}`;
}
