// Requests for quotes, and the lead market makers' indications.

import { feed, now } from "../exchange/feed.js";
import { choose, isChosen } from "../shell/place.js";
import { h } from "../view/dom.js";
import { panel } from "../view/panel.js";
import { faint, name, number, row, table } from "../view/table.js";
import { capitalized, count, duration, time } from "../view/words.js";

const MOST_SHOWN = 100;
const FRESH_MS = 3000;

const newestFirst = (messages) => [...messages].sort((a, b) => b.seq - a.seq);

const beyond = (all) => all.length > MOST_SHOWN && `The latest ${MOST_SHOWN} are shown.`;

/** The props of a row that leads to its instrument. */
export const about = (key, { instrument, at }) => ({
  key,
  open: () => choose(instrument),
  isSelected: isChosen(instrument),
  class: Math.abs(now() - at) < FRESH_MS && "fresh",
});

export function rfqs() {
  const live = newestFirst(feed.market.rfqs.values()).filter((rfq) => rfq.live_until >= now());
  const line = (rfq) =>
    row(
      about(rfq.instrument, rfq),
      faint(time(rfq.at)),
      name(rfq.instrument),
      h(
        "td.number",
        {},
        rfq.side && h("span", { class: rfq.side }, `${capitalized(rfq.side)} `),
        rfq.quantity ? count(rfq.quantity) : !rfq.side && "–",
      ),
      number(duration(rfq.live_until - now()), "faint"),
    );
  const rows = live.slice(0, MOST_SHOWN).map(line);
  const names = ["Time", "Instrument", ">Lots", ">Live for"];
  return panel(
    "rfqs",
    "RFQs",
    count(live.length),
    table(names, rows, "No RFQ is live.", beyond(live)),
  );
}

export function indications() {
  const { market } = feed;
  const all = newestFirst(market.indications.values());
  const line = (each) =>
    row(
      about(each.indication, each),
      faint(time(each.at)),
      name(each.instrument),
      number(market.price(each.bid), "buy"),
      number(market.price(each.offer), "sell"),
    );
  const rows = all.slice(0, MOST_SHOWN).map(line);
  const nothing = "No lead market maker has posted one.";
  const body = table(["Time", "Instrument", ">Bid", ">Offer"], rows, nothing, beyond(all));
  return panel("indications", "Indications", "for information only", body);
}
