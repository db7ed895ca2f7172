// What the details panel says of an order, a vehicle, a node and a lane.

import { html } from "../page/dom.js";
import { amount, clock, count, duration, percent, sentence, stateName } from "../page/format.js";
import { deliveryOf, entriesOf, nodesOf, stopsOf } from "../page/orders.js";
import { badge, facts } from "../page/parts.js";
import { link } from "../page/selection.js";
import { stateOf } from "./fleet.js";
import { finishOf } from "./order-list.js";

/** @import { Child } from "../page/dom.js" */
/** @import { LiveSite } from "./live-site.js" */

/** @typedef {{title: string, state?: string, content: Child[]}} Description */

/** @type {Record<string, string>} */
const EVENT_NAMES = {
  changed: "Changed",
  changeRefused: "Change refused",
  withdrawalRefused: "Withdrawal refused",
};

/**
 * @param {LiveSite} site
 * @param {string} id
 * @param {Api.OrderStatus | null | undefined} status
 * @returns {Description}
 */
export function describeOrder(site, id, status) {
  const title = `Order ${id}`;
  if (!status) {
    return {
      title,
      content: [remark(status === null ? "The server has no such order." : "Loading…")],
    };
  }
  const { order, state, vehicle, waiting, pending } = status;
  const lastStart = status.stops?.at(-1)?.startedAt ?? 0;
  const delivery = order && state === "delivered" ? deliveryOf(order, lastStart) : null;
  const history = status.history.map((entry) =>
    html(
      "li",
      {},
      html(
        "time",
        { datetime: entry.time, title: new Date(entry.time).toLocaleString() },
        clock(entry.at),
      ),
      entry.event ? (EVENT_NAMES[entry.event] ?? entry.event) : stateName(entry.state),
      html(
        "span",
        { class: "muted" },
        entry.vehicle && !entry.event ? `vehicle ${entry.vehicle}` : entry.reason,
        entry.author && ` (by ${entry.author})`,
      ),
    ),
  );
  const content = [
    why(status.reason),
    facts([
      ...stopFacts(status),
      ["Vehicle", vehicle && link("vehicle", vehicle)],
      ["Behind", waiting?.behindVehicle && link("vehicle", waiting.behindVehicle)],
      ["After", links("order", order?.after ?? [])],
      ["Finish", finishOf(status, site.clock.now())],
      ["Took", delivery && duration(delivery.service)],
      ["Late by", delivery && delivery.late > 0 && duration(delivery.late)],
      ["Load", (order?.load ?? 1) !== 1 && amount(order?.load ?? 1)],
      ["Priority", order?.priority ? String(order.priority) : null],
      ["Needs", order?.skills?.join(", ")],
      ["Metadata", lines(entriesOf(order?.metadata))],
      ["Asked for", pending && `a ${pending}`],
    ]),
    html("ol", { class: "history", "aria-label": "History" }, ...history),
  ];
  return { title, state, content };
}

/**
 * @param {Api.OrderStatus} status
 * @returns {[string, Child][]}
 */
function stopFacts(status) {
  const stops = stopsOf(status.order, nodesOf(status));
  return stops.map(({ kind, node, latest, load, parameters }, index) => {
    const { station, state, startedAt = 0 } = status.stops?.[index] ?? {};
    const notes = [
      station && `in ${station}`,
      status.order?.stops && kind !== "visit" && `load ${amount(load ?? 1)}`,
      latest != null && `by ${clock(latest)}`,
      state === "started" && "under way",
      state === "finished" && `✓ ${clock(startedAt)}`,
    ];
    return [
      (stops.length > 2 ? `${index + 1} ` : "") + sentence(kind),
      html(
        "span",
        {},
        link("node", node),
        ...notes.map((note) => note && `, ${note}`),
        lines(entriesOf(parameters), "muted"),
      ),
    ];
  });
}

/**
 * @param {string[]} texts
 * @param {string} [style]
 */
function lines(texts, style) {
  return (
    texts.length > 0 && html("div", { class: style }, ...texts.map((text) => html("div", {}, text)))
  );
}

/**
 * @param {LiveSite} site
 * @param {string} id
 * @param {Api.Reservation | undefined} reservation
 * @returns {Description}
 */
