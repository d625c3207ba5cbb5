// The form of the page for a user's own data: choose a file, check its reading, and fit it.
// A user's words only ever go into `textContent` and `value`.
import { all, byId, make } from "../dom.js";
import { post } from "../http.js";
import { startReading } from "./reading.js";

const GIVE_UP_SECONDS = 120;
const box = (name) => document.querySelector(`[data-field=${name}] input`);

let page, reading, file, record;
let turn = 0; // a reply to an earlier file or choice is dropped

async function ask(route, body, status) {
  const mine = ++turn;
  byId("own-status").textContent = status;
  byId("own-fit").disabled = true;
  byId("own-set-up").ariaBusy = true;
  let reply = await post(`_own/${route}`, body, GIVE_UP_SECONDS);
  for (let tries = 0; reply.retryAfter && tries < 2 && mine === turn; tries++) {
    await new Promise((done) => setTimeout(done, 1000 * reply.retryAfter));
    reply = await post(`_own/${route}`, body, GIVE_UP_SECONDS);
  }
  if (mine !== turn) return null;
  byId("own-status").textContent = file?.name ?? "";
  byId("own-fit").disabled = false;
  byId("own-set-up").ariaBusy = false;
  return reply;
}

export function open(chosen) {
  if (!chosen) return;
  page.opened();
  byId("own-error").textContent = "";
  [file, record] = [chosen, null];
  reading.reset();
  byId("own-check").hidden = byId("own-describe").hidden = true;
  box("population").value = "";
  if (file.size <= Number(byId("own").dataset.maxBytes)) return read();
  turn++;
  byId("own-status").textContent = file.name;
  byId("own-error").textContent = byId("own").dataset.tooLarge;
}

async function read() {
  const asked = JSON.stringify({ choices: reading.choices(), file_name: file.name });
  const reply = await ask("read", new Blob([asked, "\n", file]), "Reading…");
  if (!reply) return;
  if (reply.region) return reopen(reply);
  record = reply.record;
  byId("own-error").textContent = reply.choices?.length ? "" : (reply.error ?? "");
  reading.show(reply);
  byId("own-describe").hidden = !record;
  if (record) describe(reply.name, record.orders);
}

function describe(name, orders) {
  box("name").value = name;
  for (const order of all("[data-order]")) {
    order.children[1].replaceChildren(...(orders[order.dataset.order] ?? []).map(dateRow));
  }
}

function dateRow([issued, lifted]) {
  const day = (label, value) => make("label", {}, label, make("input", { type: "date", value: value ?? "" }));
  const row = make("div", { className: "actions" }, day("Issued ", issued), day("Lifted ", lifted));
  row.append(make("button", { onclick: () => row.remove() }, "Remove"));
  return row;
}

function showDisease(values) {
  for (const { dataset } of all("#own-disease [data-field]")) {
    const value = values?.[dataset.field] ?? dataset.default;
    box(dataset.field).value = Number((value * dataset.scale).toPrecision(12));
  }
}

function reopen(reply) {
  const { region } = reply;
  record = region.record;
  describe(region.name, record.orders);
  box("population").value = region.population;
  showDisease(region.disease);
  byId("own-pathogen").value = "";
  byId("own-describe").hidden = false;
  page.fitted(reply);
}

async function fit() {
  const wrong = all("#own-describe input").find((input) => !input.checkValidity());
  if (wrong) {
    wrong.closest("details")?.setAttribute("open", "");
    return wrong.reportValidity();
  }
  const disease = all("#own-disease [data-field]").map(({ dataset }) => [
    dataset.field,
    Number((box(dataset.field).value / dataset.scale).toPrecision(12)),
  ]);
  const orders = all("[data-order]").map((order) => [
    order.dataset.order,
    all(".actions", order)
      .map((row) => all("input", row).map(({ value }) => value))
      .filter((days) => days.some(Boolean)),
  ]);
  const body = { record, name: box("name").value, population: box("population").value };
  Object.assign(body, { disease: Object.fromEntries(disease), orders: Object.fromEntries(orders) });
  byId("own-fit").textContent = "Fitting…";
  const reply = await ask("fit", body, "Fitting…");
  byId("own-fit").textContent = "Fit the model";
  if (reply) byId("own-error").textContent = reply.error ?? "";
  if (reply?.region) page.fitted(reply);
}

async function tryExample() {
  try {
    const table = await (await fetch("_own/template.csv")).blob();
    await open(new File([table], "A made-up example"));
    box("population").value = byId("own").dataset.examplePopulation;
  } catch {
    byId("own-error").textContent = "The server is not answering.";
  }
}

// `listener` is told when a file is `opened`, and is given the server's reply when a region is `fitted`.
export function startForm(root, listener) {
  page = listener;
  reading = startReading((choice) => {
    if (choice === "region") box("population").value = "";
    read();
  });
  for (const field of all("[data-field]")) {
    const { min, max, field: name } = field.dataset;
    const kind = min
      ? { type: "number", min, max, step: name.endsWith("_lag") ? 1 : "any" }
      : { type: "text", maxLength: 80 };
    field.firstChild.after(make("input", { ...kind, required: name !== "name" }));
  }
  showDisease();
  byId("own-pathogen").addEventListener(
    "change",
    ({ target }) => target.value && showDisease(JSON.parse(target.value)),
  );
  byId("own-disease").addEventListener("input", ({ target }) => {
    if (target.matches("input")) byId("own-pathogen").value = "";
  });
  const picker = make("input", { type: "file", id: "own-file", hidden: true, accept: ".csv,.tsv,.txt,.xlsx,.json" });
  picker.addEventListener("change", () => {
    open(picker.files[0]);
    picker.value = ""; // so that the same file, once mended, can be chosen again
  });
  root.append(picker);
  const clicks = { "own-pick": () => picker.click(), "own-example": tryExample, "own-fit": fit };
  for (const [id, action] of Object.entries(clicks)) byId(id).addEventListener("click", action);
  for (const order of all("[data-order]")) {
    order.lastChild.addEventListener("click", () => order.children[1].append(dateRow([])));
  }
  byId("own-describe").addEventListener(
    "keydown",
    ({ key, target }) => key === "Enter" && target.matches("input") && fit(),
  );
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
  root.dataset.ready = true;
}
