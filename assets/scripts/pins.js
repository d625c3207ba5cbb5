// The browser's half of callbacks/pins.py. Pinned scenarios are one query string, which is kept in
// the address and in this browser's storage, and which only the server reads.
import { Charts } from "./charts.js";
import { all, make } from "./dom.js";
import { keep, recall } from "./storage.js";

const MAX_FILE_BYTES = 70000;

export class Pins {
  link;

  #borrowed; // a link's pins are shown, and the browser's own are left alone
  #queue = Promise.resolve();

  // `current` promises the scenario on the page, `open` loads one, and `changed` is told of new pins.
  constructor(root, source, inAddress, { current, open, changed }) {
    Object.assign(this, { root, source, open, changed, key: `pins-${source.name}` });
    this.charts = new Charts(all("[data-chart]", root));
    this.link = inAddress || recall(this.key);
    const pinsOf = (link) => new URLSearchParams(link).getAll("pin").join("\n");
    this.#borrowed = Boolean(recall(this.key)) && pinsOf(recall(this.key)) !== pinsOf(this.link);

    const name = root.querySelector("#pin-name");
    const add = () => {
      const [called, scenario] = [name.value, current()];
      this.#change(async () => ({ add: [called, await scenario] }));
    };
    name.addEventListener("keydown", ({ key }) => key === "Enter" && add());
    root.querySelector("#pin-add").addEventListener("click", add);
    root.querySelector("#pin-load").addEventListener("click", () => this.#chooseFile());
    root.querySelector("#pin-mine").addEventListener("click", () => {
      this.#borrowed = false;
      this.#change(() => ({ link: recall(this.key) }));
    });
    if (this.link) this.#change(() => ({}));
  }

  #chooseFile() {
    const input = make("input", { type: "file", accept: ".json" });
    input.addEventListener("change", async () => {
      const [file] = input.files;
      if (file.size > MAX_FILE_BYTES) return this.#say(`${file.name} is larger than ${MAX_FILE_BYTES / 1000} kB.`);
      const bytes = new Uint8Array(await file.arrayBuffer());
      const content = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
      this.#change(() => ({ file: [file.name, content] }));
    });
    input.click();
  }

  // One at a time, so that each change starts from the last one's result.
  #change(describe) {
    this.#queue = this.#queue.then(async () => {
      const reply = await this.source.pins({ link: this.link, ...(await describe()) });
      this.#say(reply.error ?? "");
      this.root.querySelector("#pin-borrowed").hidden = !this.#borrowed;
      if (reply.rows) this.#show(reply);
    });
  }

  #say(text) {
    this.root.querySelector("#pin-error").textContent = text;
  }

  #show({ link, rows, warning, command, figures }) {
    const find = (selector) => this.root.querySelector(selector);
    this.link = link;
    if (!this.#borrowed) keep(this.key, link);
    this.changed();
    find("#pinned").hidden = !rows.length;
    find("tbody").replaceChildren(...rows.map((row) => this.#row(row)));
    if (!rows.length) return;
    find("#pin-warning").textContent = warning;
    find("#pin-command").textContent = command;
    for (const file of all("[data-file]", this.root)) this.source.link(file, link);
    this.charts.replace(figures);
  }

  #row({ name, query, cells }) {
    const button = (label, onclick) => make("button", { ariaLabel: `${label} ${name}`, onclick }, label);
    const remove = () => {
      this.root.querySelector("#pin-add").focus();
      this.#change(() => ({ remove: name }));
    };
    return make(
      "tr",
      {},
      make("th", { scope: "row" }, name),
      ...cells.map((text) => make("td", {}, text)),
      make(
        "td",
        {},
        button("Open", () => this.open(query)),
        " ",
        button("Remove", remove),
      ),
    );
  }
}
