import { around, Chart } from "../charts/chart.js";
import { Gantt } from "../charts/gantt.js";
import { roundStep } from "../charts/ticks.js";
import { drawPickedPlace } from "../map/draw-marks.js";
import { Layout } from "../map/layout.js";
import { SiteMap } from "../map/site-map.js";
import { html, refresh } from "../page/dom.js";
import { amount, count, exact, sentence } from "../page/format.js";
import { stopsOf } from "../page/orders.js";
import { card, choice, figure, swatch } from "../page/parts.js";
import { link, onSelect } from "../page/selection.js";
import { ListTable } from "../page/table.js";
import { drawTours } from "./draw-tours.js";
import { rowsOf } from "./tour-rows.js";
import { Tours } from "./tours.js";

/** @import { Tour } from "./tours.js" */

const SIGNS = { pickup: "↑", delivery: "↓", visit: "" };

/** @param {Reported.Plan} data */
export function planReport(data) {
  const view = new PlanView(data);
  view.show(data.plan);
  const front = data.plan.front && frontCard(data.plan, data.plan.front, (plan) => view.show(plan));
  return [view.figures, front, ...view.sections];
}

/** One plan at a time, as figures, a map, a Gantt chart and tables. */
class PlanView {
  figures = html("dl", { class: "card figures" });
  #layout;
  #tours;
  #map;
  #gantt;
  #routes;
  #unassigned;
  #unassignedCard;
  /** @type {Tour[]} */
  #shown = [];
  /** @type {number[]} */
  #leftOut = [];
  /** @type {string | undefined} */
  #vehicle;
  /** @type {Picked | null} */
  #picked = null;

