// One chart's drawing. The dashboards reach Plotly only through this, and picture.js.

export const CONFIG = { displayModeBar: false, showSendToCloud: false };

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
    const range = (moving && element.layout?.yaxis.range) || figure.layout.yaxis.range;
    const layout = { ...figure.layout, ...size, yaxis: { ...figure.layout.yaxis, range } };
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
