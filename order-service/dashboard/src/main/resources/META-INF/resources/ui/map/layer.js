import { blankContext } from "../page/canvas.js";
import { html } from "../page/dom.js";

/** @import { Viewport } from "./viewport.js" */

const REST_MILLIS = 150;

/**
 * A canvas that is drawn only when it must be. If drawing is slow, the old picture is slid and
 * stretched while the view moves, and drawn anew when the view rests.
 */
export class Layer {
  canvas = html("canvas");
  #view;
  #paint;
  #isSlow;
  #stale = true;
  #drawnAt = { scale: 1, offsetX: 0, offsetY: 0 };
  #timer = 0;

  /**
   * @param {Viewport} view
   * @param {(context: CanvasRenderingContext2D) => void} paint
   * @param {boolean} isSlow
   */
  constructor(view, paint, isSlow) {
    this.#view = view;
    this.#paint = paint;
    this.#isSlow = isSlow;
  }

  invalidate() {
    this.#stale = true;
  }

  /** @param {boolean} viewMoved since the last call */
  update(viewMoved) {
    if (this.canvas.hidden) {
      return;
    }
    if (this.#stale || (viewMoved && !this.#isSlow)) {
      this.#draw();
    } else if (viewMoved) {
      const growth = this.#view.scale / this.#drawnAt.scale;
      const dx = this.#view.offsetX - growth * this.#drawnAt.offsetX;
      const dy = this.#view.offsetY - growth * this.#drawnAt.offsetY;
      this.canvas.style.transform = `translate(${dx}px, ${dy}px) scale(${growth})`;
      clearTimeout(this.#timer);
      this.#timer = window.setTimeout(() => this.#draw(), REST_MILLIS);
    }
  }

  #draw() {
    const { width, height, scale, offsetX, offsetY } = this.#view;
    clearTimeout(this.#timer);
    this.#paint(blankContext(this.canvas, width, height));
    this.canvas.style.transform = "";
    this.#drawnAt = { scale, offsetX, offsetY };
    this.#stale = false;
  }
}
