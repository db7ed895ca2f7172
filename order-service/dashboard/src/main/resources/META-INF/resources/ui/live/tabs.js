import { button, html } from "../page/dom.js";

/** @typedef {{element: HTMLElement, search: HTMLInputElement, draw: () => void}} Panel */

/** Panels of which one shows at a time. */
export class Tabs {
  #panels;
  #tabs;
  #shown = 0;

  /** @param {Record<string, Panel>} panels by title */
  constructor(panels) {
    this.#panels = Object.values(panels);
    this.#tabs = Object.entries(panels).map(([title, { element }], index) => {
      element.role = "tabpanel";
      element.ariaLabel = title;
      return button(title, () => this.#show(index), { role: "tab" });
    });
    const list = html("div", { role: "tablist" }, ...this.#tabs);
    list.addEventListener("keydown", (event) => {
      const step = { ArrowRight: 1, ArrowLeft: this.#tabs.length - 1 }[event.key];
      if (step) {
        this.#show((this.#shown + step) % this.#tabs.length);
        this.#tabs[this.#shown].focus();
      }
    });
    const elements = this.#panels.map((panel) => panel.element);
    this.element = html("section", { class: "card lists" }, list, ...elements);
    this.#show(0);
  }

  get current() {
    return this.#panels[this.#shown];
  }

  /** @param {number} shown */
  #show(shown) {
    this.#shown = shown;
    this.#tabs.forEach((tab, index) => {
      tab.ariaSelected = String(index === shown);
      tab.tabIndex = index === shown ? 0 : -1;
      this.#panels[index].element.hidden = index !== shown;
    });
    this.current.draw();
  }
}
