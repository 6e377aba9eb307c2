// Reviewing or cancelling the trade that is open on the desk.

import { send } from "../exchange/commands.js";
import { feed } from "../exchange/feed.js";
import { standing } from "../exchange/trades.js";
import { ask } from "../view/dialog.js";
import { h } from "../view/dom.js";
import { button, field, input, Mistake } from "../view/form.js";
import { empty, key, panel } from "../view/panel.js";
import { priceInForce, statusTag } from "../view/standing.js";
import { count, steps, time } from "../view/words.js";
import { Case } from "./case.js";
import { history } from "./history.js";
import { picture, pictureKey } from "./picture.js";

export function review() {
  const open = Case.current;
  if (!open) {
    return panel(
      "review",
      "Review",
      null,
      empty("Open a trade from either list. ", key("q"), " goes to the queue."),
    );
  }
  const { trade } = open;
  const { status, verdict } = standing(trade);
  const isFinal = status === "cancelled";
  const ranges = [verdict && ["On record", verdict], !isFinal && ["Preview", open.preview]].filter(
    Boolean,
  );
  const drawing = picture(trade.price, ranges);
  return panel(
    "review",
    "Review",
    `trade ${trade.trade}`,
    h(
      "div.padded",
      { key: trade.trade },
      h(
        "h3",
        {},
        h("span", {}, `${count(trade.quantity)} ${trade.instrument} at `, priceInForce(trade)),
        statusTag(trade),
      ),
      facts(trade),
      h(
        "figure",
        {},
        drawing
          ? [drawing, pictureKey()]
          : empty("There is no range to draw without a fair value."),
      ),
      h("div.decisions", {}, !isFinal && [reviewForm(open), cancelForm(open)]),
      history(trade),
    ),
  );
}

function facts(trade) {
  const fact = (name, text, title) =>
    h("div", {}, h("dt", {}, name), h("dd", { title: title ?? text }, text));
  return h(
    "dl.facts",
    {},
    fact("Buyer", trade.buyer, `${trade.buyer}, order ${trade.buy_order}`),
    fact("Seller", trade.seller, `${trade.seller}, order ${trade.sell_order}`),
    fact("Time", time(trade.at)),
    fact("Allocation", steps(trade)),
  );
}

function reviewForm(open) {
  const { preview, values } = open;
  const { trade } = open.trade;
  const price = feed.market.price(preview?.price);
  const label = !preview
    ? "Review"
    : preview.type === "trade_stands"
      ? `Let it stand at ${price}`
      : `Adjust to ${price}`;
  const submit = async () => {
    const { value, delta } = preview;
    const outcome = await send(`Review trade ${trade}`, {
      type: "review_trade",
      trade,
      value,
      delta,
    });
    if (outcome.answer) open.review(outcome.answer);
    return outcome;
  };
  const changed = () => open.changed();
  return open.reviewing.view(
    { key: "review", submit, label, isDisabled: !preview },
    field("Fair value", input(values, "value", { changed })),
    field("Delta", input(values, "delta", { changed })),
    button("Use latest", () => open.useLatest(), {
      title: "The instrument's latest fair value and delta",
    }),
    open.whyNoPreview && h("p.note.warn", {}, open.whyNoPreview),
  );
}

function cancelForm(open) {
  const { trade } = open.trade;
  const submit = async () => {
    const reason = open.values.reason.trim();
    if (!reason) throw new Mistake("Give a reason, for the record.");
    const effect = "This is final. Both parties and the market are told, without the reason.";
    if (!(await ask(`Cancel trade ${trade}?`, effect, "Cancel the trade"))) return null;
    const outcome = await send(`Cancel trade ${trade}`, { type: "cancel_trade", trade, reason });
    if (outcome.answer) open.review(outcome.answer);
    return outcome;
  };
  const props = { key: "cancel", submit, label: "Cancel trade", tone: "danger" };
  return open.cancelling.view(props, field("Reason to cancel", input(open.values, "reason")));
}
