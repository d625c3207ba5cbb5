// The second half of the page for a user's own data: the sliders of a fitted region. The region
// lives here and goes with every request. One is in flight, and newer edits wait for its reply.
import { Charts } from "../charts.js";
import { all, byId, make } from "../dom.js";
import { post } from "../http.js";

const CAVEATS = 2;

let region, query, charts, latest, retryTimer;
let edits = new Map();
let inFlight = false;
let dragging = false;

function edit(name, value) {
  edits.delete(name);
  edits.set(name, value);
  send();
}

async function send() {
  if (inFlight) return;
  inFlight = true;
  clearTimeout(retryTimer);
  const [sent, sentFor] = [[...edits], region];
  edits.clear();
  const reply = await post("_own/answer", { region, query, edits: sent, charts: latest ? charts.onScreen : null });
  inFlight = false;
  if (sentFor !== region) return send();
  byId("error").textContent = reply.error;
  if (reply.retryAfter) {
    edits = new Map([...sent, ...edits]);
    retryTimer = setTimeout(send, 1000 * reply.retryAfter);
    return;
  }
  query = reply.query ?? query;
  if (edits.size) send();
  if (reply.figures) draw(reply);
}

async function fetchCharts(names) {
  const asked = latest;
  if (!asked || inFlight) return;
  const reply = await post("_own/answer", { region, query, charts: names });
  if (asked === latest && reply.figures) charts.add(reply.figures);
}

function draw(reply) {
  latest = reply;
  byId("headline").textContent = reply.headline;
  byId("caveat").textContent = reply.notes.slice(0, CAVEATS).join(" ");
  byId("sources").textContent = reply.sources;
  byId("notes").replaceChildren(...reply.notes.slice(CAVEATS).map((note) => make("li", {}, note)));
  for (const button of byId("own-presets").querySelectorAll("button"))
    button.ariaPressed = button.value === reply.preset;
  showControls();
  charts.replace(reply.figures);
}

function showControls() {
  for (const [name, { value, readout, applies }] of Object.entries(latest?.controls ?? {})) {
    const control = byId(`control-${name}`);
    const input = control.querySelector("input, select");
    control.classList.toggle("unused", !applies);
    control.querySelector(".readout").textContent = readout;
    for (const button of all("button", control)) button.ariaPressed = Number(button.value) === value;
    input.disabled = !applies;
    if (input.type === "range") input.ariaValueText = readout;
    // Moving a control that the user is still moving would pull it from their hand.
    if (!inFlight && !edits.size && !dragging) input.value = value;
  }
}

function control({ name, label, help, options, choices = [], ...range }) {
  const slider = "max" in range;
  const input = options
    ? make("select", {}, ...options.map(([value, text]) => new Option(text, value)))
    : make("input", slider ? { type: "range", ...range } : { type: "text" });
  input.ariaLabel = label;
  input.addEventListener(slider ? "input" : "change", () => edit(name, slider ? Number(input.value) : input.value));
  const head = make("div", { className: "control-head", title: help });
  head.append(make("span", { className: "label" }, label), make("span", { className: "readout" }));
  const choice = ([value, text, source]) => {
    const button = { className: "preset", value, ariaLabel: `${text}: ${source}`, onclick: () => edit(name, value) };
    return make("div", { className: "choice" }, make("button", button, text), source);
  };
  return make(
    "div",
    { id: `control-${name}`, className: "control" },
    head,
    input,
    make("p", { className: "help" }, help),
    make("div", { className: "choices", hidden: !choices.length }, ...choices.map(choice)),
  );
}

function save(blob, name) {
  const href = URL.createObjectURL(blob);
  make("a", { href, download: `lockdownlab-${name}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

async function download(what, name) {
  const reply = await post(`_own/export/${what}`, { region, query });
  if (reply.blob) save(reply.blob, name);
  else byId("error").textContent = reply.error;
}

function hold(held) {
  if (held === dragging) return;
  dragging = held;
  byId("answer").style.height = held ? `${byId("answer").offsetHeight}px` : "";
  charts.holdAxes(held);
  showControls();
}

function start() {
  const root = byId("own");
  charts = new Charts(all("[data-chart]", root), { pick: edit, fetch: fetchCharts });
  byId("reset").addEventListener("click", () => edit("reset", null));
  byId("own-save").addEventListener("click", () => save(new Blob([JSON.stringify(region), "\n"]), "region.json"));
  byId("own-export").addEventListener("click", () => download("xlsx", "own.xlsx"));
  for (const link of root.querySelectorAll(".panel .download")) {
    const name = link.id.replace("download-", "");
    link.href = "#";
    link.addEventListener("click", (event) => {
      event.preventDefault();
      download(name, `own-${name}.csv`);
    });
  }
  root.addEventListener("pointerdown", ({ target }) => hold(target.type === "range"));
  for (const event of ["pointerup", "pointercancel"]) addEventListener(event, () => hold(false));
}

export function showRegion(reply) {
  if (!charts) start();
  [region, query, latest, edits] = [reply.region, "", null, new Map()];
  const { main, folded, presets } = reply.form;
  byId("own-quality").textContent = reply.quality;
  byId("headline").textContent = byId("caveat").textContent = "";
  byId("panel-employment").querySelector(".caption").textContent = region.record.employment
    ? "in your table's unit; axis not from zero"
    : "your scenario against no change, as your table has no employment";
  byId("own-main").replaceChildren(...main.map(control));
  const fold = ([title, controls]) => make("details", {}, make("summary", {}, title), ...controls.map(control));
  byId("own-folded").replaceChildren(...Object.entries(folded).map(fold));
  const groups = new Map(
    presets.map(([group]) => [group, make("div", { className: "preset-group" }, make("h3", {}, group))]),
  );
  for (const [group, value, label] of presets) {
    groups
      .get(group)
      .append(make("button", { className: "preset", value, onclick: () => edit("preset", value) }, label));
  }
  byId("own-presets").replaceChildren(...groups.values());
  charts.replace({});
  send();
}
