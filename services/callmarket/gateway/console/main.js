import { follow } from "./exchange/feed.js";
import { takeTokenFromLink, token } from "./exchange/token.js";
import { frame } from "./shell/frame.js";
import { onKey } from "./shell/keys.js";
import { wanted } from "./shell/place.js";
import { signIn } from "./shell/sign_in.js";
import { focusOn, redrawSoon, show } from "./view/redraw.js";

// For the clock, the countdowns, and readings that fall due.
const TICK_MS = 400;

takeTokenFromLink();
addEventListener("hashchange", () => takeTokenFromLink() && location.reload());

if (token()) {
  show(frame);
  addEventListener("keydown", onKey);
  setInterval(() => document.hidden || redrawSoon(), TICK_MS);
  follow(wanted("product"));
} else {
  show(signIn);
  focusOn("input");
}
