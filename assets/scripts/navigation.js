// Opens one of the header's lists at a time, and shuts it once the user goes elsewhere.
import { all } from "./dom.js";

const buttons = all("nav button");

function open(chosen) {
  for (const button of buttons) button.ariaExpanded = button === chosen;
}

function shutUnlessWithin({ target }) {
  const opened = buttons.find((button) => button.ariaExpanded === "true");
  if (opened && !opened.parentElement.contains(target)) open(null);
}

for (const button of buttons) {
  button.addEventListener("click", () => open(button.ariaExpanded === "true" ? null : button));
  button.parentElement.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || button.ariaExpanded !== "true") return;
    open(null);
    button.focus();
  });
}
for (const event of ["pointerdown", "focusin"]) addEventListener(event, shutUnlessWithin);
