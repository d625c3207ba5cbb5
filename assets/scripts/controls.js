// The sliders, lists and boxes. Only this module and handle.js know that Dash draws the sliders.
import { all, byId, press, whenDrawn, write } from "./dom.js";
import { neighbours, placeHandle, watchHandles } from "./handle.js";
import { pressTiles, watchTiles } from "./tiles.js";

const nameOf = (element) => element.closest(".control").id.replace("control-", "");
const widgetOf = (name) => byId(`control-${name}`).querySelector("[role=slider], select, input");
const spelt = (props) => JSON.stringify({ disabled: false, ...props });
const same = (a, b) => a === b || spelt(a) === spelt(b);
const dashProps = (id, props) => window.dash_clientside.set_props(id, props);

// Dash's sliders and boxes cannot be given an accessible name, so each gets it once it is drawn.
function label(place) {
  for (const widget of all(".control :is([role=slider], select, input)", place)) {
    widget.setAttribute("aria-labelledby", `label-${nameOf(widget)}`);
    widget.setAttribute("aria-describedby", `help-${nameOf(widget)}`);
  }
}

// Puts a new page, as layouts/shared/prerender.py gives it, in `place`. Dash first lets go of the old one.
export async function replacePage(place, { html, sliders }) {
  await whenDrawn("#page");
  dashProps("page", { children: [] });
  await whenDrawn(`#${place.id}:not(:has(.slot > *))`);
  place.innerHTML = html;
  dashProps("page", { children: sliders });
}

export class Controls {
  #edit;
  #drawn;
  #states = new Map(); // each control's part of the last reply
  #shown = new Map(); // each control's props, as last seen or set
  #touched; // the control that the user last pressed
  #byArrow = false; // whether that was with an arrow key
  #held = false;

  // `edit` gets a control's name, its value and `{ sliding, next }`, where `next` lists the values that another
  // arrow key would give. `drag` is told when a slider is taken and let go,
  // and `drawn` when Dash has drawn some, which may be after the first reply.
  constructor(root, { edit, drag, drawn }) {
    this.#edit = edit;
    this.#drawn = drawn;
    const observer = new MutationObserver((records) => this.#mutated(records));
    for (const slot of all(".slot", root)) {
      observer.observe(slot, {
        childList: true,
        subtree: true,
        attributeFilter: ["aria-valuenow"],
        attributeOldValue: true,
      });
    }
    label(root);
    const touch = ({ target, key }) => {
      this.#touched = target.closest(".control");
      this.#byArrow = Boolean(key?.startsWith("Arrow"));
    };
    const hold = (held) => {
      if (held === this.#held) return;
      this.#held = held;
      drag(held);
    };
    for (const event of ["pointerdown", "keydown"]) root.addEventListener(event, touch, true);
    const take = ({ target, isTrusted }) => isTrusted && target.closest(".dash-slider-container") && hold(true);
    root.addEventListener("pointerdown", take, true);
    for (const event of ["pointerup", "pointercancel", "lostpointercapture"])
      addEventListener(event, () => hold(false), true);
    watchHandles(root, (handle) => dashProps(`input-${nameOf(handle)}`, { value: Number(handle.ariaValueNow) }));
    const focused = (element) => root.querySelector(".columns").classList.toggle("sliding", element?.role === "slider");
    root.addEventListener("focusin", ({ target }) => focused(target));
    root.addEventListener("focusout", ({ relatedTarget }) => focused(relatedTarget));
    // As quick as a slider's, the reply to a tile does not wait for the range.
    for (const grid of all(".tiles", root)) watchTiles(grid, (value) => this.#changed(grid, value, { sliding: true }));
    root.addEventListener("change", ({ target }) => {
      if (target.matches(".control select, .control [type=text]")) this.#changed(target, target.value);
    });
  }

  // Only the readouts unless `move`: moving a control that the user is moving would pull it from their hand.
  show(controls, move) {
    for (const [name, state] of Object.entries(controls)) {
      if (state !== this.#states.get(name)) this.#describe(name, state);
      if (move && !same(state.props, this.#shown.get(name))) this.#move(name, state.props);
    }
  }

  // Dash's sliders say positions rather than dates.
  #describe(name, state) {
    const [control, widget] = [byId(`control-${name}`), widgetOf(name)];
    control.classList.toggle("unused", !state.applies);
    write(byId(`readout-${name}`), state.readout);
    for (const button of all(`button[data-set^="${name}="]`))
      press(button, button.dataset.set === `${name}=${state.props.value}`);
    if (!widget) return;
    this.#states.set(name, state);
    if (widget.role === "slider") widget.ariaValueText = state.readout;
  }

  #move(name, props) {
    const widget = widgetOf(name);
    if (!widget) return;
    this.#shown.set(name, props);
    if (props.chosen) pressTiles(byId(`control-${name}`), props.chosen);
    if (props.options) widget.replaceChildren(...props.options.map(([value, label]) => new Option(label, value)));
    if (widget.role !== "slider") widget.value = props.value;
    else if (widget.ariaValueNow !== String(props.value) || "disabled" in widget.dataset !== Boolean(props.disabled)) {
      placeHandle(widget, props.value); // Dash may hold this value still, from before a drag
      dashProps(`input-${name}`, props);
    }
  }

  // Sliders are read from the page: a Dash callback would add to the wait for a repaint.
  #mutated(records) {
    for (const { oldValue, target } of records) {
      if (oldValue === null || !this.#touched?.contains(target)) continue;
      const value = Number(target.ariaValueNow);
      const next = this.#byArrow ? neighbours(target, Number(oldValue)) : [];
      if (value !== this.#shown.get(nameOf(target))?.value) this.#changed(target, value, { sliding: true, next });
    }
    for (const { type, target } of records) if (type === "childList") label(target);
    if (records.some(({ target }) => target.matches(".slot"))) setTimeout(this.#drawn);
  }

  #changed(target, value, how) {
    const name = nameOf(target);
    this.#shown.set(name, { ...this.#shown.get(name), value });
    this.#edit(name, value, how);
  }
}
