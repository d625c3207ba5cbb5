// The browser's half of callbacks/dashboard.py. Dash drops the reply to a superseded request, so
// a drag would never repaint: here one request is in flight, and newer edits wait for its reply.
(() => {
  const GIVE_UP_MS = 10000;
  const RETRY_MS = 2000;
  const SETTLE_MS = 300;
  const CAVEATS = 2; // notes shown under the headline; the rest go below the charts

  const edits = new Map(); // made since the last request, oldest first
  const shown = new Map(); // each control's props, as last seen or set
  const drawn = new Map(); // each chart's figure
  const stale = new Map(); // figures that are not drawn yet
  const onScreen = new Set();
  let model, query, inFlight, latest, requestTimer, settleTimer;
  let serial = 0;
  let dragging = false;

  const byId = (id) => document.getElementById(id);
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const setProps = (id, props) => window.dash_clientside.set_props(id, props);
  const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
  const listItem = (textContent) => Object.assign(document.createElement("li"), { textContent });
  const write = (element, text) => {
    if (element.textContent !== text) element.textContent = text;
  };

  function edit(name, value) {
    edits.delete(name);
    edits.set(name, value);
    send();
  }

  function send() {
    if (inFlight) return;
    inFlight = { serial: ++serial, model, query, edits: [...edits] };
    edits.clear();
    clearTimeout(requestTimer);
    requestTimer = setTimeout(retry, GIVE_UP_MS);
    setProps("request", { data: inFlight });
  }

  function retry() {
    const lost = new Map([...inFlight.edits.filter(([name]) => !edits.has(name)), ...edits]);
    edits.clear();
    lost.forEach((value, name) => edits.set(name, value));
    inFlight = null;
    write(byId("error"), "The server is not answering, so this is the last result. Trying again…");
    clearTimeout(requestTimer);
    requestTimer = setTimeout(send, RETRY_MS);
  }

  function replied(reply) {
    if (!reply || !inFlight || (reply.figures && reply.serial !== inFlight.serial)) return;
    clearTimeout(requestTimer);
    inFlight = null;
    write(byId("error"), reply.error);
    if (!reply.figures) return;
    const badLink = !latest && reply.error;
    latest = reply;
    query = reply.query;
    if (edits.size) send();
    write(byId("headline"), reply.headline);
    write(byId("caveat"), reply.notes.slice(0, CAVEATS).join(" "));
    byId("notes").parentElement.hidden = reply.notes.length <= CAVEATS;
    write(byId("sources"), reply.sources);
    byId("notes").replaceChildren(
      ...reply.notes.slice(CAVEATS).map(listItem),
    );
    for (const button of all("[data-preset]")) {
      button.setAttribute("aria-pressed", button.dataset.preset === reply.preset);
    }
    showControls();
    for (const [name, figure] of Object.entries(reply.figures)) {
      stale.set(name, figure);
      const hasPoints = figure.data.some((trace) => trace.name === "Reported");
      byId(`panel-${name}`).classList.toggle("has-points", hasPoints);
      byId(`download-${name}`).href = `api/v1/chart/${model}/${name}.csv?${query}`;
    }
    draw(onScreen);
    clearTimeout(settleTimer);
    settleTimer = setTimeout(settle, SETTLE_MS);
    // A bad link stays in the address bar, to be mended. Browsers ration writes during a drag.
    if (!badLink && !dragging) showAddress();
  }

  function showAddress(view = location.hash) {
    try {
      history.replaceState(null, "", `${model}?${query}${view}`);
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
      if (!select) setProps({ type: "control", name }, props);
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
      const name = control.id.replace("control-", "");
      const target = control.querySelector("[role=slider], select, input");
      target?.setAttribute("aria-labelledby", `label-${name}`);
      target?.setAttribute("aria-describedby", `help-${name}`);
      if (target?.role === "slider") {
        target.setAttribute("aria-valuetext", byId(`readout-${name}`).textContent);
      }
    }
  }

  function draw(names) {
    for (const name of names) {
      let figure = stale.get(name);
      if (!figure) continue;
      const held = dragging && drawn.get(name)?.layout.yaxis.range;
      if (held) {
        // The axis holds still until the drag ends; the figure stays stale until then.
        const yaxis = { ...figure.layout.yaxis, range: held };
        figure = { ...figure, layout: { ...figure.layout, yaxis } };
      } else {
        stale.delete(name);
      }
      if (same(figure, drawn.get(name))) continue;
      drawn.set(name, figure);
      // Plotly writes into what it is given.
      setProps({ type: "chart", name }, { figure: structuredClone(figure) });
    }
  }

  // Charts out of sight are drawn one at a time, and only while nothing else is going on.
  function settle() {
    if (dragging || inFlight || !stale.size) return;
    draw([stale.keys().next().value]);
    settleTimer = setTimeout(settle, SETTLE_MS / 3);
  }

  function grab({ target }) {
    dragging = Boolean(target.closest(".dash-slider-container"));
    // Longer words must not push the slider from under the finger.
    if (dragging) byId("answer").style.height = `${byId("answer").offsetHeight}px`;
  }

  function release() {
    if (!dragging) return;
    dragging = false;
    byId("answer").style.height = "";
    if (!latest) return;
    showAddress();
    showControls();
    draw(onScreen);
    clearTimeout(settleTimer);
    settleTimer = setTimeout(settle, SETTLE_MS);
  }

  function showView(name) {
    for (const views of all(".views")) {
      const chosen = [...views.children].find((panel) => panel.id === `panel-${name}`);
      for (const panel of views.children) panel.hidden = panel !== (chosen ?? views.firstChild);
    }
  }

  function start() {
    const root = byId("dashboard");
    model = root.dataset.model;
    query = location.pathname.endsWith("/") && !location.search ? null : location.search;
    showView(location.hash.slice(1));
    const watcher = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) {
        onScreen[isIntersecting ? "add" : "delete"](target.id.replace("panel-", ""));
      }
      draw(onScreen);
    });
    all(".panel").forEach((panel) => watcher.observe(panel));
    new MutationObserver(nameControls).observe(root.querySelector("aside"), {
      childList: true,
      subtree: true,
    });
    root.addEventListener("click", ({ target }) => {
      if (target.id === "reset") edit("reset", null);
      if (target.dataset.preset) edit("preset", target.dataset.preset);
      if (target.dataset.view && latest) {
        showView(target.dataset.view);
        showAddress(`#${target.dataset.view}`);
        byId(`panel-${target.dataset.view}`).querySelector("[aria-pressed=true]").focus();
      }
    });
    root.addEventListener("change", ({ target }) => {
      if (target.tagName !== "SELECT") return;
      shown.delete(target.name);
      edit(target.name, target.value);
    });
    root.addEventListener("pointerdown", grab, true);
    for (const event of ["pointerup", "pointercancel"]) addEventListener(event, release, true);
    send();
  }

  function pageOpened() {
    for (const { id, value } of window.dash_clientside.callback_context.states_list[0]) {
      shown.set(id.name, { value });
    }
    const whenReady = () => (byId("dashboard") ? model || start() : setTimeout(whenReady, 10));
    whenReady();
  }

  function controlsChanged() {
    const { inputs_list, triggered } = window.dash_clientside.callback_context;
    for (const { id, value = null } of inputs_list[0]) {
      if (!model || !triggered.some(({ prop_id }) => prop_id.includes(`"${id.name}"`))) continue;
      const before = shown.get(id.name);
      shown.set(id.name, { ...before, value });
      if (before?.value !== value) edit(id.name, value);
    }
  }

  function chartClicked() {
    for (const { id, value } of window.dash_clientside.callback_context.inputs_list[0]) {
      if (!value) continue;
      setProps(id, { clickData: null }); // or a second click on the same tile would be no change
      const { x, y, curveNumber } = value.points[0];
      const region = drawn.get(id.name).data[curveNumber].customdata?.[y]?.[x]?.region;
      if (region) edit("tile", region);
    }
  }

  // A request that ends with no reply has failed.
  function waitingChanged(waiting) {
    const request = inFlight;
    clearTimeout(waitingChanged.timer);
    if (waiting !== false || !request) return;
    waitingChanged.timer = setTimeout(() => inFlight === request && retry(), RETRY_MS / 2);
  }

  window.dash_clientside = {
    ...window.dash_clientside,
    lab: { pageOpened, controlsChanged, chartClicked, replied, waitingChanged },
  };
})();
