import { pairsAlong } from "../map/pen.js";

/** @import { Pen } from "../map/pen.js" */
/** @import { Tour } from "./tours.js" */

const MOST_STOPS_NUMBERED = 60;

/**
 * @param {Pen} pen
 * @param {Tour[]} tours
 * @param {string | undefined} selected the vehicle whose route stands out
 * @param {number[]} leftOut the nodes of the orders that nobody serves
 */
export function drawTours(pen, tours, selected, leftOut) {
  const chosen = tours.filter(({ vehicle }) => vehicle === selected);
  const others = tours.filter(({ vehicle }) => vehicle !== selected);
  pen.faintly(chosen.length > 0 ? 0.2 : 1, () => drawAll(pen, others));
  drawAll(pen, chosen);
  for (const node of leftOut.filter((each) => pen.shows(each))) {
    pen.circle(pen.x(node), pen.y(node), 7).fill("floor").stroke("danger", 1.5);
    pen.letters("✕", pen.x(node), pen.y(node), "danger", 9);
  }
}

/**
 * @param {Pen} pen
 * @param {Tour[]} tours
 */
function drawAll(pen, tours) {
  for (const { color, places, sorties } of tours) {
    pen.lines(
      places.flatMap(({ way }) => pairsAlong(way)),
      color,
      2,
    );
    pen.lines(
      sorties.flatMap(({ way }) => pairsAlong(way)),
      color,
      1.2,
      [4, 4],
    );
    for (const { way } of [...places, ...sorties]) {
      for (const [from, to] of pairsAlong(way)) {
        pen.arrow(from, to, color, 4);
      }
    }
  }
  const inView = tours.flatMap(({ places }) => places).filter(({ node }) => pen.shows(node));
  for (const tour of tours) {
    drawPlaces(pen, tour, inView.length <= MOST_STOPS_NUMBERED);
  }
  for (const { places } of tours) {
    for (const { node } of places.filter((place) => !place.stop && pen.shows(place.node))) {
      pen.square(pen.x(node), pen.y(node), 6).fill("text").stroke("floor", 1.5);
    }
  }
}

/**
 * @param {Pen} pen
 * @param {Tour} tour
 * @param {boolean} numbered
 */
function drawPlaces(pen, { color, places, sorties }, numbered) {
  for (const node of sorties.map(({ way }) => way[1]).filter((each) => pen.shows(each))) {
    pen
      .circle(pen.x(node), pen.y(node), numbered ? 5 : 3.5)
      .fill("floor")
      .stroke(color, 2);
  }
  // Backward, so that a node with several stops shows the first.
  for (const [number, { node, stop }] of [...places.entries()].reverse()) {
    if (stop && pen.shows(node)) {
      pen
        .circle(pen.x(node), pen.y(node), numbered ? 9 : 4)
        .fill(color)
        .stroke("floor", 1);
      if (numbered) {
        pen.letters(String(number), pen.x(node), pen.y(node), "surface", 10);
      }
    }
  }
}
