import { button, html } from "../page/dom.js";
import { clock } from "../page/format.js";
import { choice } from "../page/parts.js";

const SPEEDS = [1, 2, 5, 10, 30, 100, 300];
/** The first speed offered plays a run in about so many real seconds, if it is not too fast to follow. */
const WATCHING_SECONDS = 90;
const FASTEST_AT_FIRST = 10;

/** Plays, pauses and seeks through a run. */
export class Player {
  time = 0;
  #end;
  #onTime;
  #speed;
  #frame = 0;
  #toggle = button("Play", () => (this.#frame ? this.pause() : this.#play()), { class: "primary" });
  #reading = html("span", { class: "clock" });
  #slider;

  /**
   * @param {number} end
   * @param {(time: number) => void} onTime
   */
  constructor(end, onTime) {
    this.#end = end;
    this.#onTime = onTime;
    const range = { type: "range", min: 0, max: Math.ceil(end), value: 0, "aria-label": "Time" };
    this.#slider = html("input", range);
    this.#slider.addEventListener("input", () => this.seek(this.#slider.valueAsNumber));
    const wanted = Math.min(FASTEST_AT_FIRST, end / WATCHING_SECONDS);
    this.#speed = choice(
      "Speed",
      SPEEDS.map((speed) => [String(speed), `${speed}×`]),
      () => {},
    );
    this.#speed.value = String(SPEEDS.find((speed) => speed >= wanted));
    this.element = html(
      "div",
      { class: "player" },
      this.#toggle,
      this.#slider,
      this.#reading,
      this.#speed,
    );
  }

  /** @param {number} time */
  seek(time) {
    this.time = Math.max(0, Math.min(this.#end, time));
    this.#slider.valueAsNumber = this.time;
    this.#slider.ariaValueText = clock(this.time);
    this.#reading.textContent = `${clock(this.time)} / ${clock(this.#end)}`;
    this.#onTime(this.time);
  }

  pause() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#toggle.textContent = "Play";
  }

  #play() {
    this.#toggle.textContent = "Pause";
    this.seek(this.time < this.#end ? this.time : 0);
    let before = performance.now();
    const advance = (/** @type {number} */ now) => {
      // A tab that was hidden goes on from where it was.
      const seconds = Math.min(0.25, Math.max(0, now - before) / 1000);
      before = now;
      this.#frame = requestAnimationFrame(advance);
      this.seek(this.time + seconds * Number(this.#speed.value));
      if (this.time >= this.#end) {
        this.pause();
      }
    };
    this.#frame = requestAnimationFrame(advance);
  }
}
