// While the public data is withheld its panels say so, since empty ones would show a quiet market.

import { feed } from "../exchange/feed.js";
import { empty, panel } from "../view/panel.js";

const PUBLIC = ["ladder", "tape", "rfqs", "indications", "crosses"];

export function unlessWithheld(describe) {
  const described = describe();
  const { id, "aria-label": title } = described.props;
  // A chain with no prices still lets a trader choose an instrument.
  const isBlank = id === "chain" ? !feed.market.instruments.size : PUBLIC.includes(id);
  return feed.isWithheld && isBlank ? panel(id, title, null, empty("Withheld")) : described;
}
