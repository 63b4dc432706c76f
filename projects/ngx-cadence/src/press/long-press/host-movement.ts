import { distance, MOVE_TOLERANCE } from '../gesture/dom-events';
import { Hold } from '../gesture/hold';

/** A host that follows the pointer for more px than this is being dragged. The CDK's drag starts at 5. */
const DRAG_DISTANCE = 3;

/**
 * Notes where the host is now. The returned function tells whether it has since been dragged,
 * scrolled or pushed from its place under the pointer.
 */
export function watchHostMovement(hold: Hold): () => boolean {
  const start = hold.info(0);
  if (start.input === 'keyboard' || start.input === 'virtual') {
    return () => false;
  }
  const startBox = hold.host.getBoundingClientRect();
  return () => {
    const hostMoved = shiftBetween(startBox, hold.host.getBoundingClientRect());
    const pointerMoved = distance(start, hold.info(0));
    return hostMoved > MOVE_TOLERANCE || Math.min(hostMoved, pointerMoved) > DRAG_DISTANCE;
  };
}

/** How far a box has moved as a whole. One that only grows or shrinks to look pressed has not moved. */
function shiftBetween(from: DOMRect, to: DOMRect): number {
  return Math.hypot(
    commonShift(to.left - from.left, to.right - from.right),
    commonShift(to.top - from.top, to.bottom - from.bottom),
  );
}

/** How far two opposite edges have both moved in the same direction. */
function commonShift(first: number, second: number): number {
  return first * second > 0 ? Math.min(Math.abs(first), Math.abs(second)) : 0;
}
