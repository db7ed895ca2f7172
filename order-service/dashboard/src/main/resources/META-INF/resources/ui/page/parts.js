// Small pieces that the dashboard and the reports both show.

import { button, html, svg } from "./dom.js";
import { stateName } from "./format.js";
import { ZOOM_STEP } from "./gestures.js";

/** @import { Child } from "./dom.js" */

export function brand() {
  const mark = svg(
    "svg",
    { viewBox: "0 0 24 24", "aria-hidden": "true" },
    svg("rect", { width: 24, height: 24, rx: 6 }),
    svg("path", { d: "M7 6v3l5 4v5M17 6v3l-5 4" }),
  );
  return html("span", { class: "brand" }, mark, "Yardmaster");
}

/**
 * A headline number.
 *
 * @param {string} name
 * @param {string} value
 * @param {string} note
 * @param {boolean} alarming
 */
export function figure(name, value, note = "", alarming = false) {
  return html(
    "div",
    { class: alarming ? "figure alarming" : "figure" },
    html("dt", {}, name),
    html("dd", {}, html("strong", {}, value), html("span", {}, note)),
  );
}

/**
 * @param {string} title
 * @param {Child} aside shown beside the title
 * @param {...Child} content
 */
export function card(title, aside, ...content) {
  const heading = html("header", {}, html("h2", {}, title), aside);
  return html("section", { class: "card", "aria-label": title }, heading, ...content);
}

/** @param {string} state of an order or a vehicle */
export function badge(state) {
  return html("span", { class: "badge", "data-color": state }, stateName(state));
}

/** @typedef {[text: string, color: string, shape?: string]} LegendEntry */

/** @param {(LegendEntry | false)[]} entries */
export function legend(entries) {
  const items = entries
    .filter((entry) => entry !== false)
    .map(([text, color, shape]) => html("li", {}, swatch(color, shape), text));
  return html("ul", { class: "legend", "aria-label": "Legend" }, ...items);
}

/**
 * @param {string} color
 * @param {string} shape dot, ring, square, frame, faint, line or dashes
 */
export function swatch(color, shape = "dot") {
  return html("i", { class: `swatch ${shape}`, "data-color": color });
}

/**
 * @param {(factor: number) => void} zoom
 * @param {() => void} reset
 */
export function zoomButtons(zoom, reset) {
  return html(
    "div",
    { class: "joined" },
    button("−", () => zoom(1 / ZOOM_STEP), { "aria-label": "Zoom out" }),
    button("+", () => zoom(ZOOM_STEP), { "aria-label": "Zoom in" }),
    button("Fit", reset),
  );
}

/**
 * @param {string} label
 * @param {[value: string, text: string][]} options
 * @param {(value: string) => void} onChange
 */
export function choice(label, options, onChange) {
  const items = options.map(([value, text]) => html("option", { value }, text));
  const select = html("select", { "aria-label": label }, ...items);
  select.addEventListener("change", () => onChange(select.value));
  return select;
}

/**
 * Names and values in two columns. Those with no value are left out.
 *
 * @param {[name: string, value: Child][]} rows
 */
export function facts(rows) {
  const cells = rows
    .filter(([, value]) => value)
    .flatMap(([name, value]) => [html("dt", {}, name), html("dd", {}, value)]);
  return html("dl", { class: "facts" }, ...cells);
}
