import { messageOf } from "./api.js";

const LONGEST_PAUSE_MILLIS = 8000;

/** Does a task over and over, one run at a time, and more slowly while it fails. */
export class Repeat {
  /**
   * Why the last run failed, if it did.
   *
   * @type {string | null}
   */
  fault = null;
  #wake = () => {};
  #wanted = false;

  /**
   * @param {() => Promise<void>} task
   * @param {number} millis between runs
   */
  constructor(task, millis) {
    document.addEventListener("visibilitychange", () => this.now());
    queueMicrotask(() => this.#run(task, millis));
  }

  /** Cuts the pause short. A run that is under way is followed by another at once. */
  now() {
    this.#wanted = true;
    this.#wake();
  }

  /**
   * @param {() => Promise<void>} task
   * @param {number} millis
   */
  async #run(task, millis) {
    for (let failures = 0; ; ) {
      this.#wanted = false;
      try {
        if (!document.hidden) {
          await task();
          this.fault = null;
          failures = 0;
        }
      } catch (fault) {
        this.fault = messageOf(fault);
        failures++;
      }
      const pause = Math.min(Math.max(millis, LONGEST_PAUSE_MILLIS), millis * 2 ** failures);
      if (!this.#wanted) {
        await new Promise((resume) => {
          this.#wake = () => resume(null);
          setTimeout(resume, pause);
        });
      }
    }
  }
}
