// A chart as PNG or SVG, with its title and its sources, so that it can stand alone.
import { make } from "./dom.js";

export async function savePicture(name, { data, layout }, format, { title, subtitle, sources }) {
  const lines = (text, width) => text.match(new RegExp(`\\S.{0,${width}}(?=\\s|$)|\\S+`, "g")) ?? [];
  const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const [above, below] = [lines(subtitle, 135), lines(`Lockdown Lab. ${sources}`, 190)];
  const margin = { ...layout.margin };
  margin.t += 52 + 17 * above.length + (layout.showlegend ? 44 : 0);
  margin.b += 24 + 13 * below.length;
  const note = (text, y, shift, size, color) => ({
    text,
    y,
    yshift: shift,
    font: { size, color },
    x: 0,
    xshift: 12 - margin.l,
    align: "left",
    xref: "paper",
    yref: "paper",
    xanchor: "left",
    yanchor: "top",
    showarrow: false,
  });
  const annotations = [
    ...(layout.annotations ?? []),
    note(`<b>${plain(title)}</b>`, 1, margin.t - 10, 17, "#1c2733"),
    note(above.map(plain).join("<br>"), 1, margin.t - 36, 13, "#566270"),
    note(below.map(plain).join("<br>"), 0, -layout.margin.b - 12, 9.5, "#566270"),
  ];
  const figure = structuredClone({ data, layout: { ...layout, margin, annotations } });
  const size = { width: 960, height: 380 + margin.t + margin.b, scale: format === "png" ? 2 : 1 };
  const href = await Plotly.toImage(figure, { format, ...size });
  make("a", { href, download: `lockdownlab-${name}.${format}` }).click();
}
