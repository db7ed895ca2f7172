import { html } from "../page/dom.js";
import { percent, sentence, stateName } from "../page/format.js";
import { badge } from "../page/parts.js";
import { link } from "../page/selection.js";
import { ListTable } from "../page/table.js";
import { stateOf } from "./fleet.js";

/** @import { Fleet } from "./fleet.js" */

/**
 * The fleet as a table, searchable by id, state, node and load.
 *
 * @param {Fleet} fleet
 * @param {(id: string) => boolean} isSelected
 */
export function vehicleList(fleet, isSelected) {
  /** @type {ListTable<Api.VehicleStatus>} */
  const table = new ListTable(
    {
      name: "Vehicles",
      columns: [
        { name: "Vehicle", cell: ({ id }) => link("vehicle", id) },
        { name: "State", cell: (status) => badge(stateOf(status)), style: "tight" },
        { name: "At", cell: ({ node }) => node, style: "muted" },
        {
          name: "Loads",
          cell: ({ aboard }) => aboard.length > 0 && String(aboard.length),
          style: "number small loads",
        },
        {
          name: "Charge",
          cell: ({ charge }) => charge != null && percent(charge),
          style: "number small charge",
        },
      ],
      keyOf: ({ id }) => id,
      // Waits come and go too fast to give each a line.
      noteOf: ({ reason, state, waiting }) =>
        reason && (state !== "waiting" || waiting?.stuck) && sentence(reason),
      isMarked: ({ id }) => isSelected(id),
    },
    (status) => [status.id, stateName(stateOf(status)), status.node, ...status.aboard].join("\n"),
  );
  const element = html("div", {}, html("div", { class: "tools" }, table.search), table.element);
  return {
    element,
    search: table.search,
    draw() {
      element.classList.toggle(
        "batteries",
        fleet.statuses.some(({ charge }) => charge != null),
      );
      table.show(fleet.statuses);
    },
  };
}
