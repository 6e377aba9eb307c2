// Whether each service is running, and how far behind it is.

import { json } from "../exchange/api.js";
import { Reading } from "../exchange/reading.js";
import { h } from "../view/dom.js";
import { panel, tag, trouble } from "../view/panel.js";
import { cell, number, table } from "../view/table.js";
import { count } from "../view/words.js";

const BEHIND_OFFSETS = 1000;
const services = new Reading(() => json("desk/health"), 10_000);

export function health() {
  const rows = (services.current().value ?? []).map(line);
  const body = table(["Service", "State", ">Lag", ">Standbys"], rows, "Yet to be read.");
  return panel("health", "Service health", null, trouble(services), body);
}

function line({ service, partitions, standbys, trouble }) {
  const owners = partitions.map(({ owner }) => owner).filter(Boolean);
  const lag = partitions.reduce((sum, each) => sum + each.lag, 0);
  const [, tone, state] = [
    [services.error, "plain", "unknown"],
    [!owners.length, "bad", "down"],
    [
      owners.length < partitions.length,
      "warn",
      `${owners.length} of ${partitions.length} partitions`,
    ],
    [trouble, "bad", "in trouble"],
    [lag > BEHIND_OFFSETS, "warn", "behind"],
    [true, "good", "running"],
  ].find(([applies]) => applies);
  return h(
    "tr",
    { key: service, title: trouble ?? [...new Set(owners)].join(", ") },
    cell(service),
    cell(tag(tone, state)),
    number(trouble ? "–" : count(lag)),
    number(standbys.length),
  );
}
