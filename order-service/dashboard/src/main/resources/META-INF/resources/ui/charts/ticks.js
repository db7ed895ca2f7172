const TIME_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600, 43200];
const DAY = 86400;

/**
 * The least of 1, 2, 5, 10, 20 … (or a tenth of them, and so on) that is at least `least`.
 *
 * @param {number} least
 */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** @param {number} least */
export function wholeStep(least) {
  return roundStep(Math.max(1, least));
}

/**
 * A step that reads well on a clock.
 *
 * @param {number} least in seconds
 */
export function timeStep(least) {
  return TIME_STEPS.find((step) => step >= least) ?? DAY * wholeStep(least / DAY);
}

/**
 * The multiples of a step in a range.
 *
 * @param {number} low
 * @param {number} high
 * @param {number} step
 */
export function ticks(low, high, step) {
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * step + 0);
}
