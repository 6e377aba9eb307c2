import { redrawSoon } from "../view/redraw.js";
import { Failure } from "./api.js";

/** Something that is read from the gateway again and again, but only while it is being drawn. */
export class Reading {
  value = null;
  error = null;
  #read;
  #everyMs;
  #dueAt = 0;
  #isBusy = false;

  constructor(read, everyMs) {
    this.#read = read;
    this.#everyMs = everyMs;
  }

  /** As last read. If that is due again, the page is redrawn with the answer. */
  current() {
    if (!this.#isBusy && !document.hidden && performance.now() >= this.#dueAt) this.#refresh();
    return this;
  }

  /** Soon and not at once, which gives the ledger time to store the change. */
  expire() {
    this.#dueAt = Math.min(this.#dueAt, performance.now() + 200);
  }

  async #refresh() {
    this.#isBusy = true;
    this.#dueAt = performance.now() + this.#everyMs;
    try {
      this.value = await this.#read();
      this.error = null;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.error = error.message;
    } finally {
      this.#isBusy = false;
      redrawSoon();
    }
  }
}
