import { html } from "../page/dom.js";
import { sentence } from "../page/format.js";
import { messageOf } from "./api.js";

/** @import { Attributes, Child } from "../page/dom.js" */

/**
 * @param {string} label
 * @param {string} name
 * @param {Attributes} attributes
 */
export function field(label, name, attributes = {}) {
  const input = html("input", { name, autocomplete: "off", spellcheck: "false", ...attributes });
  return html("label", {}, html("span", {}, label), input);
}

/**
 * A form that is sent by a function, once at a time, and shows why that failed.
 *
 * @param {Attributes} attributes
 * @param {(entered: (name: string) => string) => Promise<void>} send
 * @param {...Child} content
 */
export function form(attributes, send, ...content) {
  const fault = html("p", { class: "fault", role: "alert" });
  const element = html("form", attributes, ...content, fault);
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (element.ariaBusy !== "true") {
      const values = new FormData(element);
      element.ariaBusy = "true";
      fault.textContent = "";
      try {
        await send((name) => String(values.get(name) ?? ""));
      } catch (refusal) {
        fault.textContent = sentence(messageOf(refusal));
      }
      element.ariaBusy = "false";
    }
  });
  return element;
}

/**
 * @param {string} text
 * @param {string} style
 */
export function submit(text, style = "primary") {
  return html("button", { type: "submit", class: style }, text);
}
