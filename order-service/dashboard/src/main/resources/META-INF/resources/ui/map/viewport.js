/** @import { Bounds } from "./layout.js" */

/** Which part of the site shows where: a pixel is `metres * scale + offset`. */
export class Viewport {
  width = 0;
  height = 0;
  scale = 1;
  offsetX = 0;
  offsetY = 0;
  /** Until the user moves it, the view follows the size of the window. */
  isFitted = true;
  #leastScale = 0;
  #mostScale = Infinity;

  /**
   * @param {Bounds} bounds
   * @param {number} pitch the usual gap between nodes, in metres
   * @param {number} margin in pixels
   */
  fit({ left, top, right, bottom }, pitch, margin) {
    this.scale = Math.min(
      Math.max(1, this.width - 2 * margin) / (right - left + pitch),
      Math.max(1, this.height - 2 * margin) / (bottom - top + pitch),
    );
    this.#leastScale = this.scale / 2;
    this.#mostScale = Math.max(4 * this.scale, 1000 / pitch);
    this.centreOn((left + right) / 2, (top + bottom) / 2);
    this.isFitted = true;
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  centreOn(x, y) {
    this.pan(this.width / 2 - this.x(x), this.height / 2 - this.y(y));
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.offsetX += dx;
    this.offsetY += dy;
    this.isFitted = false;
  }

  /**
   * Keeps what is at the given pixel in its place.
   *
   * @param {number} factor
   * @param {number} x
   * @param {number} y
   */
  zoom(factor, x, y) {
    const scale = Math.min(this.#mostScale, Math.max(this.#leastScale, this.scale * factor));
    const growth = scale / this.scale - 1;
    this.scale = scale;
    this.pan((this.offsetX - x) * growth, (this.offsetY - y) * growth);
  }

  /** @param {number} metres */
  x(metres) {
    return metres * this.scale + this.offsetX;
  }

  /** @param {number} metres */
  y(metres) {
    return metres * this.scale + this.offsetY;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} margin
   */
  shows(x, y, margin) {
    return x > -margin && y > -margin && x < this.width + margin && y < this.height + margin;
  }
}
