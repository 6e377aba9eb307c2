// How times, counts and the exchange's terms read.

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const COUNT = new Intl.NumberFormat("en-US");
const STEPS = {
  full: "full",
  lmm: "LMM",
  top: "TOP",
  pro_rata: "pro rata",
  residual: "residual",
  time: "time",
};

export const count = (amount) => COUNT.format(amount);

export const time = (at) => new Date(at).toISOString().slice(11, 19);

export function day(date) {
  const [year, month, number] = date.split("-");
  return `${Number(number)} ${MONTHS[month - 1]} ${year}`;
}

export function duration(ms) {
  const seconds = Math.max(0, Math.ceil(ms / 1000));
  if (seconds < 60) return `${seconds} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min`;
  return seconds < 172_800
    ? `${Math.floor(seconds / 3600)} h`
    : `${Math.floor(seconds / 86_400)} d`;
}

export const signed = (text) =>
  String(text).startsWith("-") ? `−${String(text).slice(1)}` : `+${text}`;

export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** How a trade's lots came about, with the steps in the rule's order. */
export function steps({ allocation, via }) {
  if (via !== "book") return via.replace("_", " ");
  const taken = Object.keys(STEPS).filter((step) => allocation?.[step]);
  return taken.map((step) => `${STEPS[step]} ${count(allocation[step])}`).join(" · ");
}

export function description(listing) {
  if (listing.right) return `${day(listing.expiry)} ${listing.strike} ${listing.right}`;
  return [
    ...listing.options.map((leg) => `${signed(leg.ratio)} ${leg.instrument}`),
    ...listing.futures.map((leg) => `${signed(leg.delta)} ${leg.instrument} at ${leg.price}`),
  ].join(", ");
}
