import { html } from "./dom.js";

/**
 * @typedef {object} Gestures Positions are in pixels from the element's corner.
 * @property {(dx: number, dy: number) => void} pan
 * @property {(factor: number, x: number, y: number) => void} zoom
 * @property {() => void} reset
 * @property {(x: number, y: number) => void} tap
 * @property {(x: number, y: number) => string | null} describe what the pointer is over
 */

export const ZOOM_STEP = 1.5;
const KEY_STEP = 60;
const TAP_SLOP = 4;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * Lets mouse, touch and keyboard pan and zoom an element, and shows a tip under the mouse.
 *
 * @param {HTMLElement} element
 * @param {Gestures} gestures
 * @param {() => boolean} wheelZooms whether the wheel does so even without Ctrl
 */
export function attachGestures(element, gestures, wheelZooms) {
  attachPointers(element, gestures);
  attachTip(element, gestures);
  element.addEventListener(
    "wheel",
    (event) => {
      if (event.ctrlKey || wheelZooms()) {
        event.preventDefault();
        const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
        gestures.zoom(Math.exp(-pixels / 400), ...positionOf(event, element));
      }
    },
    { passive: false },
  );
  element.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && press(event.key, element, gestures)) {
      event.preventDefault();
    }
  });
}

/**
 * @param {string} key
 * @param {HTMLElement} element
 * @param {Gestures} gestures
 */
function press(key, element, gestures) {
  if (key in ARROWS) {
    gestures.pan(ARROWS[key][0] * KEY_STEP, ARROWS[key][1] * KEY_STEP);
  } else if (key === "+" || key === "=" || key === "-") {
    const factor = key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP;
    gestures.zoom(factor, element.clientWidth / 2, element.clientHeight / 2);
  } else if (key === "0") {
    gestures.reset();
  } else {
    return false;
  }
  return true;
}

/**
 * @param {HTMLElement} element
 * @param {Gestures} gestures
 */
function attachPointers(element, gestures) {
  /** @type {Map<number, [number, number]>} */
  const pressed = new Map();
  let travelled = 0;
  element.addEventListener("pointerdown", (event) => {
    const [x, y] = positionOf(event, element);
    const onScrollBar = x > element.clientWidth;
    if (event.button === 0 && !onScrollBar) {
      element.setPointerCapture(event.pointerId);
      travelled = pressed.size === 0 ? 0 : Infinity;
      pressed.set(event.pointerId, [x, y]);
    }
  });
  element.addEventListener("pointermove", (event) => {
    const before = pressed.get(event.pointerId);
    if (before) {
      const [x, y] = positionOf(event, element);
      const other = [...pressed.values()].find((position) => position !== before);
      pressed.set(event.pointerId, [x, y]);
      travelled += Math.hypot(x - before[0], y - before[1]);
      if (other) {
        const gap = Math.hypot(before[0] - other[0], before[1] - other[1]);
        gestures.zoom(Math.hypot(x - other[0], y - other[1]) / Math.max(1, gap), ...other);
      } else {
        gestures.pan(x - before[0], y - before[1]);
      }
    }
  });
  element.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled <= TAP_SLOP) {
      gestures.tap(...positionOf(event, element));
    }
  });
  element.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
}

/**
 * @param {HTMLElement} element
 * @param {Gestures} gestures
 */
function attachTip(element, gestures) {
  const tip = html("div", { class: "tip" });
  element.addEventListener("pointermove", (event) => {
    const text = event.buttons ? null : gestures.describe(...positionOf(event, element));
    if (text === null) {
      tip.remove();
    } else {
      tip.textContent = text;
      document.body.append(tip);
      const left = Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20);
      tip.style.translate = `${left}px ${event.clientY + 16}px`;
    }
  });
  element.addEventListener("pointerleave", () => tip.remove());
}

/**
 * @param {MouseEvent} event
 * @param {HTMLElement} element
 * @returns {[number, number]}
 */
function positionOf(event, element) {
  const box = element.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}
