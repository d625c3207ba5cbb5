// One chart's drawing. The dashboards reach Plotly only through this, and picture.js.
import { all, byId } from "./dom.js";
import { sketch } from "./sketch.js";

export const CONFIG = { displayModeBar: false, showSendToCloud: false };
const NARROW = 420; // where Plotly's own choice of dates would overlap

// The page does not wait for Plotly, which is most of what it downloads.
export const whenPlotlyLoads = (action) => window.Plotly || byId("plotly").addEventListener("load", action);

export class Plot {
  sketched = false; // whether the lines have been moved since Plotly drew them

  #element;
  #pick;
  #asked = []; // what the last drawing was made from
  #shown; // the figure on screen, at its size and with its axes
  #drawn; // the one that Plotly holds, as JSON
  #revision = 0;
  #pressed = false; // Plotly reports a tap twice, and a second click on a state would undo the first

  // `pick` gets the edit that a clicked point carries.
  constructor(element, pick) {
    this.#element = element;
    this.#pick = pick;
    element.addEventListener(
      "pointerdown",
      () => {
        this.#pressed = true;
      },
      true,
    );
  }

  // Paper is laid out with no chance to redraw, so the drawing is scaled to its place.
  scaleToFit(scaled) {
    const { width, height } = this.#shown?.layout ?? {};
    for (const svg of all(".main-svg", this.#element)) {
      if (scaled) svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
      else svg.removeAttribute("viewBox");
    }
  }

  // Whether Plotly's axes are those that the last figure asks for.
  get fits() {
    const axes = ({ xaxis, yaxis }) => JSON.stringify([xaxis?.range, yaxis?.range]);
    return this.sketched && axes(this.#element.layout) === axes(this.#asked[1]);
  }

  // Whether anything had to be drawn. The axis stays while a slider is `held` or `moving`; and
  // while it is moving, the chart is only sketched if that will do.
  draw(figure, size, { held, moving }) {
    const asked = [size, figure.layout, ...figure.data];
    const isNew = asked.length !== this.#asked.length || asked.some((part, index) => part !== this.#asked[index]);
    if (!window.Plotly || (moving && !isNew)) return false;
    this.#asked = asked;
    if (moving && this.#shown) {
      const next = this.#fitted(figure, size, true);
      this.sketched = true;
      if (sketch(this.#element, this.#shown, next)) {
        this.#shown = next;
        return true;
      }
    }
    return this.#redraw(this.#fitted(figure, size, held));
  }

  #fitted({ data, layout: wanted, grows }, size, keepAxis) {
    const layout = { ...wanted, ...size };
    if (keepAxis && this.#shown && wanted.yaxis.visible !== false) {
      const { range, tickformat, hoverformat } = this.#shown.layout.yaxis;
      // An axis that fits a small difference would lose the line at once.
      const widened = grows && [Math.min(range[0], wanted.yaxis.range[0]), Math.max(range[1], wanted.yaxis.range[1])];
      layout.yaxis = { ...wanted.yaxis, range: widened || range, tickformat, hoverformat };
    }
    if (size.width < NARROW && layout.xaxis?.type === "date") layout.xaxis = { nticks: 4, ...layout.xaxis };
    return { data, layout };
  }

  #redraw(figure) {
    const element = this.#element;
    const text = JSON.stringify(figure);
    this.#shown = figure;
    if (text === this.#drawn && !this.sketched) return false;
    // Plotly writes into what it is given, so it gets a copy. It knows nothing of a sketch, so it
    // is told to draw everything.
    const { data, layout } = JSON.parse(text);
    // It would otherwise cut corners, by two pixels where a line leaves the frame.
    for (const { line } of data) if (line) line.simplify = false;
    Plotly.react(element, { data, layout: { ...layout, datarevision: ++this.#revision }, config: CONFIG });
    if (!this.#drawn) element.on("plotly_click", ({ points }) => this.#clicked(points));
    [this.#drawn, this.sketched] = [text, false];
    const hasPoints = data.some(({ name }) => name === "Reported");
    element.parentElement.classList.toggle("has-points", hasPoints);
    return true;
  }

  #clicked(points) {
    const edit = points.find((point) => point.customdata?.edit)?.customdata.edit;
    if (edit && this.#pressed) this.#pick(...edit);
    this.#pressed = false;
  }
}
