import { keepToken, whySignedOut } from "../exchange/token.js";
import { h } from "../view/dom.js";
import { field, Form, input, Mistake } from "../view/form.js";
import { brand } from "./header.js";

const values = { token: "" };
const form = new Form();
form.outcome = { tone: "bad", text: whySignedOut() };

function submit() {
  if (!values.token.trim()) throw new Mistake("Paste your token.");
  keepToken(values.token.trim());
  location.reload();
}

export const signIn = () => [
  h(
    "main.card",
    {},
    brand(),
    form.view(
      { submit, label: "Sign in" },
      field("Token", input(values, "token", { type: "password", placeholder: "cm_…" })),
    ),
    h(
      "p.faint",
      {},
      "The operator makes one with ",
      h("code", {}, "callmarket token issue NAME"),
      ".",
    ),
  ),
];
