// One chart's drawing. The dashboards reach Plotly only through this, and picture.js.

export const CONFIG = { displayModeBar: false, showSendToCloud: false };
const NARROW = 420; // where Plotly's own choice of dates would overlap

export class Plot {
  #element;
  #pick;
  #drawn; // as JSON

  // `pick` gets the edit that a clicked point carries.
  constructor(element, pick) {
    this.#element = element;
    this.#pick = pick;
  }

  // Whether anything had to be drawn. `moving` says that a slider is held, so the axis must stay.
  draw(figure, size, moving) {
    const element = this.#element;
    const wanted = figure.layout.yaxis.range;
    const held = (moving && element.layout?.yaxis.range) || wanted;
    // An axis that fits a small difference would lose the line at once.
    const range = figure.grows ? [Math.min(held[0], wanted[0]), Math.max(held[1], wanted[1])] : held;
    const layout = { ...figure.layout, ...size, yaxis: { ...figure.layout.yaxis, range } };
    if (size.width < NARROW && layout.xaxis?.type === "date") layout.xaxis = { nticks: 4, ...layout.xaxis };
    const text = JSON.stringify({ data: figure.data, layout });
    if (text === this.#drawn) return false;
    // Plotly writes into what it is given, so it gets a copy.
    Plotly.react(element, { ...JSON.parse(text), config: CONFIG });
    if (!this.#drawn) element.on("plotly_click", ({ points }) => this.#clicked(points));
    this.#drawn = text;
    const hasPoints = figure.data.some(({ name }) => name === "Reported");
    element.parentElement.classList.toggle("has-points", hasPoints);
    return true;
  }

  #clicked(points) {
    const edit = points.find((point) => point.customdata?.edit)?.customdata.edit;
    if (edit) this.#pick(...edit);
  }
}
