// A fitted region as the source of a dashboard. The server keeps nothing, so it goes with every request.
import { make } from "../dom.js";
import { post } from "../http.js";
import { showError } from "../words.js";

export function save(blob, name) {
  const href = URL.createObjectURL(blob);
  make("a", { href, download: `lockdownlab-${name}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export function fittedRegion(region) {
  let closed = false;

  async function send(route, message) {
    const reply = await post(`_own/${route}`, { ...message, region });
    return closed ? new Promise(() => {}) : reply;
  }

  async function download(kind, what, query) {
    const pinned = kind.startsWith("compare");
    const { blob, error } = await send(`${pinned ? "compare" : "export"}/${what}?bom=true`, { query });
    const names = { run: `own.${what}`, compare: `own-comparison.${what}`, chart: `own-${what}.csv` };
    showError(error ?? "");
    if (blob) save(blob, names[kind] ?? `own-compared-${what}.csv`);
  }

  // Only a form can post to a new tab.
  function openBrief(query) {
    const field = make("input", { type: "hidden", name: "region", value: JSON.stringify(region) });
    const form = make("form", { method: "post", action: `own-brief?${query}`, enctype: "text/plain" }, field);
    document.body.append(Object.assign(form, { target: "_blank" }));
    form.submit();
    form.remove();
  }

  return {
    name: "own",
    answer: (question) => send("answer", question),
    pins: (change) => send("pins", change),
    link(anchor, query) {
      const [kind, what] = anchor.dataset.file.split("/");
      anchor.href = "#";
      anchor.onclick = (event) => {
        event.preventDefault();
        if (kind === "brief") openBrief(query);
        else download(kind, what, query);
      };
    },
    // Its dashboard hears no more, and so stops.
    close() {
      closed = true;
    },
  };
}
