// Shows the report whose data the page holds.

import { html } from "../page/dom.js";
import { brand } from "../page/parts.js";
import { planReport } from "./plan.js";
import { scheduleReport } from "./schedule.js";
import { simulationReport } from "./simulation.js";
import { sizingReport } from "./sizing.js";

/** @param {Reported.Any} data */
function sectionsOf(data) {
  switch (data.kind) {
    case "simulation":
      return simulationReport(data);
    case "plan":
      return planReport(data);
    case "schedule":
      return scheduleReport(data);
    case "sizing":
      return sizingReport(data);
  }
}

/** @type {Reported.Any} */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
document.title = `${data.title} · Yardmaster`;
const heading = [html("h1", {}, data.title), html("p", { class: "muted" }, data.subtitle)];
document.body.prepend(
  html(
    "main",
    { class: "report" },
    html("header", {}, html("div", {}, ...heading), brand()),
    ...sectionsOf(data),
  ),
);
