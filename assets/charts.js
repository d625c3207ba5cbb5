// Draws the figures that the server sends. Those on screen come with each reply and are drawn at
// once; the others are fetched and drawn one at a time, once the user has paused.
window.lab = window.lab ?? {};
window.lab.Charts = class {
  static CONFIG = { displayModeBar: false, showSendToCloud: false };
  static SETTLE_MS = 400;

  #charts = new Map(); // by name: { element, slow, figure, current, drawn, size, onScreen }
  #holdAxes = false;
  #timer;

  // `pick` gets the edit that a clicked point carries. `fetch` asks for figures by name.
  constructor(root, { pick, fetch }) {
    Object.assign(this, { pick, fetch });
    const update = (change) => (entries) => {
      for (const entry of entries) Object.assign(this.#charts.get(entry.target.dataset.chart), change(entry));
      this.#refresh(0);
    };
    const sight = new IntersectionObserver(update(({ isIntersecting }) => ({ onScreen: isIntersecting })));
    const sizes = new ResizeObserver(update(({ contentRect: { width, height } }) => ({ size: { width, height } })));
    const slow = root.dataset.slow.split(" ");
    for (const element of root.querySelectorAll("[data-chart]")) {
      this.#charts.set(element.dataset.chart, { element, slow: slow.includes(element.dataset.chart) });
      sight.observe(element);
      sizes.observe(element);
    }
  }

  get onScreen() {
    return this.#names((chart) => chart.onScreen && !chart.slow);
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
      Object.assign(this.#charts.get(name), { figure, current: true });
    }
    this.#refresh();
  }

  holdAxes(hold) {
    this.#holdAxes = hold;
    if (!hold) this.#refresh();
  }

  #refresh(pause = this.constructor.SETTLE_MS) {
    for (const chart of this.#charts.values()) {
      chart.element.classList.toggle("outdated", !chart.current);
      if (chart.onScreen) this.#draw(chart);
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#settle(), pause);
  }

  #settle() {
    if (this.#holdAxes) return;
    const outdated = this.#names((chart) => !chart.current && !chart.slow);
    const awaited = this.#names((chart) => !chart.current && chart.onScreen);
    if (outdated.length) this.fetch(outdated);
    else if (awaited.length) this.fetch(awaited);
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

  #picked(points) {
    const edit = points.find((point) => point.customdata?.edit)?.customdata.edit;
    if (edit) this.pick(...edit);
  }
};
