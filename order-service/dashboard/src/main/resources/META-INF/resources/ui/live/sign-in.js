import { html } from "../page/dom.js";
import { brand } from "../page/parts.js";
import { ApiError, Client } from "./api.js";
import { field, form, submit } from "./forms.js";

// Session storage lasts as long as the tab, and is not sent along with requests as a cookie is.
const STORED_KEY = "yardmaster.key";

export function storedKey() {
  return sessionStorage.getItem(STORED_KEY);
}

/** Loading the page anew leaves nothing of the last session on it. */
export function signOut() {
  sessionStorage.removeItem(STORED_KEY);
  location.reload();
}

export function signInPage() {
  return html(
    "main",
    { class: "notice" },
    form(
      { class: "card" },
      (entered) => signIn(entered("key").trim()),
      brand(),
      html("h1", {}, "Sign in"),
      field("API key or access token", "key", {
        type: "password",
        required: true,
        autofocus: true,
        autocomplete: "current-password",
      }),
      submit("Sign in"),
    ),
  );
}

/** @param {string} key */
async function signIn(key) {
  const refusal = new Error("that key was not accepted");
  if (!/^[!-~]+$/.test(key)) {
    throw refusal;
  }
  await new Client(key).get("/me").catch((fault) => {
    throw fault instanceof ApiError && fault.status === 401 ? refusal : fault;
  });
  sessionStorage.setItem(STORED_KEY, key);
  location.reload();
}
