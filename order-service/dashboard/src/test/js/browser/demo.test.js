// The dashboard on the real services, as `up` runs them.

import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import {
  eventually,
  HOSTILE_ID,
  launchBrowser,
  openPage,
  seeMovement,
} from "../support/browser.js";
import { up } from "../support/product.js";

/** @import { Browser, Page } from "playwright-core" */

const OPERATOR = "operator-key-of-the-test";
const VIEWER = "viewer-key-of-the-test";
/** Two stations of the demo warehouse. */
const [PICKUP, DELIVERY] = ["4,1", "9,5"];

describe("the demo", () => {
  /** @type {Awaited<ReturnType<typeof up>>} */
  let server;
  /** @type {Browser} */
  let browser;
  /** @type {Page} */
  let page;
  /** @type {string[]} */
  let faults;
  const details = () => page.getByRole("region", { name: "Details" });
  const seeState = (/** @type {string} */ state) =>
    details().locator("header").getByText(state, { exact: true }).waitFor();

  before(async () => {
    const keys = { YARDMASTER_API_KEYS: `${OPERATOR}:operator,${VIEWER}:viewer` };
    server = await up(["--speed", "4", "--effort", "0.2"], keys);
    browser = await launchBrowser();
    ({ page, faults } = await openPage(browser, server.url));
  });

  after(async () => {
    await browser?.close();
    await server?.stop();
  });

  test("asks for a key, and takes only a right one", async () => {
    await signIn(page, "a-wrong-key");
    await page.getByText("That key was not accepted").waitFor();
    await signIn(page, OPERATOR);
    await page.getByText("Live", { exact: true }).waitFor();
  });

  test("shows vehicles moving", async () => {
    await seeMovement(page.locator(".stage canvas").last());
  });

  test("delivers an added order, whose id shows as text", async () => {
    await addOrder(page, {
      "Order id": HOSTILE_ID,
      "Pickup node or station": PICKUP,
      "Delivery node or station": DELIVERY,
      Priority: "10",
    });
    await seeState("Delivered");
    assert.equal(await details().getByRole("heading").textContent(), `Order ${HOSTILE_ID}`);
    assert.match(
      await details().getByRole("list").innerText(),
      /Accepted.*Assigned.*Picked up.*Delivered/s,
    );
    await page.getByRole("searchbox", { name: "Search orders" }).fill("<IMG");
    const ids = page.getByRole("table", { name: "Orders" }).getByRole("button");
    await eventually("the search", async () => (await ids.count()) === 1);
    assert.equal(await ids.textContent(), HOSTILE_ID);
    assert.equal(await page.locator("img, b").count(), 0);
  });

  test("charts what was delivered", async () => {
    await page.getByRole("region", { name: "Throughput" }).locator("rect").first().waitFor();
  });

  test("keeps a refused order in its form, with the reason", async () => {
    await addOrder(page, { "Pickup node or station": PICKUP, "Delivery node or station": "moon" });
    await page.getByRole("dialog").getByText('unknown node "moon"').waitFor();
    await page.keyboard.press("Escape");
  });

  test("says why an order waits, and withdraws it", async () => {
    const order = { id: "second", after: ["never-sent"], visit: { node: PICKUP } };
    await page.request.post(`${server.url}v1/sites/default/orders`, {
      headers: { Authorization: `Bearer ${OPERATOR}` },
      data: order,
    });
    await page.getByRole("searchbox", { name: "Search orders" }).fill("second");
    const table = page.getByRole("table", { name: "Orders" });
    await table.getByText("never-sent").waitFor();
    await table.getByRole("button", { name: "second" }).click();
    await details().getByRole("button", { name: "Withdraw order" }).click();
    await seeState("Withdrawn");
  });

  test("closes a lane by keyboard alone", async () => {
    await page.keyboard.press("Escape");
    await page.keyboard.press("f");
    await page.keyboard.type("0,0");
    await page.keyboard.press("Enter");
    await tabTo(page, "↔ 1,0");
    await page.keyboard.press("Enter");
    await seeState("Open");
    await tabTo(page, "Close lane");
    await page.keyboard.press("Enter");
    await seeState("Closed");
  });

  test("shows a vehicle's reservations, and pauses it", async () => {
    await page.getByRole("tab", { name: "Vehicles" }).click();
    await page
      .getByRole("table", { name: "Vehicles" })
      .getByRole("button", { name: "3", exact: true })
      .click();
    await details().getByText("Reserved", { exact: true }).waitFor();
    await details().getByRole("button", { name: "Pause" }).click();
    await seeState("Paused");
  });

  test("raises no error, and breaks no policy", () => {
    assert.deepEqual(faults, []);
  });

  test("gives a viewer no controls", async () => {
    await page.getByRole("button", { name: "Sign out" }).click();
    await signIn(page, VIEWER);
    await page.getByRole("tab", { name: "Vehicles" }).click();
    await page.getByRole("table", { name: "Vehicles" }).getByRole("button").first().click();
    await details().getByText("Reserved", { exact: true }).waitFor();
    assert.equal(await page.locator("form").count(), 0);
    assert.equal(await page.getByRole("button", { name: "Add order" }).count(), 0);
  });
});

/**
 * @param {Page} page
 * @param {string} key
 */
async function signIn(page, key) {
  await page.getByLabel("API key").fill(key);
  await page.keyboard.press("Enter");
}

/**
 * @param {Page} page
 * @param {Record<string, string>} fields
 */
async function addOrder(page, fields) {
  await page.getByRole("banner").getByRole("button", { name: "Add order" }).click();
  for (const [label, value] of Object.entries(fields)) {
    await page.getByLabel(label).fill(value);
  }
  await page.getByRole("dialog").getByRole("button", { name: "Add order" }).click();
}

/**
 * @param {Page} page
 * @param {string} text
 */
function tabTo(page, text) {
  return eventually(`the focus to reach ${text}`, async () => {
    await page.keyboard.press("Tab");
    return (await page.evaluate(() => document.activeElement?.textContent)) === text;
  });
}