export function describeVehicle({ fleet }, id, reservation) {
  const title = `Vehicle ${id}`;
  const status = fleet.memberOf(id)?.status;
  if (!status) {
    return { title, content: [remark("It is not in the fleet.")] };
  }
  const { node, aboard, charge, waiting } = status;
  const { type, speed = 1, capacity = 1, skills = [] } = fleet.descriptionOf(id) ?? {};
  const steps = reservation?.steps ?? [];
  const released = steps.filter((step) => step.released).length;
  const stops = steps.flatMap(({ stop, start }) =>
    stop
      ? [
          html(
            "li",
            {},
            html("time", {}, clock(start)),
            sentence(stop.kind),
            link("order", stop.order),
          ),
        ]
      : [],
  );
  const content = [
    facts([
      ["At", link("node", node)],
      ["Aboard", links("order", aboard) || "nothing"],
      [
        "Reserved",
        reservation &&
          (steps.length
            ? `${count(steps.length, "step")}, ${released} released`
            : "its node alone"),
      ],
      [
        "Charge",
        charge != null &&
          html(
            "span",
            {},
            html("meter", { value: charge, low: 0.25, optimum: 1 }),
            percent(charge),
          ),
      ],
      [
        "Kind",
        [type, `${amount(speed)} m/s`, `carries ${amount(capacity)}`, ...skills]
          .filter(Boolean)
          .join(", "),
      ],
      ["Behind", waiting?.behindVehicle && link("vehicle", waiting.behindVehicle)],
    ]),
    why(status.reason),
    stops.length > 0 && html("ol", { class: "history", "aria-label": "Reserved stops" }, ...stops),
  ];
  return { title, state: stateOf(status), content };
}

/**
 * @param {LiveSite} site
 * @param {string} id
 * @returns {Description}
 */
export function describeNode({ layout, fleet }, id) {
  const node = layout.node(id);
  const station = layout.stations.get(id);
  if (node < 0 && station) {
    const content = facts([
      ["Nodes", links("node", station.nodes)],
      ["Parameters", lines(entriesOf(station.parameters))],
    ]);
    return { title: `Station ${id}`, content: [content] };
  }
  if (node < 0) {
    return { title: `Node ${id}`, content: [remark("The site has no such node.")] };
  }
  const { x, y, map, roles = [], capacity = 1 } = layout.nodes[node];
  const lanes = layout.lanes.flatMap(({ from, to, oneWay }, lane) => {
    const arrow = oneWay ? (from === node ? "→" : "←") : "↔";
    const other = layout.nodes[from === node ? to : from].id;
    return from === node || to === node ? [link("lane", String(lane), `${arrow} ${other}`)] : [];
  });
  const groups = layout.groups.filter((group) => group.nodes.includes(node));
  const stations = [...layout.stations.values()].filter((each) => each.nodes.includes(id));
  const content = facts([
    ["Place", `x ${amount(x)} m, y ${amount(y)} m${map ? `, on ${map}` : ""}`],
    ["Roles", roles.join(", ")],
    [
      "Stations",
      links(
        "node",
        stations.map((each) => each.id),
      ),
    ],
    ["Holds", capacity > 1 && count(capacity, "vehicle")],
    ["Groups", groups.map((group) => group.id).join(", ")],
    ["Lanes", html("span", { class: "links" }, ...lanes)],
    [
      "Here",
      links(
        "vehicle",
        fleet.statuses.filter((each) => each.node === id).map((each) => each.id),
      ),
    ],
  ]);
  return { title: `Node ${id}`, content: [content] };
}

/**
 * @param {LiveSite} site
 * @param {number} number
 * @returns {Description}
 */
export function describeLane({ layout, fleet, clock: siteClock }, number) {
  const { id, from, to, length, maxSpeed, vehicleTypes } = layout.lanes[number];
  const ends = [layout.nodes[from].id, layout.nodes[to].id];
  const closure = fleet.closedLanes.find(
    (lane) => ends.includes(lane.from) && ends.includes(lane.to),
  );
  const groups = layout.groups.filter((group) =>
    group.lanes.some((pair) => pair.includes(from) && pair.includes(to)),
  );
  const content = facts([
    ["Id", id],
    ["Ends", links("node", ends)],
    ["Length", `${amount(length)} m`],
    ["Speed limit", maxSpeed != null && `${amount(maxSpeed)} m/s`],
    ["Only for", vehicleTypes?.join(", ")],
    ["Groups", groups.map((group) => group.id).join(", ")],
    ["Opens", closure && `in ${duration(Math.max(0, Math.ceil(closure.until - siteClock.now())))}`],
  ]);
  return {
    title: `Lane ${layout.laneName(number)}`,
    state: closure ? "closed" : "open",
    content: [content],
  };
}

/** @param {Description} description */
export function headingOf({ title, state }) {
  return [html("h2", { title }, title), state && badge(state)];
}

/** @param {string | null} reason */
function why(reason) {
  return reason && html("p", { class: "why", "data-key": "why" }, sentence(reason));
}

/** @param {string} text */
function remark(text) {
  return html("p", { class: "muted" }, text);
}

/**
 * An id that is a bare number gets its kind, or it would read as a count.
 *
 * @param {Picked["kind"]} kind
 * @param {string[]} ids
 */
function links(kind, ids) {
  return (
    ids.length > 0 &&
    html(
      "span",
      { class: "links" },
      ...ids.map((id) => link(kind, id, /^\d+$/.test(id) ? `${kind} ${id}` : id)),
    )
  );
}
