// Pending crosses, each with the time until its next step.

import { feed, now } from "../exchange/feed.js";
import { h } from "../view/dom.js";
import { panel } from "../view/panel.js";
import { name, number, row, table } from "../view/table.js";
import { count, duration } from "../view/words.js";
import { about } from "./quotes.js";

export function crosses() {
  const rows = [...feed.market.crosses.values()].map(line);
  const names = ["Instrument", ">Lots", ">Price", ">Countdown"];
  return panel(
    "crosses",
    "Pending crosses",
    count(rows.length),
    table(names, rows, "No cross is pending."),
  );
}

function line(cross) {
  const isHeld = cross.type === "cross_entered";
  const [phase, from, until, next] = isHeld
    ? ["held", cross.at, cross.exposes_at, "it meets the book"]
    : ["exposed", cross.exposes_at, cross.completes_at, "the rest crosses"];
  const left = Math.max(0, until - Math.max(from, now()));
  const title = `${cross.improves ? "It improves the market. " : ""}In ${duration(left)} ${next}.`;
  const share = `${Math.min(100, (100 * left) / Math.max(1, until - from))}%`;
  return row(
    about(cross.cross, cross),
    name(cross.instrument),
    number(count(cross.quantity)),
    number(feed.market.price(cross.price)),
    h(
      "td.number",
      { title },
      h(`span.countdown.${phase}`, { "--share": share }, `${phase} ${duration(left)}`),
    ),
  );
}
