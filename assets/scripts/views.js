// Panels that share one place, and moving about the page.
import { all, byId } from "./dom.js";

const nameOf = (panel) => panel.id.replace("panel-", "");

// Each place shows the panel that is named, or else its first.
export function showViews(names) {
  for (const { children } of all(".views")) {
    const chosen = [...children].find((panel) => names.includes(nameOf(panel))) ?? children[0];
    for (const panel of children) panel.hidden = panel !== chosen;
  }
}

export const chosenViews = () => all(".views > :not([hidden], :first-child)").map(nameOf);

export function chooseView(name) {
  const chosen = byId(`panel-${name}`);
  for (const panel of chosen.parentElement.children) panel.hidden = panel !== chosen;
  chosen.querySelector("[aria-pressed=true]").focus();
}

export function jumpTo(section) {
  Object.assign(section.querySelector("h2"), { tabIndex: -1 }).focus({ preventScroll: true });
  section.scrollIntoView();
}

export function reveal(id, button) {
  byId(id).hidden = false;
  button.hidden = true;
  jumpTo(button.closest("section"));
}
