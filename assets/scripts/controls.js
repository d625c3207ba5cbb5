// The sliders, lists and boxes. This is the only module that knows that Dash draws them.
import { all, byId, write } from "./dom.js";

const nameOf = (element) => element.closest(".control").id.replace("control-", "");
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

export class Controls {
  #root;
  #edit;
  #shown = new Map(); // each control's props, as last seen or set
  #touched; // the control that the user last pressed
  #held = false;

  // `edit` gets a control's name, its value and `{ sliding }`. `drag` is told when a slider is taken and let go.
  constructor(root, { edit, drag }) {
    this.#root = root;
    this.#edit = edit;
    const observer = new MutationObserver((records) => this.#mutated(records));
    for (const group of all("aside, .inline-controls", root)) {
      observer.observe(group, { childList: true, subtree: true, attributeFilter: ["aria-valuenow"] });
    }
    const touch = ({ target }) => {
      this.#touched = target.closest(".control");
    };
    const hold = (held) => {
      if (held === this.#held) return;
      this.#held = held;
      drag(held);
    };
    for (const event of ["pointerdown", "keydown"]) root.addEventListener(event, touch, true);
    root.addEventListener("pointerdown", ({ target }) => target.closest(".dash-slider-container") && hold(true), true);
    for (const event of ["pointerup", "pointercancel"]) addEventListener(event, () => hold(false), true);
    root.addEventListener("change", ({ target }) => {
      if (target.matches(".control select, .control [type=text]")) this.#changed(target, target.value, false);
    });
  }

  // Only the readouts unless `move`: moving a control that the user is moving would pull it from their hand.
  show(controls, move) {
    for (const [name, { props, readout, applies }] of Object.entries(controls)) {
      byId(`control-${name}`).classList.toggle("unused", !applies);
      write(byId(`readout-${name}`), readout);
      for (const button of all(".choices button", byId(`control-${name}`)))
        button.ariaPressed = button.dataset.set === `${name}=${props.value}`;
      if (!move || same({ disabled: false, ...props }, { disabled: false, ...this.#shown.get(name) })) continue;
      this.#shown.set(name, props);
      const select = byId(`select-${name}`);
      if (props.options) select?.replaceChildren(...props.options.map(([value, label]) => new Option(label, value)));
      if (select) select.value = props.value;
      else window.dash_clientside.set_props({ type: "control", name }, props);
    }
    this.#label();
  }

  // Dash's controls cannot be given an accessible name, and say positions rather than dates.
  #label() {
    for (const control of all(".control", this.#root)) {
      const name = nameOf(control);
      const target = control.querySelector("[role=slider], select, input");
      const wanted = { "aria-labelledby": `label-${name}`, "aria-describedby": `help-${name}` };
      if (target?.role === "slider") wanted["aria-valuetext"] = control.querySelector(".readout").textContent;
      for (const [attribute, value] of Object.entries(wanted)) {
        if (target?.getAttribute(attribute) !== value) target?.setAttribute(attribute, value);
      }
    }
  }

  // Sliders are read from the page: a Dash callback would add a sixth to the wait for a repaint.
  #mutated(records) {
    for (const { type, target } of records) {
      if (type !== "attributes" || !this.#touched?.contains(target)) continue;
      const value = Number(target.getAttribute("aria-valuenow"));
      if (value !== this.#shown.get(nameOf(target))?.value) this.#changed(target, value, true);
    }
    if (records.some(({ type }) => type === "childList")) this.#label();
  }

  #changed(target, value, sliding) {
    const name = nameOf(target);
    this.#shown.set(name, { ...this.#shown.get(name), value });
    this.#edit(name, value, { sliding });
  }
}
