// The trade that is open on the desk, and what a review of it would decide.

import { Failure } from "../exchange/api.js";
import { listen, read } from "../exchange/feed.js";
import { merged, standing } from "../exchange/trades.js";
import { decimal } from "../exchange/typed.js";
import { Form, Mistake } from "../view/form.js";
import { redraw } from "../view/redraw.js";
import { capitalized } from "../view/words.js";

const TYPING_MS = 150;
const RETRY_MS = 1000;

export class Case {
  /** The one that is open. */
  static current = null;

  reviewing = new Form();
  cancelling = new Form();
  /** Always for the value and delta as they are now typed, or else null. */
  preview = null;
  whyNoPreview = null;
  #timer = null;
  #turn = 0;

  constructor(trade) {
    const { verdict } = standing(trade);
    this.trade = trade;
    this.values = { value: verdict?.value ?? "", delta: verdict?.delta ?? "", reason: "" };
    this.#ask(verdict ? this.#typed() : {});
  }

  review(review) {
    this.trade = { ...this.trade, reviews: merged(this.trade.reviews, [review]) };
  }

  /** The value or the delta was edited. */
  changed() {
    this.#forget();
    this.reviewing.outcome = null;
    try {
      const typed = this.#typed();
      this.#timer = setTimeout(() => this.#ask(typed), TYPING_MS);
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      this.whyNoPreview = error.message;
    }
  }

  /** Take the instrument's latest fair value, in place of what is typed. */
  useLatest() {
    this.#forget();
    this.#ask({});
  }

  #typed() {
    return {
      value: decimal(this.values.value, "Fair value"),
      delta: decimal(this.values.delta, "Delta"),
    };
  }

  #forget() {
    clearTimeout(this.#timer);
    this.#turn += 1;
    this.preview = this.whyNoPreview = null;
  }

  async #ask(typed) {
    const turn = this.#turn;
    try {
      const preview = await read("desk/preview", { trade: this.trade.trade, ...typed });
      if (turn !== this.#turn) return;
      Object.assign(this, { preview, whyNoPreview: null });
      if (!typed.value) Object.assign(this.values, { value: preview.value, delta: preview.delta });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (turn !== this.#turn) return;
      this.whyNoPreview = `${capitalized(error.message)}.`;
      // The ledger may be away, or yet to store a trade that the stream has shown.
      if (![400, 422].includes(error.status)) {
        this.#timer = setTimeout(() => Case.current === this && this.#ask(typed), RETRY_MS);
      }
    }
    redraw();
  }
}

listen((name, message) => {
  if (name === "review" && message.trade === Case.current?.trade.trade)
    Case.current.review(message);
  if (name === "event" && message.type === "session_opened") Case.current = null;
});
