// Where a dashboard's answers and files come from.
import { post } from "./http.js";

export function publishedModel(name) {
  const routes = {
    run: (format) => `api/v1/run/${name}.${format}?`,
    chart: (chart) => `api/v1/chart/${name}/${chart}.csv?`,
    compare: (format) => `api/v1/compare/${name}.${format}?`,
    compared: (chart) => `api/v1/compare/${name}/${chart}.csv?`,
    brief: () => `brief?model=${name}&`,
  };
  return {
    name,
    answer: (question) => post(`_answer/${name}`, question),
    pins: (change) => post(`_pins/${name}`, change),
    address: (query) => new URL(`api/v1/run/${name}?${query}`, location).href,
    // Points a link at what its `data-file` names, such as "chart/deaths_daily".
    link(anchor, query) {
      const [kind, what] = anchor.dataset.file.split("/");
      const route = routes[kind](what);
      anchor.href = route + query + (route.endsWith(".csv?") ? "&bom=true" : "");
    },
  };
}
