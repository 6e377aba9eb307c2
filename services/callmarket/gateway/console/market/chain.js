// The option chain: calls on the left, puts on the right, and combinations below.

import { feed, now } from "../exchange/feed.js";
import { choose, isChosen } from "../shell/place.js";
import { tradeWith } from "../trader/draft.js";
import { h } from "../view/dom.js";
import { input } from "../view/form.js";
import { empty, panel } from "../view/panel.js";
import { focusOn } from "../view/redraw.js";
import { count, description } from "../view/words.js";
import { chainRows } from "./chain_rows.js";

const QUOTE = ["", "Last", "Lots", "Bid", "Offer", "Lots"];
const WIDTH = 2 * QUOTE.length + 1;
const values = { filter: "" };

export function chain() {
  const { expiries, combinations, left } = chainRows(feed.market, values.filter);
  const indicated = latestIndications();
  const quote = (instrument) => quoteCells(instrument, indicated.get(instrument));
  const strikeRow = ({ call, strike, put }) =>
    h(
      "tr",
      { key: call ?? put },
      quote(call),
      h("th.strike", { scope: "row" }, strike),
      quote(put),
    );
  const combinationRow = (listing) =>
    h("tr", { key: listing.instrument }, legsCell(listing), quote(listing.instrument));
  const groups = [
    ...expiries.map(([title, rows]) => group(["Calls", title, "Puts"], rows.map(strikeRow))),
    ...(combinations.length
      ? [group(["", "Combinations", ""], combinations.map(combinationRow))]
      : []),
  ];
  const nothing = values.filter ? "Nothing matches." : "No options are listed yet.";
  return panel(
    "chain",
    "Option chain",
    [legend(), finder()],
    h(
      "div.list",
      { tabindex: 0, onkeydown: move },
      h("table", {}, head(), groups),
      !groups.length && empty(nothing),
      left > 0 &&
        h(
          "p.footnote",
          {},
          `${count(left)} more are listed. Find them by symbol, strike or month.`,
        ),
    ),
  );
}

function legend() {
  const { isWhollyHalted, halts } = feed.market;
  const halted = (isWhollyHalted || halts.size > 0) && [h("span.halt-mark"), "halted"];
  return h("span.legend", {}, halted, h("span.rfq-mark"), "live RFQ", h("i", {}, "indicative"));
}

function finder() {
  const onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== "ArrowDown") return;
    event.preventDefault();
    const [first] = places().flat().filter(Boolean);
    if (first) choose(first);
    focusOn("#chain .list");
  };
  return input(values, "filter", {
    placeholder: "Find",
    "aria-label": "Find an instrument",
    onkeydown,
  });
}

function head() {
  const side = QUOTE.map((name) => h(name ? "th.number" : "th.mark", { scope: "col" }, name));
  return h("thead", {}, h("tr", {}, side, h("th.strike", { scope: "col" }, "Strike"), side));
}

function group(titles, rows) {
  const title = h(
    "th",
    { colspan: WIDTH },
    h(
      "div",
      {},
      titles.map((each) => h("span", {}, each)),
    ),
  );
  return h("tbody", { key: titles[1] }, h("tr.group", {}, title), rows);
}

function legsCell(listing) {
  const { instrument } = listing;
  const legs = description(listing);
  const props = { colspan: QUOTE.length + 1, title: legs, onclick: () => choose(instrument) };
  return h(
    "td.legs",
    { ...props, class: isChosen(instrument) && "chosen" },
    h("b", {}, instrument),
    legs,
  );
}

function latestIndications() {
  const all = [...feed.market.indications.values()].sort((a, b) => a.seq - b.seq);
  return new Map(all.map((each) => [each.instrument, each]));
}

function quoteCells(instrument, indication) {
  if (!instrument) return QUOTE.map(() => h("td"));
  const { market } = feed;
  const props = {
    class: isChosen(instrument) && "chosen",
    title: instrument,
    onclick: () => choose(instrument),
  };
  const sideCells = (side, name) => {
    const [price, lots] = market.best(instrument, side) ?? [];
    const shown = lots
      ? h(
          `td.number.${side}`,
          { ...props, onclick: () => tradeWith(instrument, side, price) },
          market.price(price),
        )
      : h("td.number.indicative", props, market.price(indication?.[name]));
    return [h("td.number.faint", props, lots && count(lots)), shown];
  };
  const last = market.last.get(instrument);
  return [
    h("td.mark", { ...props, "aria-current": isChosen(instrument) && "true" }, mark(instrument)),
    h("td.number", props, last && h("span", { class: last.status }, market.price(last.price))),
    sideCells("buy", "bid"),
    sideCells("sell", "offer").reverse(),
  ];
}

function mark(instrument) {
  const sign = (kind, label) => h(`span.${kind}-mark`, { role: "img", "aria-label": label });
  if (feed.market.isHalted(instrument)) return sign("halt", "halted");
  return feed.market.liveRfq(instrument, now()) && sign("rfq", "live RFQ");
}

/** Each row's left and right instrument. */
function places() {
  const { expiries, combinations } = chainRows(feed.market, values.filter);
  return [
    ...expiries.flatMap(([, rows]) => rows.map(({ call, put }) => [call ?? put, put ?? call])),
    ...combinations.map(({ instrument }) => [instrument, instrument]),
  ];
}

function move(event) {
  const rows = places();
  const at = rows.findIndex((row) => row.some(isChosen));
  const side = Math.max(0, rows[at]?.findIndex(isChosen) ?? 0);
  const to = {
    ArrowUp: [at - 1, side],
    ArrowDown: [at + 1, side],
    PageUp: [at - 10, side],
    PageDown: [at + 10, side],
    ArrowLeft: [at, 0],
    ArrowRight: [at, 1],
    Home: [0, side],
    End: [rows.length, side],
  }[event.key];
  if (!to || !rows.length) return;
  event.preventDefault();
  choose(rows[Math.max(0, Math.min(to[0], rows.length - 1))][to[1]]);
}
