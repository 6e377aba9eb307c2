// Trades with their reviews. The stream brings the new ones, and the ledger those from before.
// Either may be ahead, so the two are merged, and fills still show while Postgres is away.

export const TRADES_KEPT = 100;

const VERDICTS = ["trade_stands", "trade_adjusted", "trade_flagged"];

// A participant sees no `seq` on a review.
const identity = (review) => [review.type, review.at, review.value, review.delta].join();

export class Trades {
  #byNumber = new Map();

  get latest() {
    return [...this.#byNumber.values()].sort((a, b) => b.trade - a.trade);
  }

  get(number) {
    return this.#byNumber.get(number);
  }

  add(trade) {
    const known = this.get(trade.trade)?.reviews ?? [];
    this.#byNumber.set(trade.trade, { ...trade, reviews: merged(trade.reviews ?? [], known) });
    if (this.#byNumber.size > TRADES_KEPT) {
      this.#byNumber.delete(Math.min(...this.#byNumber.keys()));
    }
  }

  review(review) {
    const trade = this.get(review.trade);
    if (trade) trade.reviews = merged(trade.reviews, [review]);
  }
}

/**
 * Never in the order of `at`, which goes back when a clock is mended. The ledger's reviews have no
 * `seq` and come first; a participant's have none either, and stay in the order that they came.
 */
export function merged(reviews, more) {
  const known = new Set(reviews.map(identity));
  const fresh = more.filter((each) => each.type !== "review_refused" && !known.has(identity(each)));
  return [...reviews, ...fresh].sort((a, b) => (a.seq ?? 0) - (b.seq ?? 0));
}

/** Where a trade stands: its last review's kind, its last verdict, and the price in force. */
export function standing({ price, reviews }) {
  const verdict = reviews.findLast((review) => VERDICTS.includes(review.type));
  const status = reviews.at(-1)?.type.replace("trade_", "") ?? "pending";
  return { status, verdict, price: verdict?.price ?? price };
}
