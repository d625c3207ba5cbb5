// On a page that holds all its views, shows those that match the buttons, and keeps the address.
import { all } from "./dom.js";

const pressed = () => new Map(all("[data-choice][aria-pressed=true]").map(({ name, value }) => [name, value]));

export function watchChoices(onShown) {
  addEventListener("click", ({ target }) => {
    if (!target.matches("[data-choice]")) return;
    const top = target.getBoundingClientRect().top;
    for (const button of all(`[data-choice][name=${target.name}]`)) {
      button.setAttribute("aria-pressed", button.value === target.value);
    }
    const chosen = pressed();
    for (const view of all("[data-when]")) {
      view.hidden = Object.entries(JSON.parse(view.dataset.when)).some(([name, value]) => chosen.get(name) !== value);
    }
    history.replaceState(null, "", `?${new URLSearchParams([["v", 1], ...chosen])}#${target.closest("section").id}`);
    onShown();
    // Text above may have changed its height, and the button should stay under the pointer.
    scrollBy(0, target.getBoundingClientRect().top - top);
  });
}
