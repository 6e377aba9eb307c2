// The combination builder: option legs from the chain, and futures legs at a fixed price.

import { send } from "../exchange/commands.js";
import { feed } from "../exchange/feed.js";
import { decimal, whole } from "../exchange/typed.js";
import { choose, chosen } from "../shell/place.js";
import { h } from "../view/dom.js";
import { button, input, select } from "../view/form.js";
import { key } from "../view/panel.js";
import { focusOn, redraw } from "../view/redraw.js";
import { form, openTicket, turnTo } from "./draft.js";
import { note } from "./fields.js";

const options = new Set();
const futures = new Set();

function addable() {
  const listing = chosen();
  const isNew = ![...options].some((leg) => leg.instrument === listing?.instrument);
  return listing?.type === "option_listed" && isNew ? listing.instrument : null;
}

/** The focus stays where it is, so that the arrows go on to the next leg. */
export function addChosenLeg() {
  if (addable()) options.add({ instrument: addable(), ratio: "1" });
  turnTo("combination");
}

export function combination() {
  const listed = feed.market.listed("future_listed").map(({ instrument }) => instrument);
  const addFuture = () => {
    const underlying = feed.market.instruments.get([...options][0]?.instrument)?.future;
    futures.add({ instrument: underlying ?? listed[0], delta: "", price: "" });
    focusOn('#ticket .leg:last-child input[name="delta"]');
  };
  return form.view(
    {
      key: "combination",
      submit,
      label: "Define the combination",
      isDisabled: options.size + futures.size < 2,
    },
    options.size > 0 &&
      h(
        "div.leg-list",
        { key: "options" },
        captions("Option", "Ratio"),
        [...options].map(optionLeg),
      ),
    futures.size > 0 &&
      h(
        "div.leg-list",
        { key: "futures" },
        captions("Future", "Delta", "Price"),
        [...futures].map((leg) => futuresLeg(leg, listed)),
      ),
    h(
      "div.adders",
      {},
      button(`Add ${addable() ?? "an option"}`, addChosenLeg, { disabled: !addable() }),
      button("Add a future", addFuture, { disabled: !listed.length }),
    ),
    options.size
      ? note(["The buyer buys the positive legs and sells the negative. ", legsMarket()])
      : note([
          "Choose each option in the chain and press ",
          key("c"),
          ". A combination has two legs or more.",
        ]),
  );
}

const captions = (...names) =>
  h(
    "div.leg.faint",
    {},
    names.map((name) => h("span", {}, name)),
    h("span.remove"),
  );

function remover(legs, leg) {
  const remove = () => {
    legs.delete(leg);
    redraw();
  };
  return button("×", remove, { class: "quiet remove", "aria-label": `Remove ${leg.instrument}` });
}

function optionLeg(leg) {
  return h(
    "div.leg",
    { key: leg.instrument },
    h("span", { title: leg.instrument }, leg.instrument),
    input(leg, "ratio", { "aria-label": `Ratio of ${leg.instrument}` }),
    remover(options, leg),
  );
}

function futuresLeg(leg, listed) {
  return h(
    "div.leg",
    {},
    select(listed, leg.instrument, (instrument) => (leg.instrument = instrument), {
      "aria-label": "Future",
    }),
    input(leg, "delta", { "aria-label": `Delta of ${leg.instrument}` }),
    input(leg, "price", { "aria-label": `Price of ${leg.instrument}` }),
    remover(futures, leg),
  );
}

/** The net premium of trading each option in its own book. */
function legsMarket() {
  const net = (side, opposite) => {
    let sum = 0n;
    for (const { instrument, ratio } of options) {
      const times = /^[-+]?\d+$/.test(ratio) ? BigInt(ratio) : null;
      const best = times && feed.market.best(instrument, times > 0n ? side : opposite);
      if (!best) return null;
      sum += times * best[0];
    }
    return feed.market.price(sum);
  };
  const [bid, offer] = [net("buy", "sell"), net("sell", "buy")];
  const prices = [bid && `${bid} bid`, offer && `${offer} offered`].filter(Boolean);
  return prices.length ? `The options' own books make it ${prices.join(", ")}.` : null;
}

async function submit() {
  const outcome = await send("The combination", {
    type: "define_combination",
    options: [...options].map(({ instrument, ratio }) => ({
      instrument,
      ratio: whole(ratio, "Each ratio"),
    })),
    futures: [...futures].map(({ instrument, delta, price }) => ({
      instrument,
      delta: decimal(delta, "Each delta"),
      price: decimal(price, "Each future's price"),
    })),
  });
  if (!outcome.answer) return outcome;
  const { instrument, is_new } = outcome.answer;
  // The stream will list it too, a moment later.
  feed.market.apply(outcome.answer);
  options.clear();
  futures.clear();
  choose(instrument);
  openTicket("rfq");
  return {
    tone: "good",
    text: is_new ? `Defined as ${instrument}.` : `It exists already, as ${instrument}.`,
  };
}
