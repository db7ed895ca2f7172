// Canvases take their colours from the style sheet, so that light and dark are defined once.

const SERIES = 10;
/** @type {Map<string, string>} */
const known = new Map();

/** @param {string} name of a custom property, without its dashes */
export function color(name) {
  let value = known.get(name);
  if (value === undefined) {
    value = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
    known.set(name, value);
  }
  return value;
}

/**
 * @param {number} pixels
 * @param {number} weight
 */
export function font(pixels, weight = 500) {
  return `${weight} ${pixels}px ${color("font")}`;
}

/**
 * The name of the colour for the route, job or planner with this number.
 *
 * @param {number} index
 */
export function series(index) {
  return `series-${index % SERIES}`;
}

/** @param {() => void} redraw */
export function onThemeChange(redraw) {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
    known.clear();
    redraw();
  });
}