  /** @param {Reported.Plan} data */
  constructor(data) {
    this.#layout = new Layout(data.problem);
    this.#tours = new Tours(this.#layout, data);
    const flies = data.plan.routes.some(({ flights }) => flights?.length);
    this.#map = new SiteMap(this.#layout, {
      onPick: (picked) => this.#select(picked),
      paint: (pen) => {
        drawPickedPlace(pen, this.#picked?.kind === "node" ? this.#picked : null);
        drawTours(pen, this.#shown, this.#vehicle, this.#leftOut);
      },
      legend: [
        ["Start or end", "text", "square"],
        ["Route", "series-0", "line"],
        flies && ["Flight", "series-0", "dashes"],
        flies && ["Served by air", "series-0", "ring"],
        data.plan.unassigned.length > 0 && ["Left out", "danger", "ring"],
      ],
    });
    this.#gantt = new Gantt({
      title: "Timetable, in seconds",
      format: amount,
      step: roundStep,
      legend: [
        ["At a stop", "series-0", "square"],
        [flies ? "Driving or flying" : "Driving", "series-0", "faint"],
        ["Waiting", "node", "line"],
        data.plan.summary.tardiness > 0 && ["Late", "danger", "square"],
      ],
      onPick: ({ vehicle = "" }) => this.#select({ kind: "vehicle", id: vehicle }),
    });
    this.#routes = routeTable((vehicle) => vehicle === this.#vehicle);
    onSelect(this.#routes.element, (picked) => {
      this.#select(picked);
      this.#map.element.scrollIntoView({ block: "nearest" });
    });
    /** @type {ListTable<Api.Plan["unassigned"][number]>} */
    this.#unassigned = new ListTable({
      name: "Orders left out",
      columns: [
        { name: "Order", cell: ({ order }) => order },
        { name: "Why", cell: ({ reason }) => sentence(reason), style: "wide" },
      ],
      keyOf: ({ order }) => order,
    });
    this.#unassignedCard = card(
      "Orders left out",
      this.#unassigned.search,
      this.#unassigned.element,
    );
    const routes = card("Routes", this.#routes.search, this.#routes.element);
    this.sections = [this.#map.element, this.#gantt.element, this.#unassignedCard, routes];
  }

  /** @param {Api.Plan} plan */
  show(plan) {
    this.#shown = this.#tours.of(plan);
    this.#leftOut = plan.unassigned
      .flatMap(({ order }) => stopsOf(this.#tours.orders.get(order)))
      .flatMap(({ node }) => this.#layout.nodesAt(node));
    refresh(this.figures, ...figuresOf(plan));
    const end = this.#shown.reduce((latest, { endAt }) => Math.max(latest, endAt), 0);
    this.#gantt.show(this.#shown.flatMap(rowsOf), end);
    this.#unassigned.show(plan.unassigned);
    this.#unassignedCard.hidden = plan.unassigned.length === 0;
    this.#select(null);
  }

  /** @param {Picked | null} picked a vehicle, or a node that stands for the route that serves it */
  #select(picked) {
    const node = picked?.kind === "node" ? this.#layout.node(picked.id) : -1;
    const serving = this.#shown.find(
      ({ places, sorties }) =>
        places.some((place) => place.stop && place.node === node) ||
        sorties.some(({ way }) => way[1] === node),
    );
    const named = picked?.kind === "vehicle" && picked.id !== this.#vehicle ? picked.id : undefined;
    this.#vehicle = named ?? serving?.vehicle;
    this.#picked = picked;
    this.#gantt.mark(this.#vehicle);
    this.#routes.show(this.#shown);
    this.#map.drawSoon();
  }
}

/** @param {Api.Plan} plan */
function figuresOf({ summary, routes }) {
  const { objective, orders, served, profit, tardiness } = summary;
  const flights = routes.reduce((sum, route) => sum + (route.flights?.length ?? 0), 0);
  const mayChoose = objective === "served" || objective === "profit";
  return [
    figure("Served", amount(served), `of ${count(orders, "order")}`, served < orders && !mayChoose),
    figure("Vehicles", amount(summary.vehicles), flights ? `and ${count(flights, "flight")}` : ""),
    figure("Distance", exact(summary.distance), "m"),
    figure("Makespan", exact(summary.makespan), "s"),
    objective === "time" && figure("Driving time", exact(summary.time), "s"),
    Math.abs(summary.cost - summary.distance) > 0.01 && figure("Cost", exact(summary.cost)),
    profit !== undefined && figure("Profit", exact(profit)),
    tardiness > 0 && figure("Lateness", exact(tardiness), "s", true),
    figure("Objective", sentence(objective), summary.optimal ? "proved optimal" : ""),
  ];
}

/**
 * @param {(vehicle: string) => boolean} isSelected
 * @returns {ListTable<Tour>}
 */
function routeTable(isSelected) {
  const ordersOf = (/** @type {Tour} */ { places, sorties }) =>
    [
      places.flatMap(({ stop }) => (stop ? [SIGNS[stop.kind] + stop.order] : [])).join(", "),
      sorties.length > 0 && `by air: ${sorties.map(({ order }) => order).join(", ")}`,
    ]
      .filter(Boolean)
      .join("; ");
  return new ListTable(
    {
      name: "Routes",
      columns: [
        {
          name: "Vehicle",
          cell: ({ vehicle, color }) =>
            html("span", { class: "keyed" }, swatch(color), link("vehicle", vehicle)),
        },
        { name: "Orders in turn (↑ pickup, ↓ delivery)", cell: ordersOf, style: "wide muted" },
        {
          name: "Stops",
          cell: ({ places }) => amount(places.filter(({ stop }) => stop).length),
          style: "number",
        },
        { name: "Ends at", cell: ({ endAt }) => `${exact(endAt)} s`, style: "number" },
      ],
      keyOf: ({ vehicle }) => vehicle,
      isMarked: ({ vehicle }) => isSelected(vehicle),
    },
    (tour) => `${tour.vehicle}\n${ordersOf(tour)}`,
  );
}

/**
 * The plans of which none beats another in both makespan and cost. Picking one shows it.
 *
 * @param {Api.Plan} balanced
 * @param {Api.Plan[]} front
 * @param {(plan: Api.Plan) => void} show
 */
function frontCard(balanced, front, show) {
  const chart = new Chart("Cost against makespan");
  const figures = front.map(({ summary }) => ({
    x: summary.makespan,
    y: summary.cost,
    title: `Makespan ${exact(summary.makespan)} s, cost ${exact(summary.cost)}`,
  }));
  const mark = (/** @type {number} */ chosen) => {
    const points = figures.map((point, index) => ({
      ...point,
      plan: String(index),
      marked: index === chosen,
    }));
    list.value = String(chosen);
    chart.show({
      x: { ...around(points.map(({ x }) => x)), name: "Makespan, in seconds" },
      y: around(points.map(({ y }) => y)),
      series: [{ kind: "steps", color: "accent", points }],
    });
  };
  const pick = (/** @type {string} */ index) => {
    mark(Number(index));
    show(front[Number(index)]);
  };
  const list = choice(
    "Plan",
    figures.map(({ title }, index) => [String(index), title]),
    pick,
  );
  onSelect(chart.element, ({ id }) => pick(id));
  mark(
    figures.findIndex(({ x, y }) => x === balanced.summary.makespan && y === balanced.summary.cost),
  );
  return card("Pareto front: cost against makespan", list, chart.element);
}
