// Keeps the charts up to date. Those on screen come with each reply and are drawn at once; the
// others are fetched and drawn one at a time, once the user has paused.
import { make } from "./dom.js";
import { savePicture } from "./picture.js";
import { Plot } from "./plot.js";

const SETTLE_MS = 400;

export class Charts {
  // By name: { element, plot, figure, current, waiting, drawn, size, onScreen }. A chart is waiting while
  // its slow figure is still to come; until then it shows its preview, or its last figure dimmed.
  #charts = new Map();
  #holdAxes = false;
  #timer;

  // `pick` gets the edit that a clicked point carries. `fetch` asks for figures by name.
  constructor(elements, { pick, fetch } = {}) {
    Object.assign(this, { pick, fetch });
    const update = (change) => (entries) => {
      for (const entry of entries) Object.assign(this.#charts.get(entry.target.dataset.chart), change(entry));
      this.#refresh(0);
    };
    const sight = new IntersectionObserver(update(({ isIntersecting }) => ({ onScreen: isIntersecting })));
    const sizes = new ResizeObserver(update(({ contentRect: { width, height } }) => ({ size: { width, height } })));
    for (const element of elements) {
      const chart = { element, plot: new Plot(element, pick) };
      this.#charts.set(element.dataset.chart, chart);
      sight.observe(element);
      sizes.observe(element);
      element.parentElement.addEventListener("click", ({ target }) => {
        if (target.dataset?.image && chart.figure) this.#save(chart, target.dataset.image.toLowerCase());
      });
    }
  }

  get onScreen() {
    return this.#names((chart) => chart.onScreen);
  }

  #names(test) {
    return [...this.#charts].filter(([, chart]) => test(chart)).map(([name]) => name);
  }

  // Figures of a new scenario: every other chart is now out of date.
  replace(figures) {
    for (const chart of this.#charts.values()) chart.current = false;
    this.add(figures);
  }

  add(figures) {
    for (const [name, figure] of Object.entries(figures)) {
      const chart = this.#charts.get(name);
      Object.assign(chart, { current: true, waiting: !figure || figure.partial, dimmed: !figure });
      if (figure) chart.figure = figure;
      if (figure) this.#list(chart, figure.answers ?? []);
    }
    this.#refresh();
  }

  // The server could not give these now.
  putOff(names, { error, retryAfter }) {
    const text = retryAfter ? `${error} Trying again…` : error;
    for (const name of names) {
      const chart = this.#charts.get(name);
      this.#list(chart, [{ text }]);
      chart.waiting = Boolean(retryAfter);
    }
    this.#refresh(1000 * retryAfter);
  }

  holdAxes(hold) {
    this.#holdAxes = hold;
    if (!hold) this.#refresh();
  }

  #refresh(pause = SETTLE_MS) {
    for (const chart of this.#charts.values()) {
      chart.element.classList.toggle("outdated", !chart.current || chart.dimmed);
      chart.element.ariaBusy = Boolean(!chart.current || chart.waiting);
      if (chart.onScreen) this.#draw(chart);
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#settle(), pause);
  }

  #settle() {
    if (this.#holdAxes) return;
    const outdated = this.#names((chart) => !chart.current);
    const inSight = this.#names((chart) => chart.waiting && chart.onScreen);
    if (outdated.length) this.fetch?.(outdated, false);
    else if (inSight.length) this.fetch(inSight, true);
    else if ([...this.#charts.values()].some((chart) => this.#draw(chart))) {
      this.#timer = setTimeout(() => this.#settle(), SETTLE_MS / 4);
    }
  }

  // Whether anything had to be drawn.
  #draw({ plot, figure, size }) {
    return Boolean(figure && size?.width) && plot.draw(figure, size, this.#holdAxes);
  }

  #list(chart, answers) {
    const button = (text, edit) =>
      make("button", { ariaLabel: `Load: ${text}`, onclick: () => this.pick(...edit) }, "Load");
    const list = chart.element.parentElement.querySelector(".answers");
    if (chart.listed === JSON.stringify(answers)) return; // or the focus would be lost
    chart.listed = JSON.stringify(answers);
    list.replaceChildren(...answers.map(({ text, edit }) => make("li", {}, text, edit ? button(text, edit) : "")));
  }

  #save({ element, figure }, format) {
    const text = (selector, root = document) => root.querySelector(selector)?.textContent ?? "";
    const panel = element.parentElement;
    savePicture(element.dataset.chart, figure, format, {
      title: `${text("h2", panel)} (${text(".caption", panel)})`,
      subtitle: element.closest("#pins") ? "" : text("#headline"),
      sources: text("#sources"),
    });
  }
}
