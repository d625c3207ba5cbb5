// The browser's half of callbacks/dashboard.py. One request is in flight and newer edits wait for
// its reply, so that a drag repaints as fast as the machine allows and always ends on its last value.
(() => {
  const RETRY_MS = 2000;
  const RANGE_PAUSE_MS = 200;
  const CAVEATS = 2; // notes shown under the headline; the rest go below the charts

  let edits = new Map(); // made since the last request, oldest first
  const shown = new Map(); // each control's props, as last seen or set
  let model, query, latest, charts, pins, retryTimer, rangeTimer, fetchingFor;
  let touched; // the control that the user last pressed
  let inFlight = false;
  let dragging = false;

  const byId = (id) => document.getElementById(id);
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const nameOf = (element) => element.closest(".control").id.replace("control-", "");
  const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
  const listItem = (text) => window.lab.element("li", {}, text);
  const write = (element, text) => {
    if (element.textContent !== text) element.textContent = text;
  };

  function edit(name, value) {
    edits.delete(name);
    edits.set(name, value);
    send();
  }

  async function send() {
    if (inFlight) return;
    inFlight = true;
    clearTimeout(retryTimer);
    const sent = [...edits];
    edits.clear();
    byId("answer").ariaBusy = true;
    clearTimeout(rangeTimer);
    const sliding = sent.some(([name]) => byId(`control-${name}`)?.querySelector("[role=slider]"));
    const reply = await ask(sent, latest ? charts.onScreen : null, { ranged: !sliding });
    byId("answer").ariaBusy = false;
    inFlight = false;
    if (!reply.retryAfter) return replied(reply);
    edits = new Map([...sent.filter(([name]) => !edits.has(name)), ...edits]);
    retry(reply);
  }

  async function fetchCharts(names, patient) {
    if (!latest || inFlight || edits.size || fetchingFor === latest) return;
    const asked = (fetchingFor = latest);
    const reply = await ask([], names, { patient });
    if (asked !== latest) return;
    fetchingFor = null;
    if (reply.figures) charts.add(reply.figures);
    else if (patient) charts.putOff(names, reply);
    else if (reply.retryAfter) retry(reply);
    else write(byId("error"), reply.error);
  }

  function retry({ error, retryAfter }) {
    write(byId("error"), `${error} This is the last result. Trying again…`);
    clearTimeout(retryTimer);
    retryTimer = setTimeout(send, 1000 * retryAfter);
  }

  function ask(sent, wanted, waits) {
    return window.lab.post(`_answer/${model}`, { query, edits: sent, charts: wanted, ...waits });
  }

  // A slider's reply has no range, which would slow it. The range follows once the user pauses.
  function showAnswer({ headline, range }, pause = RANGE_PAUSE_MS) {
    write(byId("headline"), headline);
    byId("answer").classList.toggle("provisional", range === null);
    if (byId("range")) write(byId("range"), range ?? "Working out the range…");
    clearTimeout(rangeTimer);
    if (range === null) rangeTimer = setTimeout(fetchRange, pause);
  }

  async function fetchRange() {
    if (dragging || inFlight) return;
    const asked = latest;
    const reply = await ask([], [], { ranged: true });
    if (asked === latest) showAnswer(reply.headline ? Object.assign(latest, { headline: reply.headline, range: reply.range }) : latest, RETRY_MS);
  }

  function replied(reply) {
    write(byId("error"), reply.error);
    query = reply.query ?? query;
    if (edits.size) send();
    if (!reply.figures) return;
    const badLink = !latest && reply.error;
    latest = reply;
    showAnswer(reply);
    write(byId("caveat"), reply.notes.slice(0, CAVEATS).join(" "));
    write(byId("sources"), reply.sources);
    byId("notes").parentElement.hidden = reply.notes.length <= CAVEATS;
    byId("notes").replaceChildren(...reply.notes.slice(CAVEATS).map(listItem));
    for (const button of all("[data-preset]")) {
      button.setAttribute("aria-pressed", button.dataset.preset === reply.preset);
    }
    for (const link of all(".download:not(#pins *)")) {
      link.href = `api/v1/chart/${model}/${link.id.replace("download-", "")}.csv?${query}`;
    }
    for (const link of all("[data-address]")) link.href = link.dataset.address + query;
    write(byId("command"), reply.command);
    write(byId("api-address"), new URL(`api/v1/run/${model}?${query}`, location).href);
    showControls();
    charts.replace(reply.figures);
    // A bad link stays in the address bar, to be mended. Browsers ration writes during a drag.
    if (!badLink && !dragging) showAddress();
  }

  function showAddress(view = location.hash) {
    try {
      history.replaceState(null, "", `${model}?${query}${pins.inAddress}${view}`);
    } catch {
      setTimeout(showAddress, RETRY_MS); // Safari's ration ran out
    }
  }

  function showControls() {
    const idle = !inFlight && !edits.size && !dragging;
    for (const [name, { props, readout, applies }] of Object.entries(latest.controls)) {
      byId(`control-${name}`).classList.toggle("unused", !applies);
      write(byId(`readout-${name}`), readout);
      // Moving a control that the user is still moving would pull it from their hand.
      if (!idle || same({ disabled: false, ...props }, { disabled: false, ...shown.get(name) })) continue;
      shown.set(name, props);
      const select = byId(`select-${name}`);
      if (!select) window.dash_clientside.set_props({ type: "control", name }, props);
      else {
        if (props.options) select.replaceChildren(...props.options.map(([value, label]) => new Option(label, value)));
        select.value = props.value;
      }
    }
    nameControls();
  }

  // Dash's controls cannot be given an accessible name, and say positions rather than dates.
  function nameControls() {
    for (const control of all(".control")) {
      const name = nameOf(control);
      const target = control.querySelector("[role=slider], select, input");
      const wanted = { "aria-labelledby": `label-${name}`, "aria-describedby": `help-${name}` };
      if (target?.role === "slider") wanted["aria-valuetext"] = byId(`readout-${name}`).textContent;
      for (const [attribute, value] of Object.entries(wanted)) {
        if (target?.getAttribute(attribute) !== value) target?.setAttribute(attribute, value);
      }
    }
  }

  // Sliders are read from the page: a Dash callback would add a sixth to the wait for a repaint.
  function controlsChanged(records) {
    for (const { type, target } of records) {
      if (type !== "attributes" || !touched?.contains(target)) continue;
      const value = Number(target.getAttribute("aria-valuenow"));
      if (value !== shown.get(nameOf(target))?.value) changed(target, value);
    }
    if (records.some(({ type }) => type === "childList")) nameControls();
  }

  function changed(target, value) {
    const name = nameOf(target);
    shown.set(name, { ...shown.get(name), value });
    edit(name, value);
  }

  function grab({ target }) {
    if (!target.closest(".dash-slider-container")) return;
    dragging = true;
    charts.holdAxes(true);
    // Longer words must not push the slider from under the finger.
    byId("answer").style.height = `${byId("answer").offsetHeight}px`;
  }

  function release() {
    if (!dragging) return;
    dragging = false;
    byId("answer").style.height = "";
    charts.holdAxes(false);
    if (!latest) return;
    showAnswer(latest, 0);
    showAddress();
    showControls();
  }

  function showView(name) {
    for (const views of all(".views")) {
      const chosen = [...views.children].find((panel) => panel.id === `panel-${name}`);
      for (const panel of views.children) panel.hidden = panel !== (chosen ?? views.firstChild);
    }
  }

  function jumpTo(section) {
    Object.assign(section.querySelector("h2"), { tabIndex: -1 }).focus({ preventScroll: true });
    section.scrollIntoView();
  }

  function start() {
    const root = byId("dashboard");
    model = root.dataset.model;
    query = location.pathname.endsWith("/") && !location.search ? null : location.search.replace(/([?&])pin=[^&]*/g, "$1");
    showView(location.hash.slice(1));
    document.querySelector("nav [aria-current=page]").scrollIntoView({ block: "nearest", inline: "center" });
    charts = new window.lab.Charts(root, { pick: edit, fetch: fetchCharts });
    pins = new window.lab.Pins(byId("pins"), model, {
      current: () => query,
      open: (scenario) => {
        edit("open", scenario);
        scrollTo(0, 0);
      },
      changed: () => latest && showAddress(),
    });
    for (const controls of all("aside, .inline-controls", root)) {
      new MutationObserver(controlsChanged).observe(controls, {
        childList: true,
        subtree: true,
        attributeFilter: ["aria-valuenow"],
      });
    }
    for (const event of ["pointerdown", "keydown"]) {
      root.addEventListener(event, ({ target }) => (touched = target.closest(".control")), true);
    }
    root.addEventListener("click", ({ target }) => {
      if (target.id === "reset") edit("reset", null);
      if (target.dataset.preset) edit("preset", target.dataset.preset);
      if (target.dataset.set) edit("set", target.dataset.set);
      if (target.dataset.jump) jumpTo(byId(target.dataset.jump));
      if (target.dataset.reveal) {
        byId(target.dataset.reveal).hidden = false;
        target.hidden = true;
        jumpTo(target.closest("section"));
      }
      if (target.dataset.view && latest) {
        showView(target.dataset.view);
        showAddress(`#${target.dataset.view}`);
        byId(`panel-${target.dataset.view}`).querySelector("[aria-pressed=true]").focus();
      }
    });
    root.addEventListener("change", ({ target }) => {
      if (target.matches(".control select, .control [type=text]")) changed(target, target.value);
    });
    root.addEventListener("pointerdown", grab, true);
    for (const event of ["pointerup", "pointercancel"]) addEventListener(event, release, true);
    send();
  }

  window.dash_clientside = {
    ...window.dash_clientside,
    lab: {
      pageOpened: function whenReady() {
        if (byId("own")) return;
        if (!byId("dashboard")) setTimeout(whenReady, 10);
        else if (!model) start();
      },
    },
  };
})();
