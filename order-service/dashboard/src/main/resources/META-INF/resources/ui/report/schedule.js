import { Gantt } from "../charts/gantt.js";
import { wholeStep } from "../charts/ticks.js";
import { html } from "../page/dom.js";
import { amount, count, percent } from "../page/format.js";
import { figure } from "../page/parts.js";
import { series } from "../page/theme.js";

/** @import { Bar } from "../charts/gantt.js" */

/**
 * @typedef {object} Operation
 * @property {number} job
 * @property {number} machine
 * @property {number} start
 * @property {number} done
 * @property {number} left later than `done` if it blocked its machine
 */

/** @param {Reported.Schedule} data */
export function scheduleReport({ shop, schedule: { jobs: times, makespan }, lowerBound }) {
  /** @type {Operation[]} */
  const operations = shop.jobs.flatMap((steps, job) =>
    steps.map(({ machine, duration }, step) => {
      const start = times[job][step];
      return { job, machine, start, done: start + duration, left: times[job][step + 1] };
    }),
  );
  const machineTime = shop.machines * makespan || 1;
  const working = operations.reduce((sum, { start, done }) => sum + done - start, 0);
  const blocked = operations.reduce((sum, { done, left }) => sum + left - done, 0);
  const figures = html(
    "dl",
    { class: "card figures" },
    figure("Makespan", amount(makespan), makespan === lowerBound ? "proved optimal" : ""),
    figure("Lower bound", amount(lowerBound)),
    figure("Jobs", amount(shop.jobs.length), `on ${count(shop.machines, "machine")}`),
    figure("Working", percent(working / machineTime), "of machine time"),
    figure("Blocked", percent(blocked / machineTime), "of machine time"),
  );
  return [
    figures,
    gantt(operations, makespan, "machine", shop.machines),
    gantt(operations, makespan, "job", shop.jobs.length),
  ];
}

/**
 * @param {Operation[]} operations
 * @param {number} makespan
 * @param {"machine" | "job"} by what has a row; the other gives a bar its colour and number
 * @param {number} length
 */
function gantt(operations, makespan, by, length) {
  const other = by === "machine" ? "job" : "machine";
  /** @type {(operation: Operation) => Bar[]} */
  const barsOf = (operation) => {
    const { job, machine, start, done, left } = operation;
    const color = series(operation[other]);
    /** @type {Bar[]} */
    const blocking = [
      {
        start: done,
        end: left,
        color,
        look: "faint",
        title: `Job ${job} blocks machine ${machine}`,
      },
    ];
    const work = {
      start,
      end: done,
      color,
      label: String(operation[other]),
      title: `Job ${job} on machine ${machine}`,
    };
    return [...(left > done ? blocking : []), work];
  };
  const rows = Array.from({ length }, (_, number) => ({
    label: `${by === "machine" ? "Machine" : "Job"} ${number}`,
    bars: () => operations.filter((operation) => operation[by] === number).flatMap(barsOf),
  }));
  return new Gantt({
    title: `By ${by}`,
    format: amount,
    step: wholeStep,
    legend: [
      [`Working, with the ${other}'s number`, "series-0", "square"],
      ["Blocked: done, but the next machine is taken", "series-0", "faint"],
    ],
  }).show(rows, makespan).element;
}
