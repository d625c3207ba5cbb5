// The answer's words. layouts/shared/first_answer.py writes the same into the first HTML.
import { byId, make, write } from "./dom.js";

const CAVEATS = 2; // notes shown under the headline; the rest go below the charts
const listed = new WeakMap(); // each list's items, as JSON

function list(element, items, draw) {
  if (listed.get(element) === JSON.stringify(items)) return;
  listed.set(element, JSON.stringify(items));
  element.replaceChildren(...items.map(draw));
}

export const showError = (text) => write(byId("error"), text);

export function showBusy(busy) {
  if (busy || byId("answer").ariaBusy === "true") byId("answer").ariaBusy = busy;
}

// For when the button that had the focus is about to go.
export const focusHeadline = () => Object.assign(byId("headline"), { tabIndex: -1 }).focus();

// Longer words must not push a slider from under the finger.
export function holdHeight(hold) {
  byId("answer").style.height = hold ? `${byId("answer").offsetHeight}px` : "";
}

// The notes come with it, as a verdict among them also takes the range.
export function showHeadline({ headline, range, notes, others }) {
  write(byId("headline"), headline);
  byId("answer").classList.toggle("provisional", range === null);
  if (byId("range")) write(byId("range"), range ?? "Working out the range…");
  list(byId("others"), others, ([text, href]) => (href ? make("a", { href }, text) : text));
  write(byId("caveat"), notes.slice(0, CAVEATS).join(" "));
  byId("more-notes").hidden = notes.length <= CAVEATS;
  list(byId("notes"), notes.slice(CAVEATS), (text) => make("li", {}, text));
}

export function showWords(reply) {
  const { sources, command, offer } = reply;
  showHeadline(reply);
  byId("offer").hidden = !offer;
  write(byId("example"), `Try an example: ${offer}`);
  write(byId("sources"), sources);
  write(byId("command"), command);
}
