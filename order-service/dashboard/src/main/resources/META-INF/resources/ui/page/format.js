const formats = [0, 1, 2].map(
  (most) => new Intl.NumberFormat("en", { maximumFractionDigits: most }),
);

/**
 * About three significant digits, and all the whole ones.
 *
 * @param {number} value
 */
export function amount(value) {
  const size = Math.abs(value);
  return formats[size >= 100 ? 0 : size >= 10 ? 1 : 2].format(value);
}

/**
 * A result that users compare with others', to two decimals.
 *
 * @param {number} value
 */
export function exact(value) {
  return formats[2].format(value);
}

/**
 * @param {number} number
 * @param {string} noun one that takes a plain "s"
 */
export function count(number, noun) {
  return `${amount(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {number} share from 0 to 1 */
export function percent(share) {
  return `${Math.round(100 * share)}%`;
}

/**
 * A reading of the site's clock, as m:ss or h:mm:ss.
 *
 * @param {number} seconds
 */
export function clock(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  const minutes = Math.floor(whole / 60);
  const rest = String(whole % 60).padStart(2, "0");
  return minutes < 60
    ? `${minutes}:${rest}`
    : `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}:${rest}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  const whole = Math.round(seconds);
  if (whole < 120) {
    return `${formats[1].format(seconds)} s`;
  }
  const [large, small, largeUnit, smallUnit] =
    whole < 7200
      ? [Math.floor(whole / 60), whole % 60, "min", "s"]
      : [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, "h", "min"];
  return `${amount(large)} ${largeUnit}${small ? ` ${small} ${smallUnit}` : ""}`;
}

/** @param {string} text */
export function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @type {Record<string, string>} */
const STATE_NAMES = { pickedUp: "Picked up", stalled: "Paused", brokenDown: "Broken down" };

/** @param {string} state of an order or a vehicle */
export function stateName(state) {
  return STATE_NAMES[state] ?? sentence(state);
}
