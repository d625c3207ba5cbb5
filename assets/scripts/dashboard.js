// Joins the parts of a model's page. Each part keeps its own state.
import { writeAddress } from "./address.js";
import { Charts } from "./charts.js";
import { Controls } from "./controls.js";
import { all, byId, press, write } from "./dom.js";
import { Loop } from "./loop.js";
import { Pins } from "./pins.js";
import { chooseView, chosenViews, jumpTo, reveal, showViews } from "./views.js";
import { focusHeadline, holdHeight, showBusy, showError, showHeadline, showWords } from "./words.js";

const ADDRESS_PAUSE_MS = 200;

// `source` is as in source.js, and `address` as in address.js.
export function startDashboard(root, source, address) {
  let addressTimer;
  const edit = (...change) => loop.edit(...change);
  const ask = (question) => source.answer({ ...question, front_door: address.frontDoor });
  const loop = new Loop(address.query, ask, {
    onScreen: () => charts.onScreen,
    busy: showBusy,
    error: showError,
    answer: showAnswer,
    range: showHeadline,
    figures: (figures) => charts.add(figures),
    putOff: (names, refusal) => charts.putOff(names, refusal),
  });
  const controls = new Controls(root, { edit, drag, drawn: showControls });
  const charts = new Charts(all("[data-chart]:not(#pins *)", root), {
    pick: edit,
    fetch: (names, patient) => loop.fetchCharts(names, patient),
  });
  const links = all("[data-file]:not(#pins *)", root);
  const presets = all("[data-preset]", root);
  const pins = new Pins(byId("pins"), source, address.pins, {
    current: () => loop.settled(),
    open(scenario) {
      edit("open", scenario);
      scrollTo(0, 0);
    },
    changed: showAddress,
  });

  function showAnswer(reply, { isFirst, sliding }) {
    showWords(reply);
    for (const button of presets) press(button, button.dataset.preset === reply.preset);
    showLinks();
    showControls();
    charts.replace(reply.figures, sliding);
    clearTimeout(addressTimer);
    if (isFirst && reply.error) return; // a bad link stays, to be mended
    if (sliding) addressTimer = setTimeout(showAddress, ADDRESS_PAUSE_MS);
    else showAddress();
  }

  // None can be followed while a slider is held.
  function showLinks() {
    if (!loop.latest || loop.dragging || !root.isConnected) return;
    for (const link of links) source.link(link, loop.query);
    if (source.address) write(byId("api-address"), source.address(loop.query));
  }

  function showControls() {
    if (loop.latest) controls.show(loop.latest.controls, loop.idle);
  }

  // Writes are slow and browsers ration them, so there are none while a slider moves.
  function showAddress() {
    if (!loop.latest || loop.dragging || !root.isConnected) return;
    writeAddress(source.name, { query: loop.query, pins: pins.link, views: chosenViews() });
  }

  function drag(dragging) {
    loop.drag(dragging);
    holdHeight(dragging);
    charts.holdAxes(dragging);
    showAddress();
    showLinks();
    if (!dragging) showControls();
  }

  root.addEventListener("click", ({ target }) => {
    const { dataset } = target;
    if (target.id === "reset") edit("reset", null);
    if (target.id === "example") {
      edit("example", null);
      focusHeadline();
    }
    if (dataset.preset) edit("preset", dataset.preset);
    if (dataset.set) edit("set", dataset.set);
    if (dataset.jump) jumpTo(byId(dataset.jump));
    if (dataset.reveal) reveal(dataset.reveal, target);
    if (dataset.view) {
      chooseView(dataset.view);
      showAddress();
    }
  });
  showViews(address.views);
  loop.start({ provisional: byId("answer").matches(".provisional") });
}
