// A trade's price against its no-bust ranges, on one scale. Floats only place the marks.

import { feed } from "../exchange/feed.js";
import { h } from "../view/dom.js";

const TOP = 26;
const ROW = 96;
// A price further off than so many times the ranges' width is drawn at the edge, past a break.
const FAR = 1.5;

/** `ranges` are pairs of a title and a verdict's working, which may be null for an empty row. */
export function picture(tradedPrice, ranges) {
  const workings = ranges.map(([, working]) => working).filter(Boolean);
  if (!workings.length) return null;
  const axis = scale(Number(tradedPrice), workings);
  const height = TOP + ROW * ranges.length;
  const [at, label] = [axis.x(tradedPrice), `traded ${feed.market.price(tradedPrice)}`];
  const anchor = parseFloat(at) > 80 ? "end" : parseFloat(at) < 20 ? "start" : "middle";
  const rows = ranges.map(([title, working], n) => band(title, working, axis, TOP + ROW * n));
  const told = ranges
    .filter(([, each]) => each)
    .map(([title, each]) => `${title}: ${each.lower} to ${each.upper}`);
  return h(
    "svg.picture",
    { role: "img", "aria-label": [label, ...told].join(". "), height },
    h("text.traded", { x: at, y: TOP - 12, "text-anchor": anchor }, label),
    rows.map(({ shapes }) => shapes),
    h("line.traded", { x1: at, x2: at, y1: TOP - 6, y2: height }),
    rows.map(({ labels }) => labels),
  );
}

function scale(traded, workings) {
  const lowest = Math.min(...workings.map(({ lower }) => Number(lower)));
  const highest = Math.max(...workings.map(({ upper }) => Number(upper)));
  const reach = FAR * (highest - lowest);
  const side = Number(traded > highest + reach) - Number(traded < lowest - reach);
  const [from, to] = side
    ? [lowest, highest]
    : [Math.min(lowest, traded), Math.max(highest, traded)];
  // In percent, with room at each end for a limit's label.
  const [left, right] = [side < 0 ? 28 : 16, side > 0 ? 72 : 84];
  const x = (price) => {
    const isOffScale = side && Number(price) === traded;
    const onScale = left + ((right - left) * (Number(price) - from)) / (to - from || 1);
    return `${isOffScale ? 50 + 46 * side : onScale}%`;
  };
  // The titles keep clear of the traded price's line.
  const corner = parseFloat(x(traded)) < 25 ? { x: "100%", "text-anchor": "end" } : { x: 0 };
  return { x, corner, gap: side ? `${50 + 40 * side}%` : null };
}

function band(title, working, { x, gap, corner }, top) {
  const y = top + 48;
  const heading = h("text.title", { ...corner, y: top + 14 }, title);
  const axis = h("line.axis", { x1: 0, x2: "100%", y1: y, y2: y });
  if (!working) return { shapes: axis, labels: heading };
  const { value, bid, offer, lower, upper } = working;
  const span = (kind, from, to) => {
    const width = `${parseFloat(x(to)) - parseFloat(x(from))}%`;
    return h(`rect.${kind}`, { x: x(from), width, y: y - 11, height: 22 });
  };
  const text = (name, price, anchor, dx, dy) =>
    h(
      "text",
      { x: x(price), y: y + dy, dx, "text-anchor": anchor },
      name && `${name} `,
      h("tspan", {}, feed.market.price(price)),
    );
  const shapes = [
    axis,
    span("limits", lower, upper),
    span("reasonable", bid, offer),
    h("line.value", { x1: x(value), x2: x(value), y1: y - 14, y2: y + 14 }),
  ];
  const labels = [
    heading,
    gap && h("text", { x: gap, y: y + 4, "text-anchor": "middle" }, "//"),
    text("fair", value, "middle", 0, -20),
    text("bid", bid, "end", 0, 27),
    text("offer", offer, "start", 0, 27),
    text("", lower, "end", -6, 4),
    text("", upper, "start", 6, 4),
  ];
  return { shapes, labels };
}

export function pictureKey() {
  const entry = (kind, text) => h("span", {}, h(`i.${kind}`), text);
  return h(
    "p.picture-key",
    {},
    entry("value", "fair value"),
    entry("reasonable", "reasonable bid and offer"),
    entry("limits", "no-bust range"),
    entry("traded", "traded price"),
  );
}
