// The browser's half of callbacks/pins.py. Pinned scenarios are one query string, which is kept in
// the address and in this browser's storage, and which only the server reads.
window.lab = window.lab ?? {};
window.lab.Pins = class {
  static MAX_FILE_BYTES = 70000;

  #link;
  #borrowed; // a link's pins are shown, and the browser's own are left alone
  #rows = [];
  #queue = Promise.resolve();

  // `current` gives the scenario on the page, `open` loads one, and `changed` is told of new pins.
  constructor(root, model, { current, open, changed }) {
    Object.assign(this, { root, model, open, changed });
    this.charts = new window.lab.Charts(root, {}, "[data-chart]");
    const inAddress = location.search.match(/[?&]pin=[^&]*/g)?.join("").replace("?", "&");
    const version = new URLSearchParams(location.search).get("v") ?? 1;
    this.#link = inAddress ? `v=${encodeURIComponent(version)}${inAddress}` : this.#stored();
    const pinsOf = (link) => new URLSearchParams(link).getAll("pin").join("\n");
    this.#borrowed = Boolean(this.#stored()) && pinsOf(this.#stored()) !== pinsOf(this.#link);

    const name = root.querySelector("#pin-name");
    const add = () => this.#change(() => ({ add: [name.value.trim() || this.#freeName(), current()] }));
    name.addEventListener("keydown", ({ key }) => key === "Enter" && add());
    root.querySelector("#pin-add").addEventListener("click", add);
    root.querySelector("#pin-load").addEventListener("click", () => this.#chooseFile());
    root.querySelector("#pin-mine").addEventListener("click", () => {
      this.#borrowed = false;
      this.#change(() => ({ link: this.#stored() }));
    });
    if (this.#link) this.#change(() => ({}));
  }

  // What to add to the page's address.
  get inAddress() {
    return this.#link.replace(/^v=[^&]*/, "");
  }

  #stored(link) {
    try {
      if (link !== undefined) localStorage.setItem(`lockdownlab-pins-${this.model}`, link);
      return localStorage.getItem(`lockdownlab-pins-${this.model}`) ?? "";
    } catch {
      return ""; // storage is switched off; the address still holds them
    }
  }

  #freeName() {
    for (let number = 1; ; number++) {
      if (!this.#rows.some(({ name }) => name === `Scenario ${number}`)) return `Scenario ${number}`;
    }
  }

  #chooseFile() {
    const input = Object.assign(document.createElement("input"), { type: "file", accept: ".json" });
    input.addEventListener("change", async () => {
      const [file] = input.files;
      const limit = this.constructor.MAX_FILE_BYTES;
      if (file.size > limit) return this.#say(`${file.name} is larger than ${limit / 1000} kB.`);
      const bytes = new Uint8Array(await file.arrayBuffer());
      const content = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
      this.#change(() => ({ file: [file.name, content] }));
    });
    input.click();
  }

  // One at a time, so that each change starts from the last one's result.
  #change(describe) {
    this.#queue = this.#queue.then(async () => {
      const reply = await window.lab.post(`_pins/${this.model}`, { link: this.#link, ...describe() });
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
    [this.#link, this.#rows] = [link, rows];
    if (!this.#borrowed) this.#stored(link);
    this.changed();
    find("#pinned").hidden = !rows.length;
    find("tbody").replaceChildren(...rows.map((row) => this.#row(row)));
    if (!rows.length) return;
    find("#pin-warning").textContent = warning;
    find("#pin-command").textContent = command;
    const route = `api/v1/compare/${this.model}`;
    for (const file of this.root.querySelectorAll("[data-ending]")) {
      file.href = `${route}.${file.dataset.ending}?${link}`;
    }
    for (const name of Object.keys(figures)) {
      find(`#download-${name}`).href = `${route}/${name.replace("pinned_", "")}.csv?${link}`;
    }
    this.charts.replace(figures);
  }

  #row({ name, query, cells }) {
    const { element } = window.lab;
    const button = (label, onclick) => element("button", { ariaLabel: `${label} ${name}`, onclick }, label);
    const remove = () => {
      this.root.querySelector("#pin-add").focus();
      this.#change(() => ({ remove: name }));
    };
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, name),
      ...cells.map((text) => element("td", {}, text)),
      element("td", {}, button("Open", () => this.open(query)), " ", button("Remove", remove)),
    );
  }
};
