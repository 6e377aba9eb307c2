// Sending commands. One whose answer is lost stays in doubt, and keeps its id for the next try.

import { Failure, json } from "./api.js";
import { feed, listen } from "./feed.js";

// The gateway gives up sooner, unless it is itself stuck.
const ANSWER_TIMEOUT_MS = 30_000;
const NOTHING_WAS_DONE = [400, 401, 403, 408, 413, 422, 429, 503];

/** By their terms, so that sending the same again is a resend, under the same id. */
export const inDoubt = new Map();

// Closing forgets used ids, after which a resend would be a new order.
listen((_, { type }) => type === "session_closed" && inDoubt.clear());

/** Gives `{tone, text}`, and `answer` if it was accepted. `what` names it in a few words. */
export async function send(what, command) {
  const terms = JSON.stringify(command);
  const isResend = inDoubt.has(terms);
  const id = inDoubt.get(terms)?.id ?? newId();
  const body = JSON.stringify({ ...command, product: feed.product, id });
  const options = { method: "POST", body, signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS) };
  try {
    const answer = await json("commands", {}, options);
    inDoubt.delete(terms);
    return { tone: "good", text: `${what}: accepted.`, answer };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (error.status === 422) inDoubt.delete(terms);
    if (error.reason === "duplicate_id")
      return { tone: "good", text: `${what}: had already arrived.` };
    if (error.reason && NOTHING_WAS_DONE.includes(error.status)) {
      const doubt = isResend ? " The earlier try may still have taken effect." : "";
      return { tone: "bad", text: `Refused: ${error.message}.${doubt}` };
    }
    inDoubt.set(terms, { id, what, command });
    return { tone: "warn", text: `${what}: no answer came.` };
  }
}

/** `crypto.randomUUID` exists only on HTTPS and loopback. */
function newId() {
  return `web-${crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)}`;
}
