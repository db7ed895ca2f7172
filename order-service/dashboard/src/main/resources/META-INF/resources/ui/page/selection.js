import { html } from "./dom.js";

/**
 * A button that selects something, for {@link onSelect} to hear.
 *
 * @param {Picked["kind"]} kind
 * @param {string} id
 * @param {string} text
 */
export function link(kind, id, text = id) {
  const attributes = {
    type: "button",
    class: "link",
    "data-kind": kind,
    "data-id": id,
    title: text,
  };
  return html("button", attributes, text);
}

/**
 * Hears of the links within an element. A click on a table's row counts for its first cell's link.
 *
 * @param {HTMLElement} element
 * @param {(picked: Picked) => void} select
 */
export function onSelect(element, select) {
  element.addEventListener("click", ({ target }) => {
    const source =
      target instanceof Element &&
      (target.closest(".link") ?? target.closest("tr")?.querySelector("td:first-child .link"));
    if (source instanceof HTMLElement || source instanceof SVGElement) {
      select(/** @type {Picked} */ ({ kind: source.dataset.kind, id: source.dataset.id }));
    }
  });
}
