// What the dashboard and the reports both need to know of an order.

/** @type {Api.StopKind[]} */
const KINDS = ["pickup", "delivery", "visit"];

/**
 * An order's stops in turn. A rejected order may have none.
 *
 * @param {Api.Order | null | undefined} order
 */
export function stopsOf(order) {
  return KINDS.flatMap((kind) => {
    const stop = order?.[kind];
    return stop ? [{ ...stop, kind }] : [];
  });
}

/** @param {Api.Order | null | undefined} order */
export function wayOf(order) {
  return stopsOf(order)
    .map((stop) => stop.node)
    .join(" → ");
}

/**
 * How a delivered order went.
 *
 * @param {Api.Order} order
 * @param {Api.StopTimes} times
 * @returns {Delivery}
 */
export function deliveryOf(order, times) {
  const stop = order.delivery ?? order.visit;
  const start = times.deliveryAt ?? times.visitAt ?? 0;
  const at = start + (stop?.duration ?? 0);
  return {
    at,
    service: at - (order.release ?? 0),
    late: Math.max(0, start - (stop?.latest ?? Infinity)),
  };
}
