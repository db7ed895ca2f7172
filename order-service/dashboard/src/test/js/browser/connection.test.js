// What the dashboard does when its server is empty, goes away or changes.

import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import {
  eventually,
  HOSTILE_ID,
  launchBrowser,
  openPage,
  seeMovement,
} from "../support/browser.js";
import { MockService, standing } from "../support/mock-service.js";

/** @import { Browser, Page } from "playwright-core" */

/** @type {Api.Site} */
const SITE = {
  id: HOSTILE_ID,
  nodes: [
    { id: "dock", x: 0, y: 0, map: "ground" },
    { id: "lift", x: 2, y: 0, map: "ground" },
    { id: "loft", x: 2, y: 0, map: "upper" },
    { id: "store", x: 2, y: 3, map: "upper", roles: ["charger"] },
  ],
  lanes: [
    { from: "dock", to: "lift" },
    { from: "loft", to: "store" },
  ],
  vehicles: [{ id: "v1", start: "dock" }],
};

describe("a dashboard", () => {
  /** @type {MockService} */
  let service;
  /** @type {Browser} */
  let browser;
  /** @type {Page} */
  let page;
  /** @type {string[]} */
  let faults;
  const vehicles = () => page.getByRole("table", { name: "Vehicles" }).getByRole("button");
  const see = (/** @type {string} */ text) => page.getByText(text, { exact: true }).waitFor();

  before(async () => {
    service = new MockService(SITE);
    service.isDown = true;
    service.isRegistered = false;
    browser = await launchBrowser();
    ({ page, faults } = await openPage(browser, await service.start()));
  });

  after(async () => {
    await browser?.close();
    service.stop();
  });

  test("waits for its server, and then for a site", async () => {
    await see("Cannot show the site");
    service.isDown = false;
    await see("No site yet");
    service.isRegistered = true;
    await see("No orders yet.");
    assert.equal(await page.getByRole("heading", { level: 1 }).textContent(), HOSTILE_ID);
  });

  test("pans and zooms by keyboard", async () => {
    const site = page.locator(".stage canvas").first();
    const picture = () =>
      site.evaluate((/** @type {HTMLCanvasElement} */ canvas) => canvas.toDataURL());
    // The figures take their room above the map when they come.
    await see("Open orders");
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    const whole = await picture();
    for (const key of ["ArrowLeft", "+"]) {
      await page.getByRole("application").press(key);
      await eventually(`${key} to change the view`, async () => (await picture()) !== whole);
      await page.keyboard.press("0");
      await eventually("the whole site", async () => (await picture()) === whole);
    }
  });

  test("reconnects by itself, and follows the fleet again", async () => {
    service.goDown();
    await see("Reconnecting");
    service.isDown = false;
    await see("Live");
    await seeMovement(page.locator(".stage canvas").last());
  });

  test("keeps the focus on a row while vehicles join and leave", async () => {
    await page.getByRole("tab", { name: "Vehicles" }).click();
    await vehicles().focus();
    service.vehicles.unshift({
      ...standing("v0", "store"),
      state: "idle",
      charge: 0.4,
      charging: true,
    });
    await page.getByRole("row", { name: "v0 Charging store 40%" }).waitFor();
    assert.equal(await page.locator(":focus").textContent(), "v1");
    service.vehicles.pop();
    await eventually("v1 to go", async () => (await vehicles().count()) === 1);
  });

  test("turns to the floor of the vehicle that is selected", async () => {
    await vehicles().click();
    assert.equal(await page.getByLabel("Floor").locator(":checked").textContent(), "upper");
  });

  test("raises no error", () => {
    assert.deepEqual(faults, []);
  });
});
