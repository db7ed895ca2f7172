import { button, html } from "../page/dom.js";
import { duration } from "../page/format.js";
import { field, form, submit } from "./forms.js";
import { OrderForm } from "./order-form.js";

/** @import { Client } from "./api.js" */
/** @import { LiveSite } from "./live-site.js" */

/** What an operator can do. A viewer's page has none of this. */
export class Controls {
  #client;
  #site;
  #tell;

  /**
   * @param {Client} client
   * @param {LiveSite} site
   * @param {(picked: Picked) => void} select
   * @param {(news: string) => void} tell
   */
  constructor(client, site, select, tell) {
    this.#client = client;
    this.#site = site;
    this.#tell = tell;
    this.orderForm = new OrderForm(
      site.layout,
      () => site.clock.now(),
      async (order) => {
        /** @type {{repeated: boolean}} */
        const { repeated } = await client.send("POST", "/orders", order);
        this.#done(repeated ? `Order ${order.id} was there already` : `Added order ${order.id}`);
        select({ kind: "order", id: order.id });
      },
    );
  }

  /**
   * What can be done to a thing, and a name for that which changes only when it does.
   *
   * @param {Picked} picked
   * @param {string | undefined} state
   * @returns {[name: string, build: () => HTMLElement] | null}
   */
  offerFor({ kind, id }, state) {
    if (kind === "order" && (state === "accepted" || state === "assigned")) {
      return ["withdraw", () => this.#withdrawal(id)];
    }
    if (kind === "vehicle" && state === "brokenDown") {
      return ["repair", () => this.#repair(id)];
    }
    if (kind === "vehicle" && state) {
      return [
        "pause",
        () => this.#timed("Pause", `Pausing vehicle ${id}`, { type: "stall", vehicle: id }),
      ];
    }
    if (kind === "lane") {
      return ["close", () => this.#closure(Number(id))];
    }
    return kind === "node" ? ["order", () => this.#orderFrom(id)] : null;
  }

  /** @param {string} id */
  #withdrawal(id) {
    const send = async () => {
      await this.#client.send("DELETE", `/orders/${encodeURIComponent(id)}`);
      this.#done(`Asked to withdraw order ${id}`);
    };
    return form({}, send, submit("Withdraw order", "danger"));
  }

  /** @param {string} vehicle */
  #repair(vehicle) {
    const send = async () => {
      await this.#raise({ type: "repair", vehicle });
      this.#done(`Returning vehicle ${vehicle} to work`);
    };
    return form({}, send, submit("Return to work", ""));
  }

  /** @param {number} lane */
  #closure(lane) {
    const { layout } = this.#site;
    const [from, to] = [layout.lanes[lane].from, layout.lanes[lane].to].map(
      (node) => layout.nodes[node].id,
    );
    return this.#timed("Close lane", `Closing lane ${layout.laneName(lane)}`, {
      type: "closeLane",
      from,
      to,
    });
  }

  /** @param {string} node */
  #orderFrom(node) {
    return html(
      "div",
      {},
      button("Pick up here", () => this.orderForm.open({ pickup: node })),
      button("Deliver here", () => this.orderForm.open({ delivery: node })),
    );
  }

  /**
   * @param {string} verb
   * @param {string} news
   * @param {Omit<Api.Incident, "at">} incident
   */
  #timed(verb, news, incident) {
    return form(
      {},
      async (entered) => {
        const seconds = Number(entered("seconds"));
        await this.#raise({ ...incident, seconds });
        this.#done(`${news} for ${duration(seconds)}`);
      },
      field("Seconds", "seconds", { type: "number", min: 1, value: 60, required: true }),
      submit(verb, ""),
    );
  }

  /** @param {Omit<Api.Incident, "at">} incident */
  #raise(incident) {
    return this.#client.send("POST", "/incidents", incident);
  }

  /** @param {string} news */
  #done(news) {
    this.#tell(news);
    this.#site.pollAllNow();
  }
}
