// Finds out who is looking and at which site, and waits until there is one to show.

import { html } from "../page/dom.js";
import { sentence } from "../page/format.js";
import { brand } from "../page/parts.js";
import { ApiError, Client, messageOf } from "./api.js";
import { Dashboard } from "./dashboard.js";
import { signInPage, signOut, storedKey } from "./sign-in.js";

/** @import { Child } from "../page/dom.js" */

const RETRY_MILLIS = 2000;
let isOpen = false;
// A key that stops working, or a server that starts to ask for one, ends the session.
const client = new Client(storedKey(), () => (isOpen || storedKey()) && signOut());

async function start() {
  try {
    if (await open()) {
      return;
    }
  } catch (fault) {
    if (fault instanceof ApiError && fault.status === 401) {
      document.body.replaceChildren(signInPage());
      document.querySelector("input")?.focus();
      return;
    }
    showNotice("Cannot show the site", `${sentence(messageOf(fault))}. This page keeps trying.`);
  }
  setTimeout(start, RETRY_MILLIS);
}

async function open() {
  /** @type {{role: "operator" | "viewer"}} */
  const { role } = await client.get("/me");
  /** @type {{sites: string[]}} */
  const { sites } = await client.get("/sites");
  const id = new URLSearchParams(location.search).get("site") ?? sites.at(0);
  if (id === undefined) {
    const request = html("code", {}, "PUT /v1/sites/{site}");
    showNotice("No site yet", "Register one with ", request, ", and it will show here.");
    return false;
  }
  if (!sites.includes(id)) {
    showNotice(
      "No such site",
      `There is no site “${id}”. `,
      html("a", { href: "." }, "Show another"),
    );
    return false;
  }
  const ofSite = client.forSite(id);
  const dashboard = new Dashboard(ofSite, { role, sites, site: await ofSite.get("") });
  document.title = `${id} · Yardmaster`;
  document.body.replaceChildren(dashboard.element);
  isOpen = true;
  return true;
}

/**
 * @param {string} title
 * @param {...Child} text
 */
function showNotice(title, ...text) {
  const heading = html("h1", {}, title);
  const notice = html("div", { class: "card" }, brand(), heading, html("p", {}, ...text));
  if (document.body.textContent !== notice.textContent) {
    document.body.replaceChildren(html("main", { class: "notice", role: "status" }, notice));
  }
}

start();
