import { button, html, refresh } from "./dom.js";
import { amount } from "./format.js";

/** @import { Child } from "./dom.js" */

/**
 * @template Row
 * @typedef {object} Column
 * @property {string} name
 * @property {(row: Row) => Child} cell
 * @property {string} [style] a class for its cells, such as "number"
 */

/**
 * @template Row
 * @typedef {object} TableOptions
 * @property {string} name what the rows are, in the plural
 * @property {Column<Row>[]} columns
 * @property {(row: Row) => string} keyOf
 * @property {(row: Row) => Child} [noteOf] a line of its own under the row
 * @property {(row: Row) => boolean} [isMarked]
 * @property {(pages: number) => void} turn asked to go a page forward or back
 */

export const PAGE_SIZE = 50;

/**
 * One page of rows, which can be replaced while it is being used.
 *
 * @template Row
 */
export class Table {
  #options;
  #body = html("tbody");
  #empty = html("p", { class: "empty" }, "Loading…");
  #place = html("span");
  #previous;
  #next;
  #pager;
  #scroller;

  /** @param {TableOptions<Row>} options */
  constructor(options) {
    this.#options = options;
    const headings = options.columns.map(({ name, style }) =>
      html("th", { scope: "col", class: style }, name),
    );
    const head = html("thead", {}, html("tr", {}, ...headings));
    const table = html("table", { "aria-label": options.name }, head, this.#body);
    this.#scroller = html("div", { class: "scroller" }, table, this.#empty);
    this.#previous = button("Previous", () => this.#turn(-1));
    this.#next = button("Next", () => this.#turn(1));
    this.#pager = html("footer", { hidden: true }, this.#place, this.#previous, this.#next);
    this.element = html("div", { class: "table" }, this.#scroller, this.#pager);
    this.#body.addEventListener("keydown", (event) => this.#moveFocus(event));
  }

  /**
   * @param {Row[]} rows
   * @param {{page: number, more: boolean, total?: number, ifEmpty: string}} place
   */
  show(rows, { page, more, total, ifEmpty }) {
    refresh(this.#body, ...rows.flatMap((row) => this.#linesOf(row)));
    this.#empty.hidden = rows.length > 0;
    this.#empty.textContent = ifEmpty;
    const range = `${amount(page * PAGE_SIZE + 1)}–${amount(page * PAGE_SIZE + rows.length)}`;
    this.#place.textContent = rows.length ? range + (total ? ` of ${amount(total)}` : "") : "";
    this.#previous.disabled = page === 0;
    this.#next.disabled = !more;
    this.#pager.hidden = page === 0 && !more;
  }

  /** @param {Row} row */
  #linesOf(row) {
    const { columns, keyOf, noteOf, isMarked } = this.#options;
    const marked = { "aria-current": isMarked?.(row) && "true" };
    const cells = columns.map(({ cell, style }) => html("td", { class: style }, cell(row)));
    const note = noteOf?.(row);
    return [
      html("tr", { "data-key": `row ${keyOf(row)}`, ...marked }, ...cells),
      note &&
        html(
          "tr",
          { "data-key": `note ${keyOf(row)}`, class: "note", ...marked },
          html("td", { colspan: columns.length }, note),
        ),
    ];
  }

  /** @param {number} pages */
  #turn(pages) {
    this.#options.turn(pages);
    this.#scroller.scrollTop = 0;
  }

  /** @param {KeyboardEvent} event */
  #moveFocus(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      const links = [...this.#body.querySelectorAll("td:first-child .link")];
      const here = links.findIndex((link) => link.closest("tr")?.contains(document.activeElement));
      /** @type {HTMLElement | undefined} */ (links[here + step])?.focus();
    }
  }
}

/**
 * A table whose rows are all at hand, with a box that searches them.
 *
 * @template Row
 */
export class ListTable {
  /** @type {Row[]} */
  #rows = [];
  #page = 0;
  #table;
  #name;
  #textOf;

  /**
   * @param {Omit<TableOptions<Row>, "turn">} options
   * @param {(row: Row) => string} textOf what a search looks through
   */
  constructor(options, textOf = options.keyOf) {
    this.#name = options.name.toLowerCase();
    this.#textOf = textOf;
    this.#table = new Table({ ...options, turn: (pages) => this.#turnTo(this.#page + pages) });
    this.search = searchBox(`Search ${this.#name}`);
    this.search.addEventListener("input", () => this.#turnTo(0));
    this.element = this.#table.element;
  }

  show(rows = this.#rows) {
    this.#rows = rows;
    const sought = this.search.value.trim().toLowerCase();
    const found = sought
      ? rows.filter((row) => this.#textOf(row).toLowerCase().includes(sought))
      : rows;
    const lastPage = Math.max(0, Math.ceil(found.length / PAGE_SIZE) - 1);
    this.#page = Math.min(this.#page, lastPage);
    this.#table.show(found.slice(this.#page * PAGE_SIZE, (this.#page + 1) * PAGE_SIZE), {
      page: this.#page,
      more: this.#page < lastPage,
      total: found.length,
      ifEmpty: sought ? `No ${this.#name} match.` : `No ${this.#name}.`,
    });
  }

  /** @param {number} page */
  #turnTo(page) {
    this.#page = page;
    this.show();
  }
}

/** @param {string} label */
export function searchBox(label) {
  return html("input", { type: "search", placeholder: label, "aria-label": label, maxlength: 200 });
}
