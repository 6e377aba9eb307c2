// The chosen instrument's book, tick by tick outwards from the best prices.

import { parse } from "../exchange/decimals.js";
import { feed } from "../exchange/feed.js";
import { chosen } from "../shell/place.js";
import { tradeWith } from "../trader/draft.js";
import { h } from "../view/dom.js";
import { empty, panel, tag } from "../view/panel.js";
import { headings, list, number, row } from "../view/table.js";
import { count, description } from "../view/words.js";

// Beyond so many ticks, only prices with orders get a row.
const EVERY_TICK = 14;
const MOST_LEVELS = 100;

export function ladder() {
  const listing = chosen();
  if (!listing) return panel("ladder", "Ladder", null, empty("Choose an instrument in the chain."));
  const { instrument } = listing;
  const [bids, offers] = [rungs(instrument, "buy"), rungs(instrument, "sell")];
  const most = Math.max(...[...bids, ...offers].map(([, lots]) => lots));
  const half = (side, levels, nothing) => {
    const own = ownLots(instrument, side);
    const rows = levels.map((level) => rung(instrument, side, level, most, own.get(level[0])));
    return h(
      `div.half.${side}-side`,
      { key: side + instrument, tabindex: -1 },
      rows.length ? h("table", {}, h("tbody", {}, rows)) : empty(nothing),
    );
  };
  return panel(
    "ladder",
    "Ladder",
    [
      feed.market.isHalted(instrument) && tag("bad", "Halted"),
      h("b.name", { title: instrument }, instrument),
    ],
    h("p.terms", { title: description(listing) }, description(listing)),
    h("table", {}, headings([">Bid", "Price", "Offer"])),
    list(
      half("sell", offers.reverse(), "No offers"),
      middle(instrument),
      half("buy", bids, "No bids"),
    ),
  );
}

function rungs(instrument, side) {
  const levels = feed.market.book(instrument)[side].levels.slice(0, MOST_LEVELS);
  const near = new Map();
  let price = levels[0]?.[0] ?? null;
  while (price !== null && near.size < EVERY_TICK) {
    near.set(price, 0);
    price = feed.market.ticks.next(instrument, price, side === "buy" ? -1 : 1);
  }
  return [...new Map([...near, ...levels])];
}

function ownLots(instrument, side) {
  const lots = new Map();
  for (const order of feed.orders?.open.values() ?? []) {
    if (order.instrument !== instrument || order.side !== side || order.cross === "held") continue;
    lots.set(parse(order.price), (lots.get(parse(order.price)) ?? 0) + order.open);
  }
  return lots;
}

function rung(instrument, side, [price, lots], most, own) {
  const mine = own && h("span.own", { title: "Your lots at this price" }, count(own));
  const depth = h(
    `td.depth.${side}`,
    { "--share": `${(100 * lots) / most}%` },
    h("div", {}, lots > 0 && count(lots), mine),
  );
  return row(
    { key: price, open: () => tradeWith(instrument, side, price) },
    side === "buy" ? depth : h("td"),
    number(feed.market.price(price), lots ? "price" : "price faint"),
    side === "sell" ? depth : h("td"),
  );
}

function middle(instrument) {
  const { market } = feed;
  const [bid, offer] = ["buy", "sell"].map((side) => market.best(instrument, side));
  const last = market.last.get(instrument);
  const figure = (name, text, tone) =>
    h("span", {}, `${name} `, h("b", { class: tone }, text || "–"));
  return h(
    "div.middle",
    {},
    figure("Spread", bid && offer && market.price(offer[0] - bid[0])),
    figure("Last", last && `${count(last.quantity)} at ${market.price(last.price)}`, last?.status),
  );
}
