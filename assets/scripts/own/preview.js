// The counts as they were read, drawn before anything is fitted. It needs no Plotly.
import { make } from "../dom.js";

const DAY_MS = 86_400_000;
const MOST_DAILY_BARS = 140;
const dayFormat = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeZone: "UTC" });
const countFormat = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// `sums` holds, for deaths and for cases, a sentence with the file's own sum.
export function previews(record, sums) {
  const day = (index) => dayFormat.format(Date.parse(record.first_day) + index * DAY_MS);
  return Object.entries(sums).map(([role, sentence]) => {
    const figure = make("figure", {}, make("figcaption", {}, sentence));
    if (!record[role]) return figure;
    const days = record[role].length;
    const [step, period] = days > MOST_DAILY_BARS ? [7, "week"] : [1, "day"];
    // Counted back from the last day, so that only the first week can be short.
    const lastDays = Array.from({ length: Math.ceil(days / step) }, (_, back) => days - 1 - back * step).reverse();
    const sumTo = (last) => record[role].slice(Math.max(last + 1 - step, 0), last + 1).reduce((a, b) => a + b);
    const counts = lastDays.map(sumTo);
    const most = Math.max(...counts);
    const peak = `Most in a ${period}: ${most < 10 ? Number(most.toFixed(1)) : countFormat.format(most)}, ${step > 1 ? "to" : "on"} ${day(lastDays[counts.indexOf(most)])}`;
    const steps = counts.map((count) => `V${(100 * (1 - count / most)).toFixed(1)}h1`).join("");
    const frame = { viewBox: `0 0 ${counts.length} 100`, preserveAspectRatio: "none" };
    const label = { role: "img", "aria-label": `Chart of ${role} by ${period}. ${peak}` };
    const ends = [day(0), day(days - 1)].map((text) => make("span", {}, text));
    figure.append(
      make("p", { className: "help" }, peak),
      shape("svg", { ...frame, ...label }, shape("path", { d: `M0 100${steps}V100z` })),
      make("p", { className: "help ends" }, ...ends),
    );
    return figure;
  });
}
