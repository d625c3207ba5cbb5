// The brief, the questions, the evidence and the scorecard come whole. This draws their charts.
import "./navigation.js";
import { watchChoices } from "./choices.js";
import { all, byId } from "./dom.js";
import { savePicture } from "./picture.js";
import { CONFIG } from "./plot.js";

const PAGE_HEIGHT = 940; // Letter, less its margins
const figureOf = (element) => JSON.parse(element.dataset.figure);

// A chart that is hidden or in a shut fold has no size yet.
function drawOpen() {
  for (const element of all("[data-figure]:not(.js-plotly-plot, details:not([open]) *, [hidden] *)")) {
    Plotly.newPlot(element, { ...figureOf(element), config: { ...CONFIG, responsive: true } });
  }
}

function save({ target }) {
  if (!target.dataset?.image) return;
  const [frame, section] = [target.closest("figure"), target.closest("section")];
  const text = (selector, root) => root.querySelector(selector)?.textContent;
  savePicture(target.name, figureOf(frame.querySelector("[data-figure]")), target.dataset.image.toLowerCase(), {
    title: text("h2", section) ?? text("h3", frame),
    subtitle: `${text("h3", frame)}: ${text(".caption", frame)}`,
    sources: text("footer", section) ?? text("main > footer", document),
  });
}

function unfoldTarget() {
  const fold = byId(location.hash.slice(1))?.querySelector(":scope > details:first-child");
  if (fold) fold.open = true;
}

unfoldTarget();
drawOpen();
addEventListener("toggle", drawOpen, true);
addEventListener("hashchange", unfoldTarget);
addEventListener("click", save);
watchChoices(() => {
  drawOpen();
  // The window may have changed its size while a chart was hidden.
  for (const element of all(".js-plotly-plot:not([hidden] *, details:not([open]) *)")) Plotly.Plots.resize(element);
});
// Only the browser knows the address by which the server is reached.
if (byId("link")) byId("link").textContent = byId("link").href;
const brief = document.querySelector(".brief");
brief?.style.setProperty("--to-fit", Math.max(0.65, Math.min(1, PAGE_HEIGHT / (brief.offsetHeight - 72))));
byId("print")?.addEventListener("click", () => print());
