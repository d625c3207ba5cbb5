// Keeps the charts up to date. Those on screen come with each reply: while a slider moves they are
// sketched, and at rest Plotly redraws them. The others are fetched and drawn after a longer pause.
// So that the next move does not wait, all this is done a chart at a time, and a redraw that would
// change nothing to be seen is left for the longer pause too.
import { make } from "./dom.js";
import { savePicture } from "./picture.js";
import { Plot, whenPlotlyLoads } from "./plot.js";

const REST_MS = 250;
const SETTLE_MS = 900;
const BETWEEN_MS = 100;

export class Charts {
  // By name: { element, plot, figure, current, waiting, size, onScreen }. A chart is waiting while
  // its slow figure is still to come; until then it shows its preview, or its last figure dimmed.
  #charts = new Map();
  #slider = { held: false, moving: false };
  #replacedAt = 0;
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
      element.addEventListener("pointerenter", () => chart.plot.sketched && this.#wake(chart));
      element.parentElement.addEventListener("click", ({ target }) => {
        if (target.dataset?.image && chart.figure && window.Plotly)
          this.#save(chart, target.dataset.image.toLowerCase());
      });
    }
    whenPlotlyLoads(() => this.#refresh());
    addEventListener("beforeprint", () => this.#print(true));
    addEventListener("afterprint", () => this.#print(false));
  }

  get onScreen() {
    return this.#names((chart) => chart.onScreen);
  }

  #names(test) {
    return [...this.#charts].filter(([, chart]) => test(chart)).map(([name]) => name);
  }

  // Figures of a new scenario: every other chart is now out of date.
  replace(figures, moving = false) {
    this.#slider.moving = moving;
    this.#replacedAt = performance.now();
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

  holdAxes(held) {
    this.#slider.held = held;
    if (!held) this.#refresh(0);
  }

  #refresh(pause = REST_MS) {
    for (const chart of this.#charts.values()) {
      if (chart.onScreen) this.#draw(chart);
      else this.#mark(chart);
    }
    this.#settleIn(pause);
  }

  #settleIn(pause) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#settle(), pause);
  }

  #settle() {
    const charts = [...this.#charts.values()];
    this.#slider.moving = false;
    const pause = this.#replacedAt + SETTLE_MS - performance.now();
    const isDue = ({ plot, element }) => pause <= 0 || this.#slider.held || !plot.fits || element.matches(":hover");
    if (charts.some((chart) => chart.onScreen && isDue(chart) && this.#draw(chart))) return this.#settleIn(0);
    if (this.#slider.held) return;
    const outdated = this.#names((chart) => !chart.current);
    const awaited = this.#names((chart) => chart.onScreen && (chart.waiting || !chart.current));
    if (pause > 0 && !awaited.length) this.#settleIn(pause);
    else if (outdated.length) this.fetch?.(outdated, false);
    else if (awaited.length) this.fetch(awaited, true);
    else if (charts.some((chart) => this.#draw(chart))) this.#settleIn(BETWEEN_MS);
  }

  #print(printing) {
    for (const chart of this.#charts.values()) {
      if (printing) this.#draw(chart, {});
      chart.plot.scaleToFit(printing);
    }
  }

  // A sketch has no hover.
  #wake(chart) {
    if (!this.#slider.held) this.#draw(chart, {});
  }

  // Whether anything had to be drawn.
  #draw(chart, slider = this.#slider) {
    const { plot, figure, size } = chart;
    const drew = Boolean(figure && size?.width) && plot.draw(figure, size, slider);
    this.#mark(chart);
    return drew;
  }

  #mark({ element, plot, current, dimmed, waiting }) {
    element.classList.toggle("outdated", Boolean(!current || dimmed));
    element.classList.toggle("sketched", plot.sketched);
    const busy = String(Boolean(!current || waiting || plot.sketched));
    if (element.ariaBusy !== busy) element.ariaBusy = busy;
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
