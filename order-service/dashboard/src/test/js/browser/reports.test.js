// Reports as the commands write them, opened as files.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  centreOfInk,
  eventually,
  HOSTILE_ID,
  launchBrowser,
  openPage,
  seeMovement,
} from "../support/browser.js";
import { scratchFolder, yardmaster } from "../support/product.js";

/** @import { Browser, Page } from "playwright-core" */

const PLANT = ["--site", "examples/plant/site.json"];
const BRIEFLY = ["--threads", "1", "--iterations", "500"];

describe("a report", () => {
  const folder = scratchFolder();
  /** @type {Browser} */
  let browser;

  before(async () => {
    browser = await launchBrowser();
  });

  after(() => browser?.close());

  /**
   * @param {string[]} command
   * @param {(page: Page, stdout: string) => Promise<void>} check
   */
  async function withReport(command, check) {
    const file = join(folder, "report.html");
    const stdout = await yardmaster(...command, "--report", file);
    const { page, faults } = await openPage(browser, pathToFileURL(file).href, { offline: true });
    await check(page, stdout);
    assert.deepEqual(faults, []);
    await page.close();
  }

  test("replays a simulation, and shows ids as text", async () => {
    const orders = join(folder, "orders.jsonl");
    const order = {
      id: HOSTILE_ID,
      metadata: { [HOSTILE_ID]: HOSTILE_ID },
      pickup: { node: "goods-in" },
      delivery: { node: "paint" },
    };
    writeFileSync(orders, JSON.stringify(order));
    await withReport(["simulate", ...PLANT, "--orders", orders], async (page) => {
      assert.equal(await page.getByRole("table").getByRole("button").textContent(), HOSTILE_ID);
      assert.equal(await page.locator("img, b").count(), 0);
      assert.equal(await figure(page, "Delivered"), "1");
      await seeMovement(page.locator(".stage canvas").last(), () =>
        page.getByRole("button", { name: "Play" }).click(),
      );
      await seeMovement(page.locator(".gantt canvas"), () => page.locator(".gantt").press("+"));
    });
  });

  test("shows the plan of the front that is picked", async () => {
    await withReport(
      ["solve", "examples/batch/greenhouse.json", ...BRIEFLY],
      async (page, stdout) => {
        /** @type {Required<Api.Plan>} */
        const { front } = JSON.parse(stdout);
        const points = page.getByRole("region", { name: "Pareto front" }).locator("circle");
        await points.last().click();
        assert.equal(await points.count(), front.length);
        const makespan = front[front.length - 1].summary.makespan;
        assert.equal(Number(await figure(page, "Makespan")), Number(makespan.toFixed(2)));
        await eventually("routes", () => centreOfInk(page.locator(".stage canvas").last()));
      },
    );
  });

  test("shows a plan's flights", async () => {
    await withReport(["solve", "examples/batch/drones.json", ...BRIEFLY], async (page, stdout) => {
      /** @type {Api.Plan} */
      const { routes } = JSON.parse(stdout);
      const flown = routes.flatMap(({ flights = [] }) => flights.map(({ order }) => order));
      await page.getByText("Served by air").waitFor();
      await page.getByRole("table", { name: "Routes" }).getByText(`by air: ${flown[0]}`).waitFor();
    });
  });

  test("draws a schedule by machine and by job", async () => {
    await withReport(
      ["schedule", "examples/job-shop.txt", "--time-limit", "0.1"],
      async (page, stdout) => {
        assert.equal(await figure(page, "Makespan"), String(JSON.parse(stdout).makespan));
        const gantt = page.getByRole("region", { name: "By job" }).getByRole("application");
        let x = 90;
        await eventually("a tip on the first job", async () => {
          x += 20;
          await gantt.hover({ position: { x, y: 39 } });
          return /^Job 0 on machine/.test((await page.locator(".tip").allTextContents()).join());
        });
      },
    );
  });

  test("plots a point for each fleet", async () => {
    const orders = ["--orders", "examples/plant/orders.jsonl"];
    await withReport(
      ["simulate", ...PLANT, ...orders, "--fleet-sizes", "2..4", "--effort", "0.1"],
      async (page) => {
        const points = page.getByRole("region", { name: "Mean service time" }).locator("circle");
        await points.first().waitFor();
        // Two vehicles lack the skill to lift.
        assert.equal(await points.count(), 2);
        await page.getByText(/^Not run.*lift/).waitFor();
      },
    );
  });
});

/**
 * @param {Page} page
 * @param {string} name
 */
function figure(page, name) {
  return page
    .locator(".figure", { hasText: new RegExp(`^${name}`) })
    .locator("strong")
    .textContent();
}
