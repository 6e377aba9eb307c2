// The token lasts as long as the tab, so a trader and an operator can sit side by side.

export const token = () => sessionStorage.getItem("token");

/** Why the last token was dropped, if the user did not ask for that. */
export const whySignedOut = () => sessionStorage.getItem("why");

export function keepToken(text) {
  sessionStorage.clear();
  sessionStorage.setItem("token", text);
}

/** Takes a link's token out of the address bar. True if there was one. */
export function takeTokenFromLink() {
  const linked = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!linked) return false;
  history.replaceState(null, "", location.pathname + location.search);
  keepToken(linked);
  return true;
}

/** A fresh page holds nothing of the last user's. */
export function signOut(why) {
  sessionStorage.clear();
  if (why) sessionStorage.setItem("why", why);
  location.reload();
}
