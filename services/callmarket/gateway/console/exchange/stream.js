// Server-sent events through fetch, since EventSource cannot send a token in a header.

import { Failure, request } from "./api.js";

// Three missed heartbeats.
const SILENCE_MS = 15_000;

/** Gives `{id, name, data}` until the stream ends, breaks or falls silent. */
export async function* frames(product, after) {
  const stopping = new AbortController();
  const watch = () => setTimeout(() => stopping.abort(), SILENCE_MS);
  let watchdog = watch();
  try {
    const response = await request("stream", { product, after }, { signal: stopping.signal });
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = "";
    for (;;) {
      const { value, done } = await reader.read().catch(() => ({ done: true }));
      if (done) throw new Failure(0, { detail: "the stream ended" });
      clearTimeout(watchdog);
      watchdog = watch();
      const blocks = (unfinished + value).split("\n\n");
      unfinished = blocks.pop();
      yield* blocks.map(frame);
    }
  } finally {
    clearTimeout(watchdog);
    stopping.abort();
  }
}

function frame(block) {
  const fields = new Map(block.split("\n").map((line) => /^(\w+): (.*)$/s.exec(line).slice(1)));
  return { id: fields.get("id"), name: fields.get("event"), data: JSON.parse(fields.get("data")) };
}

/** The offset in `events` that an id has reached. */
export const eventsOffset = (id) => BigInt(id.split("-")[0]);
