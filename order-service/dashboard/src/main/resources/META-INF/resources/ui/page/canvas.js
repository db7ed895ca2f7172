/**
 * Clears a canvas and gives its context, which draws in CSS pixels and is sharp on any screen.
 *
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
export function blankContext(canvas, width, height) {
  const [across, down] = [width, height].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== across || canvas.height !== down) {
    canvas.width = across;
    canvas.height = down;
  }
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  context.lineJoin = "round";
  context.textBaseline = "middle";
  return context;
}

/**
 * Shortens a text to a width in the context's font. Ids often differ at the end, so that stays.
 *
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number} width
 */
export function fitText(context, text, width) {
  const full = context.measureText(text).width;
  const letters = [...text];
  const half = Math.max(1, Math.floor((letters.length * width) / full / 2) - 1);
  return full <= width ? text : [...letters.slice(0, half), "…", ...letters.slice(-half)].join("");
}
