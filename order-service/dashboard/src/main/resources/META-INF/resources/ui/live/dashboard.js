import { html } from "../page/dom.js";
import { onSelect } from "../page/selection.js";
import { Controls } from "./controls.js";
import { Details } from "./details.js";
import { liveMap } from "./live-map.js";
import { LiveSite } from "./live-site.js";
import { OrderList } from "./order-list.js";
import { liveCharts, liveFigures } from "./overview.js";
import { Selected } from "./selected.js";
import { Tabs } from "./tabs.js";
import { topBar } from "./top-bar.js";
import { vehicleList } from "./vehicle-list.js";

/** @import { Client } from "./api.js" */

/**
 * @typedef {object} Visit Who is looking, and at what.
 * @property {"operator" | "viewer"} role
 * @property {string[]} sites
 * @property {Api.Site & {clock: Api.Clock}} site
 */

const NEWS_MILLIS = 5000;

/** One site's page: puts the parts together, and tells them of each other. */
export class Dashboard {
  #selected;
  #map;
  #tabs;
  #details;
  #controls;
  #news = html("div", { class: "news", role: "status" });
  /** @type {Element | null} */
  #opener = null;

  /**
   * @param {Client} client of the site
   * @param {Visit} visit
   */
  constructor(client, visit) {
    const site = new LiveSite(client, visit.site, {
      onFleet: () => {
        this.#map.congestionChanged();
        this.#draw();
      },
      onIncident: ({ applied, reason }) =>
        applied || this.#tell(`An incident was refused: ${reason}`),
      onOtherSite: () => location.reload(),
    });
    const selected = new Selected(client, site, () => this.#draw());
    const select = (/** @type {Picked | null} */ picked) => this.#select(picked);
    this.#selected = selected;
    this.#controls =
      visit.role === "operator"
        ? new Controls(client, site, select, (news) => this.#tell(news))
        : null;
    this.#map = liveMap(site, selected, select);
    this.#tabs = new Tabs({
      Orders: new OrderList(client, site, (id) => selected.is("order", id)),
      Vehicles: vehicleList(site.fleet, (id) => selected.is("vehicle", id)),
    });
    this.#details = new Details(site, selected, this.#controls, () => select(null));
    const side = html("div", { class: "side" }, this.#tabs.element, this.#details.element);
    onSelect(side, (picked) => {
      select(picked);
      this.#map.reveal(picked);
    });
    this.element = html(
      "div",
      { class: "dashboard" },
      topBar(visit, site, this.#controls),
      html(
        "main",
        {},
        liveFigures(client, site),
        this.#map.element,
        side,
        liveCharts(client, site),
      ),
      this.#controls?.orderForm.element,
      this.#news,
    );
    document.addEventListener("keydown", (event) => this.#press(event));
  }

  /**
   * Focus goes to the details, so that their controls are next, and back when they close.
   *
   * @param {Picked | null} picked
   */
  #select(picked) {
    const details = this.#details.element;
    const focused = document.activeElement;
    this.#selected.set(picked);
    if (picked && focused?.role !== "application") {
      this.#opener = details.contains(focused) ? this.#opener : focused;
      details.focus();
    } else if (details.contains(focused) && this.#opener instanceof HTMLElement) {
      this.#opener.focus();
    }
  }

  #draw() {
    this.#details.draw();
    this.#tabs.current.draw();
    this.#map.drawSoon();
  }

  /** @param {string} news */
  #tell(news) {
    const line = html("p", {}, news);
    this.#news.append(line);
    setTimeout(() => line.remove(), NEWS_MILLIS);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || this.#controls?.orderForm.element.open) {
      return;
    }
    const isTyping = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
    /** @type {Record<string, () => void>} */
    const shortcuts = {
      "/": () => this.#tabs.current.search.focus(),
      f: () => this.#map.finder.focus(),
      n: () => this.#controls?.orderForm.open(),
    };
    if (key === "Escape") {
      this.#select(null);
    } else if (!isTyping && Object.hasOwn(shortcuts, key)) {
      event.preventDefault();
      shortcuts[key]();
    }
  }
}
