// The page's address: a scenario, its pins and, in the fragment, the chosen views.

const RETRY_MS = 2000;
const PINS = /[?&]pin=[^&]*/g;

let retryTimer;

// `pins` is a query of its own, or empty.
export function readAddress() {
  const { pathname, search, hash } = location;
  const pins = search.match(PINS)?.join("").replace("?", "&");
  const version = new URLSearchParams(search).get("v") ?? 1;
  return {
    frontDoor: pathname.endsWith("/"),
    query: search.replace(PINS, (pin) => pin[0]),
    pins: pins ? `v=${encodeURIComponent(version)}${pins}` : "",
    views: hash.slice(1).split(","),
  };
}

export function writeAddress(page, { query, pins, views }) {
  const fragment = views.length ? `#${views.join(",")}` : "";
  clearTimeout(retryTimer);
  try {
    history.replaceState(null, "", `${page}?${query}${pins.replace(/^v=[^&]*/, "")}${fragment}`);
  } catch {
    retryTimer = setTimeout(writeAddress, RETRY_MS, page, { query, pins, views }); // Safari's ration ran out
  }
}
