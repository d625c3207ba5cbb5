// The counts as they were read, drawn before anything is fitted. It needs no Plotly.
import { make } from "../dom.js";

const DAY_MS = 86_400_000;
const dayFormat = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeZone: "UTC" });
const countFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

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
    const counts = record[role];
    if (!counts) return figure;
    const most = Math.max(...counts);
    const peak = `Most in a day: ${countFormat.format(most)}, on ${day(counts.indexOf(most))}`;
    const steps = counts.map((count) => `V${(100 * (1 - count / most)).toFixed(1)}h1`).join("");
    const frame = { viewBox: `0 0 ${counts.length} 100`, preserveAspectRatio: "none" };
    const label = { role: "img", "aria-label": `Daily ${role}. ${peak}` };
    const ends = [day(0), day(counts.length - 1)].map((text) => make("span", {}, text));
    figure.append(
      make("p", { className: "help" }, peak),
      shape("svg", { ...frame, ...label }, shape("path", { d: `M0 100${steps}V100z` })),
      make("p", { className: "help ends" }, ...ends),
    );
    return figure;
  });
}
