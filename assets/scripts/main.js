// Starts whichever page the server has sent.
import "./econ-sir.js";
import "./navigation.js";
import { readAddress } from "./address.js";
import { startDashboard } from "./dashboard.js";
import { publishedModel } from "./source.js";

const root = document.querySelector("#own, #dashboard");
if (root.id === "own") (await import("./own/page.js")).startOwn(root, readAddress());
else startDashboard(root, publishedModel(root.dataset.model), readAddress());
