// Draws the figures that the server sends. Those on screen come with each reply and are drawn at
// once; the others are fetched and drawn one at a time, once the user has paused.
window.lab = window.lab ?? {};
window.lab.Charts = class {
  static CONFIG = { displayModeBar: false, showSendToCloud: false };
  static SETTLE_MS = 400;

  // By name: { element, figure, current, waiting, drawn, size, onScreen }. A chart is waiting while
  // its slow figure is still to come; until then it shows its preview, or its last figure dimmed.
  #charts = new Map();
  #holdAxes = false;
  #timer;

  // `pick` gets the edit that a clicked point carries. `fetch` asks for figures by name.
  constructor(root, { pick, fetch }, selector = "[data-chart]:not(#pins *)") {
    Object.assign(this, { pick, fetch });
    const update = (change) => (entries) => {
      for (const entry of entries) Object.assign(this.#charts.get(entry.target.dataset.chart), change(entry));
      this.#refresh(0);
    };
    const sight = new IntersectionObserver(update(({ isIntersecting }) => ({ onScreen: isIntersecting })));
    const sizes = new ResizeObserver(update(({ contentRect: { width, height } }) => ({ size: { width, height } })));
    for (const element of root.querySelectorAll(selector)) {
      const chart = { element };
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

  #refresh(pause = this.constructor.SETTLE_MS) {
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
    const eager = this.#names((chart) => chart.waiting && chart.element.dataset.eager === "true");
    const inSight = this.#names((chart) => chart.waiting && chart.onScreen);
    if (outdated.length) this.fetch?.(outdated, false);
    else if (eager.length || inSight.length) this.fetch(eager.length ? eager : inSight, true);
    else if ([...this.#charts.values()].some((chart) => this.#draw(chart))) {
      this.#timer = setTimeout(() => this.#settle(), this.constructor.SETTLE_MS / 4);
    }
  }

  // Whether anything had to be drawn.
  #draw(chart) {
    const { element, figure, size } = chart;
    if (!figure || !size?.width) return false;
    const range = (this.#holdAxes && element.layout?.yaxis.range) || figure.layout.yaxis.range;
    const layout = { ...figure.layout, ...size, yaxis: { ...figure.layout.yaxis, range } };
    const text = JSON.stringify({ data: figure.data, layout });
    if (text === chart.drawn) return false;
    // Plotly writes into what it is given, so it gets a copy.
    Plotly.react(element, { ...JSON.parse(text), config: this.constructor.CONFIG });
    if (!chart.drawn) element.on("plotly_click", ({ points }) => this.#picked(points));
    chart.drawn = text;
    element.parentElement.classList.toggle("has-points", figure.data.some(({ name }) => name === "Reported"));
    return true;
  }

  #list(chart, answers) {
    const { element } = window.lab;
    const button = (text, edit) =>
      element("button", { ariaLabel: `Load: ${text}`, onclick: () => this.pick(...edit) }, "Load");
    const list = chart.element.parentElement.querySelector(".answers");
    if (chart.listed === JSON.stringify(answers)) return; // or the focus would be lost
    chart.listed = JSON.stringify(answers);
    list.replaceChildren(...answers.map(({ text, edit }) => element("li", {}, text, edit ? button(text, edit) : "")));
  }

  #save({ element, figure }, format) {
    const text = (selector, root = document) => root.querySelector(selector)?.textContent ?? "";
    const panel = element.parentElement;
    window.lab.savePicture(element.dataset.chart, figure, format, {
      title: `${text("h2", panel)} (${text(".caption", panel)})`,
      subtitle: element.closest("#pins") ? "" : text("#headline"),
      sources: text("#sources"),
    });
  }

  #picked(points) {
    const edit = points.find((point) => point.customdata?.edit)?.customdata.edit;
    if (edit) this.pick(...edit);
  }
};
