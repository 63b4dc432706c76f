import { Place, SLOP } from '../gesture/dom-events';

type Box = Pick<DOMRect, 'left' | 'right' | 'top' | 'bottom'>;

/** The px from which a host that follows the pointer is being dragged. The CDK's drag starts at 5. */
const DRAG = 3;

/**
 * Whether a host has been dragged, scrolled or pushed from where the pointer went down on it.
 * A host that grows, shrinks or dips a little to look pressed has not.
 */
export function hasMovedAway(from: Box, to: Box, down: Place, pointer: Place): boolean {
  const shift = Math.hypot(
    shared(to.left - from.left, to.right - from.right),
    shared(to.top - from.top, to.bottom - from.bottom),
  );
  const travel = Math.hypot(pointer.clientX - down.clientX, pointer.clientY - down.clientY);
  return shift > SLOP || Math.min(shift, travel) > DRAG;
}

/** How far two opposite edges have both gone the same way. */
function shared(first: number, second: number): number {
  return first * second > 0 ? Math.min(Math.abs(first), Math.abs(second)) : 0;
}
