// Moves what Plotly has drawn to a new figure's values, by writing the SVG itself, which is over ten
// times quicker than a redraw. It relies on Plotly's elements, as tests/browser/test_sketch.py checks.
import { all } from "./dom.js";
import { linear, scaleOf } from "./scales.js";

const MAX_STRETCH = 1.5; // of a time axis, before it needs other ticks
const TRACE_VALUES = ["x", "y", "customdata", "hovertext"];
const fixedParts = new WeakMap(); // by figure: one move's `after` is the next one's `before`
const ruler = document.createElement("canvas").getContext("2d");

// Whether it could. If not, the chart may be half moved, and must be redrawn.
// `before` is the figure that the element shows.
export function sketch(element, before, after) {
  fixedParts.set(after, fixedPart(after));
  if (fixedParts.get(after) !== (fixedParts.get(before) ?? fixedPart(before))) return false;
  const chart = { element, before, after, scale: (...axis) => scaleOf(element, after.layout, ...axis) };
  chart.oldScale = (...axis) => scaleOf(element, before.layout, ...axis);
  const differs = (read) => JSON.stringify(read(before.layout)) !== JSON.stringify(read(after.layout));
  const stretched = differs(({ xaxis }) => xaxis?.range);
  const rescaled = stretched || differs(({ yaxis }) => yaxis?.range);
  // One trace may stand on another, or be filled down to it.
  const anyMoved = after.data.some((trace, index) => trace !== before.data[index]);
  const leans = ({ type, fill, stackgroup }) => type === "bar" || fill === "tonexty" || stackgroup;
  const moved = (trace, index) => rescaled || trace !== before.data[index] || (anyMoved && leans(trace));
  const groups = new Map(all(".trace.scatter, .trace.bars", element).map((g) => [g.__data__[0].trace.index, g]));
  const move = (trace, index) =>
    groups.has(index) && (trace.type === "bar" ? moveBars : moveScatter)(chart, groups.get(index), index);
  return (
    (!stretched || moveTicks(chart)) &&
    after.data.every((trace, index) => trace.visible === false || !moved(trace, index) || move(trace, index)) &&
    (after.layout.shapes ?? []).every((shape, index) => moveShape(chart, shape, index)) &&
    (after.layout.annotations ?? []).every((note, index) => moveAnnotation(chart, note, index))
  );
}

// All that only Plotly can change.
function fixedPart({ data, layout: { xaxis, yaxis, shapes, annotations, ...layout } }) {
  const without = (whole, names) => ({ ...whole, ...Object.fromEntries(names.map((name) => [name])) });
  const trace = (whole) => {
    if (whole.error_x || whole.error_y || /[<&]/.test(whole.text)) return whole;
    const names = [...TRACE_VALUES, "text"];
    return { ...without(whole, names), textfont: without(whole.textfont, whole.mode === "text" ? ["color"] : []) };
  };
  return JSON.stringify([
    data.map(trace),
    layout,
    without(xaxis, ["range"]),
    without(yaxis, yaxis?.visible === false ? ["range"] : []),
    shapes?.map((shape) => without(shape, ["x0", "x1", "y0", "y1"])),
    annotations?.map((note) => without(note, ["x", "y"])),
  ]);
}

// Each tick keeps its label, and goes to that value's new place.
function moveTicks({ element, after, scale }) {
  const { visible, showgrid, range } = after.layout.xaxis;
  const x = scale("x");
  if (!x || visible === false) return Boolean(x);
  const [[start, end], [drawnStart, drawnEnd]] = [range, element.layout.xaxis.range].map((ends) => ends.map(linear));
  if (showgrid !== false || start !== drawnStart || end - start > MAX_STRETCH * (drawnEnd - start)) return false;
  return all("path.xtick, .xtick text", element).every((tick) => {
    place(tick, x.offset + x.at(tick.__data__.x), 0);
    return x.holds(tick.__data__.x);
  });
}

// Where a trace ends along `letter`, when those before it that `isUnder` are stacked beneath.
function stackedUp(data, index, letter, isUnder) {
  const under = data.slice(0, index).filter((trace) => trace.visible !== false && isUnder(trace));
  return data[index][letter].map((value, row) => under.reduce((sum, trace) => sum + trace[letter][row], value));
}

function valuesOf(data, index) {
  const { x, x0, dx, y, stackgroup } = data[index];
  const first = linear(x0);
  return {
    xs: x ?? y.map((_, row) => first + row * dx),
    ys: stackgroup ? stackedUp(data, index, "y", (other) => other.stackgroup === stackgroup) : y,
  };
}

