// The brief and "Can I trust this?" come whole from the server. This draws their charts.
import { savePicture } from "./picture.js";
import { CONFIG } from "./plot.js";
import { showCurrentTab } from "./views.js";

for (const element of document.querySelectorAll("[data-figure]")) {
  Plotly.newPlot(element, { ...JSON.parse(element.dataset.figure), config: { ...CONFIG, responsive: true } });
  element.parentElement.addEventListener("click", ({ target }) => {
    if (!target.dataset?.image) return;
    const text = (selector, root) => root.querySelector(selector).textContent;
    savePicture(target.name, JSON.parse(element.dataset.figure), target.dataset.image.toLowerCase(), {
      title: text("h2", element.parentElement),
      subtitle: text(".caption", element.parentElement),
      sources: text("footer", element.closest("section")),
    });
  });
}
// Only the browser knows the address by which the server is reached.
const link = document.getElementById("link");
if (link) link.textContent = link.href;
const PAGE_HEIGHT = 940; // Letter, less its margins
const brief = document.querySelector(".brief");
brief?.style.setProperty("--to-fit", Math.max(0.65, Math.min(1, PAGE_HEIGHT / (brief.offsetHeight - 72))));
document.getElementById("print")?.addEventListener("click", () => print());
showCurrentTab();
