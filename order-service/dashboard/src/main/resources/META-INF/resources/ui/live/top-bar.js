import { button, html, refresh } from "../page/dom.js";
import { amount, clock, sentence } from "../page/format.js";
import { brand, choice } from "../page/parts.js";
import { signOut, storedKey } from "./sign-in.js";

/** @import { Controls } from "./controls.js" */
/** @import { LiveSite } from "./live-site.js" */
/** @import { Visit } from "./dashboard.js" */

const CONNECTION_NAMES = { live: "Live", connecting: "Connecting", lost: "Reconnecting" };

/**
 * Names the site, and shows its clock and whether the page is in touch with it.
 *
 * @param {Visit} visit
 * @param {LiveSite} site
 * @param {Controls | null} controls
 */
export function topBar({ sites, site: { id, clock: pace }, role }, site, controls) {
  const status = html("span", { class: "connection", role: "status" });
  const time = html("span", { class: "clock", title: "The site's clock" });
  const speed = pace.speed !== 1 && html("span", { class: "muted" }, `${amount(pace.speed)}×`);
  const update = () => {
    const { state, fault } = site.connection();
    document.body.dataset.connection = state;
    refresh(
      status,
      html("span", { class: "badge", "data-color": state }, CONNECTION_NAMES[state]),
      fault && html("span", { class: "muted" }, sentence(fault)),
    );
    if (state !== "lost") {
      refresh(time, clock(site.clock.now()));
    }
  };
  update();
  setInterval(update, 250);
  return html(
    "header",
    { class: "top" },
    brand(),
    html("h1", {}, sites.length > 1 ? siteChoice(sites, id) : id),
    time,
    speed,
    status,
    role === "viewer" && html("span", { class: "muted" }, "View only"),
    storedKey() && button("Sign out", signOut, { class: "quiet" }),
    controls && button("Add order", () => controls.orderForm.open(), { class: "primary" }),
  );
}

/**
 * @param {string[]} sites
 * @param {string} current
 */
function siteChoice(sites, current) {
  const select = choice(
    "Site",
    sites.map((id) => [id, id]),
    (site) => {
      location.search = String(new URLSearchParams({ site }));
    },
  );
  select.value = current;
  return select;
}
