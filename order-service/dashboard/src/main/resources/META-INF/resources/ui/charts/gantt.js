import { blankContext, fitText } from "../page/canvas.js";
import { html } from "../page/dom.js";
import { attachGestures } from "../page/gestures.js";
import { card, legend, zoomButtons } from "../page/parts.js";
import { color, font, onThemeChange } from "../page/theme.js";
import { ticks } from "./ticks.js";

/** @import { LegendEntry } from "../page/parts.js" */

/**
 * @typedef {object} Bar
 * @property {number} start
 * @property {number} end
 * @property {string} color
 * @property {string} title
 * @property {string} [label] written on it, where it fits
 * @property {"faint" | "thin"} [look]
 */

/**
 * @typedef {object} Row
 * @property {string} label
 * @property {() => Bar[]} bars asked for only once the row is in view; later ones are on top
 * @property {string} [vehicle]
 */

/**
 * @typedef {object} GanttOptions
 * @property {string} title
 * @property {(time: number) => string} format
 * @property {(least: number) => number} step
 * @property {(LegendEntry | false)[]} legend
 * @property {(row: Row, time: number | null) => void} [onPick] the time is null on a row's label
 */

const ROW = 26;
const AXIS = 26;
const RIGHT_MARGIN = 24;
const MOST_ROWS_IN_VIEW = 20;
const LEAST_BAR = 1.5;

/** Rows of bars along a time axis. It draws only the rows in view, so it takes any number. */
export class Gantt {
  #options;
  #canvas = html("canvas");
  #cursor = html("div", { class: "cursor", hidden: true });
  #sheet = html("div", {}, html("div", { class: "pinned" }, this.#canvas, this.#cursor));
  #window;
  /** @type {Row[]} */
  #rows = [];
  /** @type {Map<Row, Bar[]>} */
  #bars = new Map();
  #end = 1;
  #from = 0;
  #span = 1;
  #labelWidth = 0;
  #width = 0;
  /** @type {number | null} */
  #time = null;
  /** @type {string | undefined} */
  #marked;

