// All that has been decided or said about one trade.

import { feed } from "../exchange/feed.js";
import { h } from "../view/dom.js";
import { time } from "../view/words.js";

const UNCHECKED = {
  no_range: "the product's rule has no range",
  no_fair_value: "there was no fresh fair value",
};

export function history({ reviews }) {
  const line = (review) =>
    h("li", {}, h("time", {}, time(review.at)), h("span", {}, sentence(review)));
  return h("ol.history", { "aria-label": "History" }, reviews.toReversed().map(line));
}

function sentence(review) {
  const price = (name) => feed.market.price(review[name]);
  const working = () =>
    `by the ${review.by}. Fair value ${price("value")}, ` +
    `delta ${review.delta}, allowance ${price("allowance")}.`;
  switch (review.type) {
    case "trade_stands":
      return `Left to stand ${working()}`;
    case "trade_adjusted":
      return `Adjusted to ${price("price")} ${working()}`;
    case "trade_flagged":
      return `Flagged ${working()}`;
    case "trade_unchecked":
      return `Unchecked: ${UNCHECKED[review.reason] ?? review.reason}.`;
    case "trade_reported":
      return `Reported as an error by ${review.participant}.`;
    case "trade_cancelled":
      return `Cancelled: ${review.reason}`;
    default:
      return review.type;
  }
}
