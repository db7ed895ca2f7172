import { button, html, refresh } from "../page/dom.js";
import {
  describeLane,
  describeNode,
  describeOrder,
  describeVehicle,
  headingOf,
} from "./describe.js";

/** @import { Controls } from "./controls.js" */
/** @import { LiveSite } from "./live-site.js" */
/** @import { Selected } from "./selected.js" */

/** The panel on what is selected. */
export class Details {
  #site;
  #selected;
  #controls;
  #heading = html("div", { class: "heading" });
  #body = html("div", { class: "scroller" });
  #actions = html("footer", { class: "actions" });
  #offered = "";

  /**
   * @param {LiveSite} site
   * @param {Selected} selected
   * @param {Controls | null} controls
   * @param {() => void} close
   */
  constructor(site, selected, controls, close) {
    this.#site = site;
    this.#selected = selected;
    this.#controls = controls;
    const closer = button("✕", close, { class: "quiet", "aria-label": "Close details" });
    this.element = html(
      "section",
      { class: "card details", "aria-label": "Details", tabindex: -1, hidden: true },
      html("header", {}, this.#heading, closer),
      this.#body,
      this.#actions,
    );
  }

  draw() {
    const { picked } = this.#selected;
    this.element.hidden = !picked;
    if (picked) {
      const description = this.#describe(picked);
      refresh(this.#heading, ...headingOf(description));
      refresh(this.#body, ...description.content);
      const offer = this.#controls?.offerFor(picked, description.state);
      // A form is left alone for as long as it applies, since someone may be typing in it.
      const offered = JSON.stringify([picked, offer?.[0]]);
      if (offered !== this.#offered) {
        this.#offered = offered;
        this.#actions.replaceChildren(...(offer ? [offer[1]()] : []));
      }
    }
  }

  /** @param {Picked} picked */
  #describe({ kind, id }) {
    switch (kind) {
      case "order":
        return describeOrder(this.#site, id, this.#selected.order);
      case "vehicle":
        return describeVehicle(this.#site, id, this.#selected.reservation);
      case "lane":
        return describeLane(this.#site, Number(id));
      default:
        return describeNode(this.#site, id);
    }
  }
}