  /** @param {GanttOptions} options */
  constructor(options) {
    this.#options = options;
    const label = `${options.title}. Arrow keys pan, plus and minus zoom, and 0 shows all of it.`;
    const attributes = { class: "gantt", tabindex: 0, role: "application", "aria-label": label };
    this.#window = html("div", attributes, this.#sheet);
    const reset = () => this.#showSpan(0, this.#end);
    attachGestures(
      this.#window,
      {
        pan: (dx, dy) => {
          this.#window.scrollTop -= dy;
          this.#showSpan(this.#timeAt(this.#labelWidth - dx), this.#span);
        },
        zoom: (factor, x) => this.#zoom(factor, x),
        reset,
        tap: (x, y) => {
          const row = this.#rowAt(y);
          if (row) {
            options.onPick?.(row, x < this.#labelWidth ? null : this.#timeAt(x));
          }
        },
        describe: (x, y) => this.#describe(x, y),
      },
      () => false,
    );
    this.#window.addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(this.#window);
    onThemeChange(() => this.#draw());
    const zoom = zoomButtons((factor) => this.#zoom(factor, this.#width / 2), reset);
    const footer = html("footer", {}, legend(options.legend));
    this.element = card(options.title, zoom, this.#window, footer);
  }

  /**
   * @param {Row[]} rows
   * @param {number} end
   */
  show(rows, end) {
    this.#rows = rows;
    this.#bars.clear();
    this.#end = end || 1;
    const longest = rows.reduce((most, { label }) => Math.max(most, label.length), 2);
    this.#labelWidth = Math.min(150, 28 + 7 * longest);
    this.#sheet.style.height = `${AXIS + ROW * rows.length}px`;
    this.#window.style.height = `${AXIS + ROW * Math.min(rows.length, MOST_ROWS_IN_VIEW)}px`;
    this.#showSpan(0, this.#end);
    return this;
  }

  /** @param {string | undefined} vehicle whose rows stand out */
  mark(vehicle) {
    this.#marked = vehicle;
    const top = ROW * this.#rows.findIndex((row) => vehicle && row.vehicle === vehicle);
    const { scrollTop, clientHeight } = this.#window;
    if (top >= 0 && (top < scrollTop || top + ROW + AXIS > scrollTop + clientHeight)) {
      this.#window.scrollTop = top - clientHeight / 2;
    }
    this.#draw();
  }

  /** @param {number | null} time */
  setCursor(time) {
    this.#time = time;
    this.#cursor.hidden = time === null || time < this.#from || time > this.#from + this.#span;
    this.#cursor.style.translate = `${this.#xOf(time ?? 0)}px`;
  }

  /**
   * @param {number} factor
   * @param {number} x
   */
  #zoom(factor, x) {
    const span = Math.min(this.#end, Math.max(Math.min(5, this.#end), this.#span / factor));
    const fixed = this.#timeAt(x);
    this.#showSpan(fixed - ((fixed - this.#from) * span) / this.#span, span);
  }

  /**
   * @param {number} from
   * @param {number} span
   */
  #showSpan(from, span) {
    this.#span = span;
    this.#from = Math.max(0, Math.min(this.#end - span, from));
    this.#draw();
  }

  #draw() {
    const { clientWidth: width, clientHeight: height, scrollTop } = this.#window;
    if (width === 0) {
      return;
    }
    this.#width = width;
    this.#canvas.style.height = `${height}px`;
    const context = blankContext(this.#canvas, width, height);
    this.#drawAxis(context, height);
    context.save();
    context.beginPath();
    context.rect(0, AXIS, width, height);
    context.clip();
    const first = Math.floor(scrollTop / ROW);
    this.#rows.slice(first, first + MOST_ROWS_IN_VIEW + 1).forEach((row, index) => {
      this.#drawRow(context, row, AXIS + (first + index) * ROW - scrollTop);
    });
    context.restore();
    this.setCursor(this.#time);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} height
   */
  #drawAxis(context, height) {
    const step = this.#options.step((80 * this.#span) / this.#plotWidth());
    context.font = font(11, 400);
    context.textAlign = "center";
    for (const tick of ticks(this.#from, this.#from + this.#span, step)) {
      context.fillStyle = color("line");
      context.fillRect(Math.round(this.#xOf(tick)), AXIS - 4, 1, height);
      context.fillStyle = color("muted");
      context.fillText(this.#options.format(tick), this.#xOf(tick), AXIS / 2 - 1);
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Row} row
   * @param {number} top
   */
  #drawRow(context, row, top) {
    if (row.vehicle && row.vehicle === this.#marked) {
      context.fillStyle = color("accent-fill");
      context.fillRect(0, top, this.#width, ROW);
    }
    context.font = font(12);
    context.textAlign = "left";
    context.fillStyle = color("text");
    context.fillText(fitText(context, row.label, this.#labelWidth - 20), 14, top + ROW / 2);
    context.font = font(11, 600);
    context.textAlign = "center";
    for (const bar of this.#barsOf(row)) {
      if (bar.end >= this.#from && bar.start <= this.#from + this.#span) {
        const left = Math.max(this.#labelWidth, this.#xOf(bar.start));
        const full = Math.min(this.#width - RIGHT_MARGIN, this.#xOf(bar.end)) - left;
        const width = Math.max(LEAST_BAR, bar.label ? full - 1 : full);
        const inset = bar.look === "thin" ? 11 : 4;
        context.globalAlpha = bar.look === "faint" ? 0.3 : 1;
        context.fillStyle = color(bar.color);
        context.fillRect(left, top + inset, width, ROW - 2 * inset);
        context.globalAlpha = 1;
        if (bar.label && width > 9 && context.measureText(bar.label).width < width - 3) {
          context.fillStyle = color("surface");
          context.fillText(bar.label, left + width / 2, top + ROW / 2 + 0.5);
        }
      }
    }
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #describe(x, y) {
    const row = this.#rowAt(y);
    if (!row || x < this.#labelWidth) {
      return row?.label ?? null;
    }
    const bar = this.#barsOf(row).findLast(
      ({ start, end }) => this.#xOf(start) - 1 <= x && x <= this.#xOf(end) + LEAST_BAR,
    );
    const { format } = this.#options;
    return bar ? `${bar.title}\n${format(bar.start)} to ${format(bar.end)}` : null;
  }

  /** @param {Row} row */
  #barsOf(row) {
    const bars = this.#bars.get(row) ?? row.bars();
    this.#bars.set(row, bars);
    return bars;
  }

  /** @param {number} y */
  #rowAt(y) {
    return y < AXIS
      ? undefined
      : this.#rows.at(Math.floor((y - AXIS + this.#window.scrollTop) / ROW));
  }

  #plotWidth() {
    return Math.max(1, this.#width - this.#labelWidth - RIGHT_MARGIN);
  }

  /** @param {number} time */
  #xOf(time) {
    return this.#labelWidth + ((time - this.#from) / this.#span) * this.#plotWidth();
  }

  /** @param {number} x */
  #timeAt(x) {
    return this.#from + ((x - this.#labelWidth) / this.#plotWidth()) * this.#span;
  }
}
