// Moves a slider's handle under the pointer. Dash would draw the whole slider twice for each move,
// which takes longer than sketching the charts, so it is told only where the handle is let go.

const tidy = (value) => Number(value.toFixed(9));
const endsOf = ({ ariaValueMin, ariaValueMax }) => [Number(ariaValueMin), Number(ariaValueMax)];

function shareOf(handle, value) {
  const [low, high] = endsOf(handle);
  return Math.max(0, Math.min(1, (value - low) / (high - low)));
}

function stopAt(handle, share) {
  const [low, high] = endsOf(handle);
  const step = Number(handle.closest(".slot").dataset.step);
  const stop = low + step * Math.round((share * (high - low)) / step);
  return Math.max(low, Math.min(high, tidy(stop)));
}

// One more step the same way, and the step back.
export function neighbours(handle, before) {
  const [low, high] = endsOf(handle);
  return [tidy(2 * handle.ariaValueNow - before), before].filter((value) => value >= low && value <= high);
}

// As Dash places it: the handle stays within the track at either end.
export function placeHandle(handle, value) {
  const share = shareOf(handle, value);
  handle.parentElement.style.left = `calc(${100 * share}% + ${8 * (1 - 2 * share)}px)`;
  if (handle.ariaValueNow !== String(value)) handle.ariaValueNow = value;
}

// `dropped` gets a handle whose drag was cut short, and of which Dash has yet to be told.
export function watchHandles(root, dropped) {
  const drags = new Map(); // by pointer
  const listen = (type, action) => root.addEventListener(type, action, true);
  listen("pointermove", (event) => {
    const { target, pointerId, clientX } = event;
    const track = target.closest(".dash-slider-root:not([data-disabled])");
    if (!track || !target.hasPointerCapture(pointerId)) return;
    event.stopPropagation();
    if (!drags.has(pointerId))
      drags.set(pointerId, { handle: track.querySelector("[role=slider]"), box: track.getBoundingClientRect() });
    const { handle, box } = drags.get(pointerId);
    placeHandle(handle, stopAt(handle, (clientX - box.left) / box.width));
  });
  // As a press on the track, which Dash takes in at once. A key could overtake a move or a new prop.
  listen("pointerup", ({ pointerId }) => {
    const { handle } = drags.get(pointerId) ?? {};
    if (!drags.delete(pointerId)) return;
    const track = handle.closest(".dash-slider-root");
    const { left, width } = track.getBoundingClientRect();
    const clientX = left + width * shareOf(handle, Number(handle.ariaValueNow));
    track.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true, pointerId, clientX }));
  });
  listen("lostpointercapture", ({ pointerId }) => {
    if (drags.has(pointerId)) dropped(drags.get(pointerId).handle);
    drags.delete(pointerId);
  });
  // Dash would step from where the drag began.
  listen("keydown", (event) => drags.size && event.stopPropagation());
}
