import assert from "node:assert/strict";
import { test } from "node:test";
import { ticks, timeStep } from "#ui/charts/ticks.js";
import { Layout } from "#ui/map/layout.js";
import { clock, duration } from "#ui/page/format.js";
import { History } from "#ui/report/history.js";
import { figuresOver } from "#ui/report/run.js";
import { Tours } from "#ui/report/tours.js";

const SITE = {
  id: "corner",
  nodes: [
    { id: "a", x: 0, y: 0 },
    { id: "b", x: 4, y: 0 },
    { id: "c", x: 4, y: 3 },
  ],
  vehicles: [{ id: "v", start: "a", assistants: { speed: 3 } }],
};

test("a trace and its incidents become activities", () => {
  const order = { id: "o", pickup: { node: "b", duration: 2 }, delivery: { node: "c" } };
  const history = new History(
    new Layout(SITE),
    {
      vehicle: SITE.vehicles[0],
      visits: [0, 0, 3, 1, 7, 10, 2, 13, null],
      charges: [
        [3, 1],
        [7, 0.5],
      ],
    },
    [{ order, stopsAt: [7, 13] }],
    [
      { type: "stall", at: 1, seconds: 2 },
      { type: "breakdown", at: 11 },
    ],
  );
  assert.deepEqual(
    history.activities(15).map(({ start, end, state, loaded }) => [start, end, state, loaded]),
    [
      [0, 1, "idle", false],
      [1, 3, "stalled", false],
      [3, 7, "moving", false],
      [7, 9, "serving", true],
      [9, 10, "waiting", true],
      // It broke down at 11, but finished its move.
      [10, 13, "moving", true],
      [13, 15, "brokenDown", false],
    ],
  );
  const { x, charge } = history.placeAt(5);
  assert.deepEqual([x, charge], [2, 0.75]);
});

test("a vehicle that is removed and added again is away in between", () => {
  const vehicle = SITE.vehicles[0];
  const history = new History(
    new Layout(SITE),
    { vehicle, visits: [0, 0, 5, 2, 20, null], charges: [] },
    [],
    [
      { type: "breakdown", at: 2 },
      { type: "removeVehicle", at: 5 },
      { type: "addVehicle", at: 20, vehicle },
    ],
  );
  assert.deepEqual(
    [4, 10, 20].map((time) => history.isPresent(time)),
    [true, false, true],
  );
  assert.deepEqual(
    history.activities(30).map(({ start, end, state }) => [start, end, state]),
    [
      [0, 2, "idle"],
      [2, 5, "brokenDown"],
      [20, 30, "idle"],
    ],
  );
});

test("a flight leaves with its vehicle, and lands after its work and its way back", () => {
  const orders = [
    { id: "near", visit: { node: "b" } },
    { id: "far", visit: { node: "c", duration: 1 } },
  ];
  const route = {
    vehicle: "v",
    stops: [{ order: "near", kind: "visit", at: 6 }],
    flights: [{ assistant: 0, order: "far", from: 0, to: 1, at: 2 }],
    endAt: 6,
  };
  const data = {
    problem: { ...SITE, orders },
    plan: { routes: [route] },
    speeds: { v: 1 },
    ways: {},
  };
  const report = /** @type {Reported.Plan} */ (/** @type {unknown} */ (data));
  const [{ places, sorties }] = new Tours(new Layout(SITE), report).of(report.plan);
  assert.equal(places[1].reachedAt, 4);
  assert.deepEqual(sorties, [
    { assistant: 0, order: "far", way: [0, 2, 1], launch: 0, start: 2, end: 3, landing: 4 },
  ]);
});

test("deliveries are summed by stretches of time", () => {
  const { step, points } = figuresOver([
    { at: 12, service: 10, late: 0 },
    { at: 19, service: 20, late: 3 },
    { at: 300, service: 5, late: 0 },
  ]);
  assert.equal(step, 10);
  assert.deepEqual(points[1], { from: 10, delivered: 2, tardiness: 3, meanServiceTime: 15 });
  assert.deepEqual([points[0].delivered, points[30].delivered], [0, 1]);
});

test("a grid keeps row 0 on top, and any other site has y pointing up", () => {
  const nodes = [
    { id: "0,0", x: 0, y: 0 },
    { id: "0,1", x: 0, y: 1 },
  ];
  const grid = new Layout({ id: "grid", nodes, lanes: [{ from: "0,0", to: "0,1" }], vehicles: [] });
  assert.deepEqual([grid.isGrid, grid.ys[1]], [true, 1]);
  assert.equal(new Layout(SITE).ys[2], -3);
});

test("times read well", () => {
  assert.deepEqual([59.9, 61, 3725].map(clock), ["0:59", "1:01", "1:02:05"]);
  assert.deepEqual([0.26, 119.7, 125, 7380].map(duration), [
    "0.3 s",
    "2 min",
    "2 min 5 s",
    "2 h 3 min",
  ]);
  assert.deepEqual(ticks(50, 250, timeStep(45)), [60, 120, 180, 240]);
});

const ROUND = /** @type {Api.Order} */ ({
  id: "round",
  stops: [
    { kind: "pickup", node: "a", load: 2 },
    { kind: "delivery", node: "East", latest: 1 },
    { kind: "delivery", node: "a" },
    { kind: "visit", node: "b", latest: 9 },
  ],
});

test("a list is loaded until its last delivery, and a run may end between two nodes", () => {
  const history = new History(
    new Layout({ ...SITE, lanes: [{ from: "a", to: "b" }] }),
    { vehicle: SITE.vehicles[0], visits: [0, 0, 0, 1, 4, 4, 0, 8, 8, 1, null, null], charges: [] },
    [{ order: ROUND, stopsAt: [0, 4, 8] }],
    [],
    9,
  );
  assert.deepEqual(
    history.activities(9).map(({ start, end, state, loaded }) => [start, end, state, loaded]),
    [
      [0, 8, "moving", true],
      [8, 9, "moving", false],
    ],
  );
  assert.equal(history.placeAt(9).x, 1);
});

test("a plan's stop is found by its index, and is drawn on the node chosen", () => {
  const stops = [
    { order: "round", kind: "pickup", index: 0, at: 0 },
    { order: "round", kind: "delivery", index: 1, node: "c", at: 5 },
    { order: "round", kind: "delivery", index: 2, at: 10 },
    { order: "round", kind: "visit", index: 3, at: 14 },
  ];
  const data = {
    problem: { ...SITE, orders: [ROUND] },
    plan: { routes: [{ vehicle: "v", stops, endAt: 14 }] },
    speeds: { v: 1 },
    ways: {},
  };
  const report = /** @type {Reported.Plan} */ (/** @type {unknown} */ (data));
  const [{ places }] = new Tours(new Layout(SITE), report).of(report.plan);
  assert.deepEqual(
    places.slice(1).map(({ node, stop }) => [node, stop?.late]),
    [
      [0, 0],
      [2, 0],
      [0, 0],
      [1, 5],
    ],
  );
});
