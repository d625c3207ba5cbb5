// From a figure's values to pixels, within a frame that Plotly has laid out.

const FAR = 20; // in lengths of the axis; a dashed line that ran further would be slow to paint

export const linear = (value) => (typeof value === "string" ? Date.parse(value) : value);

// `name` is as a trace or a shape gives it: "x", "y2" or "paper". `at` counts from `offset`.
// Null for an axis that is not a fixed, even scale.
export function scaleOf(element, layout, letter, name = letter) {
  const [laidOut, frame] = [element._fullLayout, element._fullLayout._size];
  const key = `${letter}axis${name.slice(1)}`;
  if (name === "paper") return letter === "x" ? scale(0, 1, frame.l, frame.w) : scale(1, 0, frame.t, frame.h);
  if (!layout[key]?.range || !["linear", "date"].includes(laidOut[key]?.type)) return null;
  const ends = layout[key].range.map(linear);
  return scale(...(letter === "x" ? ends : ends.reverse()), laidOut[key]._offset, laidOut[key]._length);
}

function scale(start, end, offset, length) {
  const share = (value) => Math.max(-FAR, Math.min(FAR, (linear(value) - start) / (end - start)));
  return {
    offset,
    at: (value) => Math.round(100 * length * share(value)) / 100,
    holds: (value) => Math.abs(share(value) - 0.5) < 0.5001,
  };
}
