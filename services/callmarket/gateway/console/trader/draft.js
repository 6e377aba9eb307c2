// What is on the ticket, and the ways to fill it in from elsewhere on the screen.

import { feed, isTrader } from "../exchange/feed.js";
import { beforeChoosing, choose, goTo, screen } from "../shell/place.js";
import { Form } from "../view/form.js";
import { focusOn } from "../view/redraw.js";

const NO_PRICES = { price: "", bid: "", offer: "" };

export const form = new Form();
export const draft = {
  kind: "order",
  side: "buy",
  interest: "",
  quantity: "",
  order: null,
  ...NO_PRICES,
};

// One instrument's price must never be sent for another.
beforeChoosing(() => {
  Object.assign(draft, NO_PRICES);
  if (draft.kind === "replace") Object.assign(draft, { kind: "order", quantity: "" });
  form.outcome = null;
});

export function turnTo(kind, terms) {
  if (draft.kind === "replace") Object.assign(draft, NO_PRICES, { quantity: "" });
  Object.assign(draft, { kind }, terms);
  form.outcome = null;
  goTo("trader");
}

export function openTicket(kind, terms) {
  turnTo(kind, terms);
  focusOn('#ticket input:not([type="radio"])');
}

export const openOrder = (side) => openTicket("order", { side });

/** Make ready an order that would trade with this side of the book. Nothing is sent. */
export function tradeWith(instrument, restingSide, price) {
  choose(instrument);
  if (!isTrader() || screen() !== "trader" || draft.kind === "combination") return;
  const side = restingSide === "buy" ? "sell" : "buy";
  openTicket(draft.kind === "cross" ? "cross" : "order", { side, price: feed.market.price(price) });
}

export function openReplace({ order, instrument, side, price, quantity }) {
  choose(instrument);
  openTicket("replace", {
    order,
    side,
    price: feed.market.price(price),
    quantity: String(quantity),
  });
  focusOn('#ticket input[name="price"]');
}
