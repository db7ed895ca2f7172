import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** @import { Browser, BrowserContextOptions, Locator } from "playwright-core" */

const PATIENCE_MILLIS = 120_000;
const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** An id that would run a script and close an element, if it were ever taken for markup. */
export const HOSTILE_ID = `</script><img src=x onerror="document.title='broken'"><b>"&'/?#`;

/** Starts the browser that CHROMIUM names, or else the one on the PATH. */
export function launchBrowser() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) {
    throw new Error("Install Chromium, or set CHROMIUM to its path");
  }
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args });
}

/**
 * Opens a page in a session of its own, and collects its exceptions and breaches of policy.
 *
 * @param {Browser} browser
 * @param {string} url
 * @param {BrowserContextOptions} options
 */
export async function openPage(browser, url, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  /** @type {string[]} */
  const faults = [];
  page.setDefaultTimeout(PATIENCE_MILLIS);
  page.on("pageerror", (fault) => faults.push(String(fault.stack)));
  page.on("console", (message) => {
    if (message.type() === "error" && !message.text().startsWith("Failed to load resource")) {
      faults.push(message.text());
    }
  });
  await page.goto(url);
  return { page, faults };
}

/**
 * @template Value
 * @param {string} what
 * @param {() => Promise<Value> | Value} probe
 * @returns {Promise<NonNullable<Value>>} its first truthy result
 */
export async function eventually(what, probe) {
  for (const began = Date.now(); Date.now() - began < PATIENCE_MILLIS; ) {
    const value = await probe();
    if (value) {
      return value;
    }
    await new Promise((resume) => setTimeout(resume, 100));
  }
  throw new Error(`Timed out waiting for ${what}`);
}

/**
 * The centre of all that is painted on a canvas, or null if it is blank.
 *
 * @param {Locator} canvas
 */
export function centreOfInk(canvas) {
  return canvas.evaluate((/** @type {HTMLCanvasElement} */ element) => {
    const { width, height } = element;
    const pixels = element.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
    let [x, y, ink] = [0, 0, 0];
    for (let pixel = 0; pixel < width * height; pixel++) {
      if (pixels[4 * pixel + 3] > 0) {
        x += pixel % width;
        y += Math.floor(pixel / width);
        ink++;
      }
    }
    return ink > 0 ? { x: x / ink, y: y / ink } : null;
  });
}

/**
 * Waits until what a canvas shows has shifted.
 *
 * @param {Locator} canvas
 * @param {() => Promise<unknown>} cause
 */
export async function seeMovement(canvas, cause = async () => {}) {
  const before = await eventually("something to be drawn", () => centreOfInk(canvas));
  await cause();
  await eventually("the drawing to move", async () => {
    const now = await centreOfInk(canvas);
    return now && Math.hypot(now.x - before.x, now.y - before.y) > 5;
  });
}
