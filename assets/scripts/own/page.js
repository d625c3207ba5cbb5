// The page for a user's own data: its form, then the fitted region's dashboard. This browser keeps the region.
import { replacePage } from "../controls.js";
import { startDashboard } from "../dashboard.js";
import { byId } from "../dom.js";
import { keep, recall } from "../storage.js";
import { open, startForm } from "./form.js";
import { fittedRegion, save } from "./region.js";

export function startOwn(root, address) {
  let source, text;

  function show(part) {
    for (const id of ["own-form", "own-results"]) byId(id).hidden = id !== part;
    byId("own-forget").hidden = !recall("region");
    scrollTo(0, 0);
  }

  // Its dates and presets are the region's, so each has a new page.
  async function fitted({ region, layout }) {
    const opening = source ? { query: "", pins: "", views: [] } : address;
    source?.close();
    [source, text] = [fittedRegion(region), `${JSON.stringify(region)}\n`];
    await replacePage(byId("own-dashboard"), layout);
    byId("own-unkept").hidden = keep("region", text);
    show("own-results");
    startDashboard(byId("dashboard"), source, { ...opening, frontDoor: true });
  }

  function forget() {
    source?.close();
    for (const name of ["region", "pins-own"]) keep(name, "");
    history.replaceState(null, "", "own");
    location.reload();
  }

  root.addEventListener("click", ({ target }) => {
    if (target.id === "own-back") show("own-form");
    if (target.id === "own-save") save(new Blob([text]), "region.json");
    if (target.dataset.forget) forget();
  });
  startForm(root, { opened: () => show("own-form"), fitted });
  if (recall("region")) open(new File([recall("region")], "The region kept in this browser"));
}
