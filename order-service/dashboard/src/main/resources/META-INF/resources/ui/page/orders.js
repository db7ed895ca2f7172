// What the dashboard and the reports both need to know of an order.

/** @type {Api.StopKind[]} */
const KINDS = ["pickup", "delivery", "visit"];

/** Loads such as 0.1 and 0.2 do not add up exactly. */
const ROUNDING = 1e-9;

/**
 * An order's stops in turn. A rejected order may have none.
 *
 * @param {Api.Order | null | undefined} order
 * @param {string[]} nodes where they were served, as far as that is known
 * @returns {Api.ListedStop[]}
 */
export function stopsOf(order, nodes = []) {
  const stops =
    order?.stops ??
    KINDS.flatMap((kind) => {
      const stop = order?.[kind];
      return stop ? [{ ...stop, kind, load: order.load }] : [];
    });
  return stops.map((stop, index) => ({ ...stop, node: nodes[index] ?? stop.node }));
}

/** @param {Api.OrderStatus} status */
export function nodesOf({ stops = [] }) {
  return stops.map(({ node }) => node);
}

/**
 * @param {Api.Order | null | undefined} order
 * @param {string[]} [nodes]
 */
export function wayOf(order, nodes) {
  return stopsOf(order, nodes)
    .map((stop) => stop.node)
    .join(" → ");
}

/**
 * Whether an order has a load aboard after each of its stops, even one that takes no room.
 *
 * @param {Api.ListedStop[]} stops
 */
export function carriesAfter(stops) {
  let aboard = 0;
  let carries = false;
  return stops.map(({ kind, load }) => {
    if (kind !== "visit") {
      aboard += (kind === "pickup" ? 1 : -1) * (load ?? 1);
      carries = kind === "pickup" || aboard > ROUNDING;
    }
    return carries;
  });
}

/** @param {Record<string, unknown>} values an order's metadata, or a stop's parameters */
export function entriesOf(values = {}) {
  return Object.entries(values).map(
    ([name, value]) => `${name}: ${typeof value === "string" ? value : JSON.stringify(value)}`,
  );
}

/**
 * How a delivered order went.
 *
 * @param {Api.Order} order
 * @param {number} start of its last stop
 * @returns {Delivery}
 */
export function deliveryOf(order, start) {
  const stop = stopsOf(order).at(-1);
  const at = start + (stop?.duration ?? 0);
  return {
    at,
    service: at - (order.release ?? 0),
    late: Math.max(0, start - (stop?.latest ?? Infinity)),
  };
}
