// How a trade's standing looks in a list.

import { feed } from "../exchange/feed.js";
import { standing } from "../exchange/trades.js";
import { h } from "./dom.js";
import { tag } from "./panel.js";

const TONES = {
  adjusted: "warn",
  flagged: "bad",
  reported: "bad",
  unchecked: "info",
  cancelled: "bad",
};

export function statusTag(trade) {
  const { status, verdict } = standing(trade);
  const { market } = feed;
  const range =
    verdict && `No-bust range ${market.price(verdict.lower)} to ${market.price(verdict.upper)}`;
  return tag(TONES[status] ?? "plain", status, range);
}

/** The price in force, after the traded price if that was adjusted. */
export function priceInForce(trade) {
  const { status, price } = standing(trade);
  const { market } = feed;
  if (status === "cancelled") return h("span.cancelled", {}, market.price(trade.price));
  if (price === trade.price) return market.price(price);
  return [
    h("s.faint", {}, market.price(trade.price)),
    " ",
    h("span.adjusted", {}, market.price(price)),
  ];
}
