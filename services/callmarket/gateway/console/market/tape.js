// The latest public trades, each at the price now in force.

import { feed } from "../exchange/feed.js";
import { h } from "../view/dom.js";
import { panel, tag } from "../view/panel.js";
import { cell, faint, name, number, row, table } from "../view/table.js";
import { count, time } from "../view/words.js";
import { about } from "./quotes.js";

export function tape() {
  const names = ["Time", "Instrument", ">Lots", ">Price", ""];
  return panel(
    "tape",
    "Tape",
    null,
    table(names, feed.market.tape.map(line), "No trades in this session."),
  );
}

function line(trade) {
  return row(
    about(trade.trade, trade),
    faint(time(trade.at)),
    name(trade.instrument),
    number(count(trade.quantity)),
    number(feed.market.price(trade.price), trade.status ?? trade.aggressor),
    cell(remark(trade)),
  );
}

function remark({ status, traded_price, via, aggressor }) {
  if (status === "cancelled") return tag("bad", "cancelled");
  if (status === "adjusted")
    return tag("warn", "adjusted", `Traded at ${feed.market.price(traded_price)}`);
  return h("span.faint", {}, via === "book" ? { buy: "paid", sell: "given" }[aggressor] : "cross");
}
