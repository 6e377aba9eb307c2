import { h, patchChildren } from "./dom.js";
import { button } from "./form.js";

/** Resolves to true only if the user takes the action. Without one, it only informs. */
export function ask(title, body, action) {
  const dialog = document.body.appendChild(document.createElement("dialog"));
  dialog.setAttribute("aria-label", title);
  patchChildren(dialog, [
    h("h2", {}, title),
    h("div", {}, body),
    h(
      "footer",
      {},
      button(action ? "Go back" : "Close", () => dialog.close()),
      action && button(action, () => dialog.close("yes"), { class: "danger" }),
    ),
  ]);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    };
  });
}
