// Moves a slider's handle under the pointer. Dash would draw the whole slider twice for each move,
// which takes longer than sketching the charts, so it is told only where the handle is let go.

const DECIMALS = 9;

const endsOf = ({ ariaValueMin, ariaValueMax }) => [Number(ariaValueMin), Number(ariaValueMax)];

// As Dash places it: the handle stays within the track at either end.
export function placeHandle(handle, value) {
  const [low, high] = endsOf(handle);
  const share = Math.max(0, Math.min(1, (value - low) / (high - low)));
  handle.parentElement.style.left = `calc(${100 * share}% + ${8 * (1 - 2 * share)}px)`;
  if (handle.ariaValueNow !== String(value)) handle.ariaValueNow = value;
}

function stopAt(handle, share) {
  const [low, high] = endsOf(handle);
  const step = Number(handle.closest(".slot").dataset.step);
  const stop = low + step * Math.round((share * (high - low)) / step);
  return Math.max(low, Math.min(high, Number(stop.toFixed(DECIMALS))));
}

// `letGo` gets each handle that was dragged.
export function watchHandles(root, letGo) {
  const dragged = new Map(); // by pointer
  const move = (event) => {
    const { target, pointerId, clientX } = event;
    const track = target.closest(".dash-slider-root:not([data-disabled])");
    if (!track || !target.hasPointerCapture(pointerId)) return;
    event.stopPropagation();
    if (!dragged.has(pointerId))
      dragged.set(pointerId, { handle: track.querySelector("[role=slider]"), box: track.getBoundingClientRect() });
    const { handle, box } = dragged.get(pointerId);
    placeHandle(handle, stopAt(handle, (clientX - box.left) / box.width));
  };
  const end = ({ pointerId }) => {
    if (dragged.has(pointerId)) letGo(dragged.get(pointerId).handle);
    dragged.delete(pointerId);
  };
  root.addEventListener("pointermove", move, true);
  for (const event of ["pointerup", "pointercancel"]) root.addEventListener(event, end, true);
}
