import { button, html } from "../page/dom.js";
import { field, form, submit } from "./forms.js";

/** @import { Layout } from "../map/layout.js" */

const MOST_SUGGESTED = 1000;

/** The dialog in which an operator writes an order. */
export class OrderForm {
  #form;

  /**
   * @param {Layout} layout
   * @param {() => number} now the site's clock
   * @param {(order: Api.Order) => Promise<void>} send
   */
  constructor(layout, now, send) {
    const stations = layout.nodes.filter((_, node) => layout.hasRole(node, "station"));
    const suggestions = [
      ...layout.stations.values(),
      ...(stations.length > 0 ? stations : layout.nodes),
    ]
      .slice(0, MOST_SUGGESTED)
      .map(({ id }) => html("option", { value: id }));
    const number = { type: "number", step: "any", min: 0 };
    /** @type {{written: string, at: number} | null} */
    let attempt = null;
    this.#form = form(
      {},
      async (entered) => {
        // Sent again after a lost answer, it must be the same order, deadline included.
        const written = JSON.stringify(orderOf(entered, 0));
        attempt = attempt?.written === written ? attempt : { written, at: now() };
        await send(orderOf(entered, attempt.at));
        this.#form.reset();
        this.element.close();
      },
      html("h2", { id: "order-form-title" }, "Add an order"),
      html(
        "div",
        { class: "fields" },
        field("Pickup node or station", "pickup", {
          list: "stations",
          placeholder: "none, for a visit",
        }),
        field("Delivery node or station", "delivery", { list: "stations", required: true }),
        field("Seconds at each stop", "duration", { ...number, placeholder: "0" }),
        field("Due in seconds", "due", { ...number, placeholder: "no deadline" }),
        field("Load", "load", { ...number, placeholder: "1" }),
        field("Priority", "priority", { type: "number", placeholder: "0" }),
        field("Order id", "id", { required: true, maxlength: 200 }),
        field("Only by vehicle", "vehicle", { placeholder: "any" }),
      ),
      html("datalist", { id: "stations" }, ...suggestions),
      html(
        "div",
        { class: "buttons" },
        button("Cancel", () => this.element.close()),
        submit("Add order"),
      ),
    );
    this.element = html(
      "dialog",
      { class: "card", "aria-labelledby": "order-form-title" },
      this.#form,
    );
  }

  /** @param {Record<string, string>} values for some fields; the others keep what they have */
  open(values = {}) {
    for (const input of this.#form.querySelectorAll("input")) {
      input.value = values[input.name] ?? input.value;
      if (input.name === "id") {
        input.value ||= `order-${Date.now().toString(36)}`;
      }
    }
    this.#form.querySelector(".fault")?.replaceChildren();
    this.element.showModal();
  }
}

/**
 * @param {(name: string) => string} entered
 * @param {number} now
 * @returns {Api.Order}
 */
function orderOf(entered, now) {
  const text = (/** @type {string} */ name) => entered(name).trim() || undefined;
  const number = (/** @type {string} */ name) => (text(name) ? Number(text(name)) : undefined);
  const [pickup, duration, due] = [text("pickup"), number("duration"), number("due")];
  const latest = due === undefined ? undefined : Math.round(now) + due;
  const last = { node: text("delivery") ?? "", duration, latest };
  return {
    id: text("id") ?? "",
    ...(pickup ? { pickup: { node: pickup, duration }, delivery: last } : { visit: last }),
    load: number("load"),
    priority: number("priority"),
    vehicle: text("vehicle"),
  };
}
