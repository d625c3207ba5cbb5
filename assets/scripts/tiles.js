// A map of buttons that each switch one state on or off. It is one stop for the Tab key.
import { all, press } from "./dom.js";

const STEPS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

const placeOf = ({ style }) => [Number(style.gridRowStart), Number(style.gridColumnStart)];

export function pressTiles(root, codes) {
  for (const tile of all(".tiles button", root)) press(tile, codes.includes(tile.value));
}

// `changed` gets all that are on, so that no click is lost while an earlier one is answered.
export function watchTiles(grid, changed) {
  const tiles = all("button", grid);
  grid.addEventListener("click", ({ target }) => {
    if (!tiles.includes(target)) return;
    target.ariaPressed = target.ariaPressed !== "true";
    const on = tiles.filter((tile) => tile.ariaPressed === "true");
    changed(on.map((tile) => tile.value).join("+") || "none");
  });
  grid.addEventListener("focusin", ({ target }) => {
    for (const tile of tiles) tile.tabIndex = tile === target ? 0 : -1;
  });
  grid.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const step = STEPS[event.key];
    const next = step ? nearest(tiles, event.target, step) : nextByLetter(tiles, event.target, event.key);
    if (step || next) event.preventDefault();
    next?.focus();
  });
}

// The closest tile in that direction, keeping to the row or the column if it can.
function nearest(tiles, from, [down, right]) {
  const [row, column] = placeOf(from);
  const cost = (tile) => {
    const [rows, columns] = [placeOf(tile)[0] - row, placeOf(tile)[1] - column];
    const ahead = rows * down + columns * right;
    return ahead > 0 ? ahead + 20 * Math.abs(rows * right + columns * down) : Infinity;
  };
  return tiles.filter((tile) => cost(tile) < Infinity).sort((a, b) => cost(a) - cost(b))[0];
}

function nextByLetter(tiles, from, key) {
  const named = tiles.filter((tile) => tile.value[0] === key.toUpperCase());
  return named[(named.indexOf(from) + 1) % named.length];
}
