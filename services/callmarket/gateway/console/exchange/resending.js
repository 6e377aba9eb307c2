// What each command does if it is sent again after it had arrived.

/** The exchange remembers their ids even without `once`. A close forgets all ids but its own. */
const ENTRIES = { place_order: "order", request_cross: "cross" };

/** Without `once`, on an exchange that has yet to be upgraded. */
const APPLIED_AGAIN = {
  replace_order: "it undoes any later change to that order",
  cancel_order: "it is refused if that order is no longer open",
  cancel_all: "it also cancels what you have placed since",
  request_quote: "it renews the RFQ",
  post_indication: "it is posted anew, after any later one",
  define_combination: "it finds the combination if that exists",
  report_trade: "it reports the trade anew, even after a review",
  review_trade: "it overrules any later review of that trade",
  cancel_trade: "it is refused if that trade is cancelled already",
  open_session: "it opens another session if this one has closed since",
  close_session: "it closes whichever session is open, even the next one",
};

export const isEntry = ({ type }) => type in ENTRIES;

export const isKeptById = (command) => command.once || isEntry(command);

export function effectOfResending(command) {
  if (isEntry(command)) {
    const kind = ENTRIES[command.type];
    return `Sent again in the same session, it is not placed twice. In a later one it is a new ${kind}.`;
  }
  if (command.once) return "Sent again, it is not applied twice, unless a close comes in between.";
  return `Sent again, ${APPLIED_AGAIN[command.type] ?? "it is applied again"}.`;
}
