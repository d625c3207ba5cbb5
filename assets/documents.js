// The brief and "Can I trust this?" come whole from the server. This draws their charts.
if (document.querySelector(".document")) {
  for (const element of document.querySelectorAll("[data-figure]")) {
    const config = { displayModeBar: false, showSendToCloud: false, responsive: true };
    Plotly.newPlot(element, { ...JSON.parse(element.dataset.figure), config });
  }
  // Only the browser knows the address by which the server is reached.
  const link = document.getElementById("link");
  if (link) link.textContent = link.href;
  document.getElementById("print")?.addEventListener("click", () => print());
  document.querySelector("nav [aria-current=page]")?.scrollIntoView({ block: "nearest", inline: "center" });
}
