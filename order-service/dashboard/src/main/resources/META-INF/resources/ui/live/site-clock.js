/** In real seconds. */
const LEAST_DELAY = 0.4;
const MOST_DELAY = 3;
const DELAY_HALF_LIFE = 15;
/** How much faster or slower than the site's clock the picture may run to make up a difference. */
const MOST_SLEW = 0.3;

/**
 * The site's clock as this page knows it. Vehicles are shown a little in the past, by about as long
 * as reports take to get here, so that each move is known before it is drawn.
 */
export class SiteClock {
  #speed;
  #realSeconds;
  #offset = 0;
  #delay = LEAST_DELAY;
  #shown = -Infinity;
  #shownAt = 0;

  /**
   * @param {{seconds: number, speed: number}} clock
   * @param {() => number} realSeconds
   */
  constructor({ seconds, speed }, realSeconds = () => performance.now() / 1000) {
    this.#speed = speed;
    this.#realSeconds = realSeconds;
    this.#offset = seconds - speed * realSeconds();
  }

  now() {
    return this.#offset + this.#speed * this.#realSeconds();
  }

  /**
   * Takes a reading. One that seems slow was most likely slow to come, so it counts for little.
   *
   * @param {number} seconds
   */
  read(seconds) {
    const error = seconds - this.now();
    this.#offset += error > 0 ? error : error / 10;
  }

  /** @param {number} at the time of a report that has just come */
  heard(at) {
    const lag = (this.now() - at) / this.#speed;
    this.#delay = Math.min(MOST_DELAY, Math.max(this.#delay, lag + 0.05));
  }

  /** The time to draw now. It runs smoothly, except after a long gap between calls. */
  frame() {
    const elapsed = this.#realSeconds() - this.#shownAt;
    this.#shownAt += elapsed;
    this.#delay = Math.max(LEAST_DELAY, this.#delay * 0.5 ** (elapsed / DELAY_HALF_LIFE));
    const step = elapsed * this.#speed;
    const aim = this.now() - this.#delay * this.#speed;
    const error = aim - (this.#shown + step);
    this.#shown =
      Math.abs(error) > 2 * MOST_DELAY * this.#speed
        ? aim
        : this.#shown + step + Math.sign(error) * Math.min(Math.abs(error), MOST_SLEW * step);
    return this.#shown;
  }
}
