// Measures the dashboard's frames on a large warehouse, with all of its vehicles moving.

import { cpus } from "node:os";
import { launchBrowser, openPage } from "./support/browser.js";
import { MockService } from "./support/mock-service.js";
import { yardmaster } from "./support/product.js";

/** @import { Page } from "playwright-core" */

const SECONDS = 10;
const vehicles = Number(process.argv[2] ?? 2000);
const size = ["--vehicles", String(vehicles), "--cells", String(14 * vehicles)];
/** @type {Api.Site} */
const site = JSON.parse(await yardmaster("generate", "warehouse", ...size));
// Spread over the site, as they are at work, and not in their parking places.
site.vehicles.forEach((vehicle, index) => {
  vehicle.start = site.nodes[(index * 7919) % site.nodes.length].id;
});
const service = new MockService(site);
const browser = await launchBrowser();
const viewport = { width: 1920, height: 1080 };
const { page } = await openPage(browser, await service.start(), { viewport });
const stage = page.getByRole("application");
await page.getByText("Live", { exact: true }).waitFor();
await page.getByRole("tab", { name: "Vehicles" }).click();
await frameMillis(page, 3);

console.log(
  `${vehicles} vehicles on ${site.nodes.length} nodes; Chromium ${browser.version()} with no GPU`,
);
console.log(`${cpus().length} cores of ${cpus()[0].model}\n`);
console.log("| View | Frames a second | Median frame | p99 frame |\n| --- | --- | --- | --- |");
await measure("The whole site");
await page.getByRole("button", { name: "Congestion" }).click();
await measure("The same, with congestion");
await measure("The same, while panning", true);
await page.getByRole("button", { name: "Congestion" }).click();
for (const key of ["0", "+", "+"]) {
  await stage.press(key);
}
await measure("Zoomed in two steps");
await browser.close();
service.stop();

/** @param {string} view */
async function measure(view, panning = false) {
  await frameMillis(page, 1);
  const frames = await frameMillis(page, SECONDS, panning);
  const sorted = frames.toSorted((a, b) => a - b);
  const quantile = (/** @type {number} */ share) =>
    `${sorted[Math.floor(share * sorted.length)].toFixed(0)} ms`;
  const rate = (1000 * frames.length) / frames.reduce((sum, millis) => sum + millis);
  console.log(`| ${view} | ${rate.toFixed(0)} | ${quantile(0.5)} | ${quantile(0.99)} |`);
}

/**
 * The time from each frame to the next.
 *
 * @param {Page} page
 * @param {number} seconds
 */
function frameMillis(page, seconds, panning = false) {
  return page.evaluate(
    async ({ seconds, panning }) => {
      /** @type {number[]} */
      const times = [await new Promise(requestAnimationFrame)];
      while (times[times.length - 1] - times[0] < 1000 * seconds) {
        if (panning) {
          const key = times.length % 8 < 4 ? "ArrowLeft" : "ArrowRight";
          document.querySelector(".stage")?.dispatchEvent(new KeyboardEvent("keydown", { key }));
        }
        times.push(await new Promise(requestAnimationFrame));
      }
      return times.slice(1).map((time, index) => time - times[index]);
    },
    { seconds, panning },
  );
}