function moveScatter({ after: { data }, scale }, group, index) {
  const [trace, drawn] = [data[index], group.__data__[0].trace];
  const [x, y] = [scale("x", trace.xaxis), scale("y", trace.yaxis)];
  if (!x || !y || !trace.y?.length || trace.y.includes(null) || drawn.error_y?.visible) return false;
  if ((trace.line?.shape ?? "linear") !== "linear") return false;
  const corners = ({ xs, ys }) => ys.map((value, row) => `${x.at(xs[row])},${y.at(value)}`);
  const { xs, ys } = valuesOf(data, index);
  if (drawn.mode.includes("lines")) {
    const line = `M${corners({ xs, ys }).join("L")}`;
    const below = drawn.fill === "tonexty" && drawn._prevtrace;
    const back = () => corners(below ? valuesOf(data, below.index) : { xs: [xs[0], xs.at(-1)], ys: [0, 0] });
    const paths = all(".js-line", group);
    if (paths.length !== 1 || drawn.fill.endsWith("x")) return false;
    paths[0].setAttribute("d", line);
    const outline = () => (drawn.fill === "toself" ? `${line}Z` : `${line}L${back().reverse().join("L")}Z`);
    if (drawn.fill !== "none") (below ? below._nextFill : drawn._ownFill).attr("d", outline());
  }
  const each = (kind, selector, move) => {
    const nodes = drawn.mode.includes(kind) ? all(selector, group) : null;
    if (nodes?.length === ys.length) nodes.forEach(move);
    return !nodes || nodes.length === ys.length;
  };
  const moveLabel = (label, row) => {
    label.setAttribute("x", x.at(xs[row]));
    label.setAttribute("y", y.at(ys[row]));
    label.parentElement.setAttribute("display", y.holds(ys[row]) ? "inline" : "none");
    if (label.textContent !== trace.text[row]) label.textContent = trace.text[row];
    label.style.fill = Array.isArray(trace.textfont?.color) ? trace.textfont.color[row] : label.style.fill;
  };
  return (
    each("markers", ".point", (marker, row) => place(marker, x.at(xs[row]), y.at(ys[row]))) &&
    (!drawn.mode.includes("text") || !/[<&]/.test(trace.text)) &&
    each("text", ".textpoint text", moveLabel)
  );
}

// Bars keep their rows, and change their lengths. A label stands outside its bar's end.
function moveBars({ before, after, scale, oldScale }, group, index) {
  const [trace, old] = [after.data[index], before.data[index]];
  const [along, across] = trace.orientation === "h" ? "xy" : "yx";
  const [axis, oldAxis, bars] = [scale(along), oldScale(along), all(".point", group)];
  if (!axis || "base" in trace || after.layout.barmode === "relative") return false;
  if (String(trace[across]) !== String(old[across]) || bars.length !== trace[along].length) return false;
  const isUnder = ({ type }) => type === "bar" && after.layout.barmode === "stack";
  const [ends, oldEnds] = [after, before].map(({ data }) => stackedUp(data, index, along, isUnder));
  return bars.every((bar, row) => {
    const [path, label, length] = [bar.querySelector("path"), bar.querySelector("text"), trace[along][row]];
    const [x0, y0, y1, x1] = path
      .getAttribute("d")
      .split(/[^\d.e-]/)
      .slice(1);
    if (x1 === undefined || length < 0 !== old[along][row] < 0 || !axis.holds(ends[row])) return false;
    const [from, to] = [axis.at(ends[row] - length), axis.at(ends[row])];
    path.setAttribute("d", along === "x" ? `M${from},${y0}V${y1}H${to}V${y0}Z` : `M${x0},${from}V${to}H${x1}V${from}Z`);
    if (!label) return !trace.text;
    ruler.font = `${label.style.fontSize} ${label.style.fontFamily}`;
    const widening = ruler.measureText(trace.text[row]).width - ruler.measureText(old.text[row]).width;
    const step = to - oldAxis.at(oldEnds[row]);
    shift(label, ...(along === "x" ? [step + (length < 0 ? -widening : widening) / 2, 0] : [0, step]));
    label.textContent = trace.text[row];
    return trace.textposition === "outside" && !/[<&]/.test(trace.text);
  });
}

function moveShape({ element, scale }, shape, index) {
  const [x, y] = [scale("x", shape.xref), scale("y", shape.yref)];
  const path = element.querySelector(`.shapelayer path[data-index="${index}"]`);
  if (!x || !y || !path || !["line", "rect"].includes(shape.type)) return false;
  const [x0, x1] = [shape.x0, shape.x1].map((value) => x.offset + x.at(value));
  const [y0, y1] = [shape.y0, shape.y1].map((value) => y.offset + y.at(value));
  path.setAttribute("d", shape.type === "line" ? `M${x0},${y0}L${x1},${y1}` : `M${x0},${y0}H${x1}V${y1}H${x0}Z`);
  return true;
}

function moveAnnotation({ element, before, scale, oldScale }, note, index) {
  const old = before.layout.annotations[index];
  const node = element.querySelector(`.annotation[data-index="${index}"]`);
  const steps = ["x", "y"].map((letter) => {
    const [axis, oldAxis] = [scale, oldScale].map((find) => find(letter, note[`${letter}ref`]));
    return axis?.holds(note[letter]) ? axis.at(note[letter]) - oldAxis.at(old[letter]) : Number.NaN;
  });
  if (!node || steps.some(Number.isNaN)) return false;
  if (steps.some(Boolean)) shift(node, ...steps);
  return true;
}

const place = (node, x, y) => node.setAttribute("transform", `translate(${x},${y})`);

function shift(node, right, down) {
  const { e = 0, f = 0 } = node.transform.baseVal[0]?.matrix ?? {};
  place(node, e + right, f + down);
}
