import { ApiError } from "./api.js";

/** @import { Client } from "./api.js" */
/** @import { LiveSite } from "./live-site.js" */

/** What the user has selected, and what the server says of it. */
export class Selected {
  /** @type {Picked | null} */
  picked = null;
  /**
   * Undefined until it is read, and null if there is no such order.
   *
   * @type {Api.OrderStatus | null | undefined}
   */
  order;
  /**
   * Of the selected vehicle, or of the selected order's.
   *
   * @type {Api.Reservation | undefined}
   */
  reservation;
  #client;
  #poll;
  #onChange;

  /**
   * @param {Client} client
   * @param {LiveSite} site
   * @param {() => void} onChange
   */
  constructor(client, site, onChange) {
    this.#client = client;
    this.#onChange = onChange;
    this.#poll = site.poll(() => this.#read(), 700);
  }

  /** The vehicle that is selected, or that serves the selected order. */
  get vehicle() {
    return vehicleOf(this.picked, this.order);
  }

  /**
   * @param {Picked["kind"]} kind
   * @param {string} id
   */
  is(kind, id) {
    return this.picked?.kind === kind && this.picked.id === id;
  }

  /** @param {Picked | null} picked */
  set(picked) {
    this.picked = picked;
    this.order = this.reservation = undefined;
    this.#onChange();
    this.#poll.now();
  }

  async #read() {
    const { picked } = this;
    const order = picked?.kind === "order" ? await this.#readOrder(picked.id) : undefined;
    const vehicle = vehicleOf(picked, order);
    /** @type {{reservations: Api.Reservation[]} | null} */
    const table = vehicle ? await orNull(this.#client.get("/reservations", { vehicle })) : null;
    if (picked && picked === this.picked) {
      this.order = order;
      this.reservation = table?.reservations.find((each) => each.vehicle === vehicle);
      this.#onChange();
    }
  }

  /**
   * @param {string} id
   * @returns {Promise<Api.OrderStatus | null>}
   */
  #readOrder(id) {
    return orNull(this.#client.get(`/orders/${encodeURIComponent(id)}`));
  }
}

/**
 * @param {Picked | null} picked
 * @param {Api.OrderStatus | null | undefined} order
 */
function vehicleOf(picked, order) {
  const isUnderWay = order?.state === "assigned" || order?.state === "pickedUp";
  return picked?.kind === "vehicle"
    ? picked.id
    : isUnderWay
      ? (order.vehicle ?? undefined)
      : undefined;
}

/**
 * @template Answer
 * @param {Promise<Answer>} request
 */
async function orNull(request) {
  try {
    return await request;
  } catch (fault) {
    if (fault instanceof ApiError && fault.status === 404) {
      return null;
    }
    throw fault;
  }
}
