// Put into a page by benchmarks/page.py, to time what reaches the screen.
window.watch = { pressed: 0, answered: 0, lines: [], ranges: [], headline: [], live: [], shift: 0 };

// The browser reports when it presented the frame in which a marked text first showed.
function timeFrame(kind) {
  const mark = Object.assign(document.createElement("span"), { textContent: "." });
  mark.style = "position: fixed; top: 0; left: 0; contain: content";
  mark.setAttribute("elementtiming", kind);
  document.body.append(mark);
}
new PerformanceObserver((list) => {
  for (const { identifier, renderTime, element } of list.getEntries()) {
    if (!window.watch[identifier].includes(renderTime)) window.watch[identifier].push(renderTime);
    element.remove();
  }
}).observe({ type: "element" });
new PerformanceObserver((list) => {
  for (const { value } of list.getEntries()) window.watch.shift += value;
}).observe({ type: "layout-shift" });

window.watchOpening = () => {
  const drawn = (graph) => !graph.checkVisibility() || graph.querySelector(".main-svg");
  const awaited = new Map([
    ["headline", () => document.querySelector("#headline:not(:empty)")],
    ["live", () => document.querySelector("[aria-valuetext]") && [...document.querySelectorAll(".first .graph")].every(drawn)],
  ]);
  const look = () => {
    for (const [kind, isThere] of awaited) if (isThere() && awaited.delete(kind)) timeFrame(kind);
    if (awaited.size) requestAnimationFrame(look);
  };
  requestAnimationFrame(look);
};

// A reply writes its readouts and all its charts in one go. A redraw at rest writes no readout, so it is not counted.
window.watchMoves = () => {
  addEventListener("keydown", ({ timeStamp }) => Object.assign(window.watch, { pressed: timeStamp }), true);
  const moved = ({ attributeName, target, oldValue }) => attributeName === "d" && target.getAttribute("d") !== oldValue;
  const ranged = ({ target }) => target.id === "answer" && !target.matches(".provisional");
  const observer = new MutationObserver((records) => {
    if (records.some(ranged)) timeFrame("ranges");
    if (!records.some(({ target }) => target.matches(".readout"))) return;
    window.watch.answered = performance.now();
    window.watch.moved = records.some(moved);
    if (window.watch.moved) timeFrame("lines");
  });
  observer.observe(document.querySelector(".first"), { subtree: true, attributeFilter: ["d"], attributeOldValue: true });
  observer.observe(document.querySelector("#answer"), { attributeFilter: ["class"] });
  for (const readout of document.querySelectorAll(".readout")) observer.observe(readout, { childList: true });
};
