import assert from "node:assert/strict";
import { test } from "node:test";
import { eventParser } from "#ui/live/event-stream.js";
import { Fleet } from "#ui/live/fleet.js";
import { SiteClock } from "#ui/live/site-clock.js";
import { Layout } from "#ui/map/layout.js";
import { standing } from "../support/mock-service.js";

/** Nodes 4 m apart in a row; the second lane is slow. */
const SITE = {
  id: "row",
  nodes: ["a", "b", "c", "d"].map((id, index) => ({ id, x: 4 * index, y: 0 })),
  lanes: [
    { from: "a", to: "b" },
    { from: "b", to: "c", maxSpeed: 1 },
    { from: "c", to: "d" },
  ],
  vehicles: [{ id: "v", start: "a", speed: 2 }],
};

function fleetOnA() {
  const fleet = new Fleet(new Layout(SITE));
  fleet.describe(SITE.vehicles);
  const seeOn = (/** @type {string} */ node, /** @type {number} */ at) =>
    fleet.takeSnapshot({ at, vehicles: [standing("v", node)], closedLanes: [] });
  const xAt = (/** @type {number} */ time) => {
    fleet.placeAt(time);
    return fleet.markers[0].x;
  };
  seeOn("a", 0);
  return { fleet, seeOn, xAt };
}

test("events are read wherever the stream is cut", () => {
  const text =
    'id:1\nevent:moves\ndata:[1]\n\n:quiet\n\nevent: incident\r\ndata: {"a":"data:"}\r\n\r\n';
  for (let cut = 0; cut <= text.length; cut++) {
    /** @type {unknown[]} */
    const heard = [];
    const parse = eventParser((name, data) => heard.push([name, data]));
    parse(text.slice(0, cut));
    parse(text.slice(cut));
    assert.deepEqual(heard, [
      ["moves", [1]],
      ["incident", { a: "data:" }],
    ]);
  }
});

test("a vehicle is drawn at its speed, or at its lane's limit", () => {
  const { fleet, xAt } = fleetOnA();
  fleet.takeMove(["v", "departed", "b", 10]);
  fleet.takeMove(["v", "arrived", "b", 12]);
  fleet.takeMove(["v", "departed", "c", 13]);
  assert.deepEqual([9, 11, 12.5, 14, 99].map(xAt), [0, 2, 4, 5, 8]);
});

test("neither a late arrival nor an older snapshot moves a vehicle back", () => {
  const { fleet, seeOn, xAt } = fleetOnA();
  fleet.takeMove(["v", "departed", "b", 10]);
  fleet.takeMove(["v", "arrived", "b", 18]);
  seeOn("a", 9);
  assert.equal(xAt(14), 4);
});

test("snapshots place a vehicle whose moves were missed", () => {
  const { fleet, seeOn, xAt } = fleetOnA();
  fleet.takeMove(["v", "departed", "b", 1]);
  fleet.streamBroke();
  seeOn("d", 20);
  assert.equal(xAt(20), 12);
});

test("a vehicle that was put elsewhere is shown there", () => {
  const { fleet, seeOn, xAt } = fleetOnA();
  fleet.takeMove(["v", "departed", "b", 1]);
  seeOn("d", 20);
  seeOn("d", 21);
  assert.equal(xAt(21), 12);
});

test("the picture falls behind as far as reports lag, and never runs backward", () => {
  let real = 100;
  const clock = new SiteClock({ seconds: 0, speed: 10 }, () => real);
  let shown = clock.frame();
  assert.equal(shown, -4);
  for (let frame = 0; frame < 600; frame++) {
    real += 1 / 60;
    clock.heard(clock.now() - 20);
    const next = clock.frame();
    assert.ok(next > shown);
    shown = next;
  }
  assert.ok(Math.abs(clock.now() - shown - 20.5) < 0.1);
});
