import { h } from "./dom.js";

/** A titled region. `name` is its id and its area in the screen's grid. */
export function panel(name, title, aside, ...body) {
  return h(
    "section.panel",
    { key: name, id: name, "aria-label": title, "--area": name },
    h("header", {}, h("h2", {}, title), h("div.aside", {}, aside)),
    body,
  );
}

export const empty = (...words) => h("p.empty", {}, words);

export const tag = (tone, text, title) => h("span.tag", { class: tone, title }, text);

export const key = (name) => h("kbd", {}, name);

/** Why a reading is missing or old, if it is. */
export function trouble({ error, value }) {
  const state = value ? "Not up to date" : "Cannot be read";
  return error && h("p.trouble", { role: "alert" }, `${state}: ${error}.`);
}
