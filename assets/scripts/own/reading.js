// How a table was read: the counts, the questions, and the controls that correct it.
// A user's words only ever go into `textContent` and `value`.
import { all, byId, make } from "../dom.js";
import { previews } from "./preview.js";

const UNUSED = "Not used";
const NOT_A_COLUMN = /_are$|_gaps$|^(encoding|sheet|date_order|swapped|numbering|decimal|period)$/;
const OF_ROWS = /^(region|figures|rows\d?)$/;
const ROWS = ["rows", "rows2", "rows3", "rows4"];
// The choices whose options change with each of these.
const DEPENDENT = {
  region_column: ["region", ...ROWS],
  region: ROWS,
  rows: ROWS.slice(1),
  rows2: ROWS.slice(2),
  rows3: ROWS.slice(3),
  measure: ["value", "deaths", "cases"],
  value: ["deaths", "cases"],
  figures: ["deaths", "cases"],
  date: ["date_order", "swapped", "numbering", "from", "to"],
};

// `changed` is called with the name of each choice that the user makes.
export function startReading(changed) {
  let choices = {};
  const asked = new Set(); // a question stays where it is once answered

  function choose(name, value) {
    // These two change the names in the table, which the other choices refer to.
    if (["sheet", "encoding"].includes(name)) choices = {};
    for (const other of [name, `${name}_are`, ...(DEPENDENT[name] ?? [])]) delete choices[other];
    // A column has one meaning: giving it a new one takes its old one away.
    const isColumn = (choice) => !NOT_A_COLUMN.test(choice) && !OF_ROWS.test(choice);
    for (const other of Object.keys(choices).filter(isColumn)) {
      if (isColumn(name) && choices[other] === value && !["none", "rows"].includes(value)) delete choices[other];
    }
    if (["deaths", "cases"].includes(name)) delete choices.figures;
    if (value) choices[name] = value;
    changed(name);
  }

  function menu({ name, label, options, value }) {
    const select = make("select", { name }, ...options.map(([key, text]) => new Option(text, key)));
    if (value === null) select.prepend(Object.assign(new Option("Choose…", ""), { disabled: true }));
    select.value = value ?? "";
    select.addEventListener("change", () => choose(name, select.value));
    return make("label", {}, make("span", { className: "label" }, label), select);
  }

  // These stay in the page, as a new box would lose the place of whoever is typing.
  const bounds = Object.entries({ from: "Fit from", to: "Fit to" }).map(([name, label]) => {
    const input = make("input", { type: "date", name, min: "1600-01-01", max: "2099-12-31" });
    input.addEventListener("change", () => input.validity.valid && choose(name, input.value));
    byId("own-bounds").append(make("label", {}, make("span", { className: "label" }, label), input));
    return input;
  });

  function show(reply) {
    const made = reply.choices ?? [];
    const focused = document.activeElement?.name;
    for (const { name, value } of made) if (value === null) asked.add(name);
    const prominent = ({ name }) =>
      asked.has(name) || OF_ROWS.test(name) || (name === "region_column" && asked.has("region"));
    const menus = made.filter(({ options }) => options.length);
    const folded = menus.filter((item) => !prominent(item));
    byId("own-check").hidden = !made.length;
    byId("own-question").textContent = reply.question ?? reply.error ?? "";
    byId("own-asked").replaceChildren(...menus.filter(prominent).map(menu));
    byId("own-choices").replaceChildren(...folded.map(menu));
    byId("own-corrections").hidden = !folded.length;
    if (reply.error) byId("own-corrections").open = true;
    byId("own-bounds").hidden = !made.some(({ name }) => name === "from");
    for (const input of bounds.filter((own) => own !== document.activeElement)) {
      input.value = made.find(({ name }) => name === input.name)?.value ?? "";
    }
    byId("own-preview").replaceChildren(...(reply.record ? previews(reply.record, reply.sums) : []));
    byId("own-columns").replaceChildren(...columnRows(reply.columns ?? []));
    // What is not about a column's meaning is said outright, so that no choice is a silent one.
    const said = folded
      .filter(({ name }) => NOT_A_COLUMN.test(name))
      .map(({ label, options, value }) => `${label}: ${new Map(options).get(value)}`);
    byId("own-remarks").replaceChildren(...[...(reply.remarks ?? []), ...said].map((text) => make("li", {}, text)));
    all("#own-check select")
      .find(({ name }) => name === focused)
      ?.focus();
  }

  function reset() {
    choices = {};
    asked.clear();
    byId("own-corrections").open = false;
  }

  return { show, reset, choices: () => choices };
}

function columnRows(columns) {
  const row = ([name, use]) => make("tr", {}, make("th", { scope: "row" }, name), make("td", {}, use));
  const unused = columns.filter(([, use]) => use === UNUSED).map(([name]) => name);
  const used = columns.filter(([, use]) => use !== UNUSED);
  return [...used, ...(unused.length ? [[UNUSED, unused.join(", ")]] : [])].map(row);
}
