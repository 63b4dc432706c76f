import { fire, isDead, PressModifiers } from './browser-events';

/** The two ways in which a press under way can end. */
export interface PressEnding {
  release(): void;
  cancel(): void;
}

const POINTER_IDS = { mouse: 1, touch: 2, pen: 3 };

/** Puts a pointer down on the middle of the element. `modifiers` is read at each event. */
export function pressPointer(
  element: HTMLElement,
  pointerType: keyof typeof POINTER_IDS,
  modifiers: PressModifiers,
): PressEnding {
  const { left, top, width, height } = element.getBoundingClientRect();
  const place = { clientX: left + width / 2, clientY: top + height / 2 };
  const finger = pointerType === 'touch';
  const size = finger ? 20 : 1;
  const pointerId = POINTER_IDS[pointerType];
  const wasConnected = element.isConnected;
  const removed = (): boolean => wasConnected && !element.isConnected;

  const pointer = (type: string, init: object = {}): boolean =>
    fire(removed() ? element.ownerDocument.body : element, 'PointerEvent', type, {
      ...modifiers,
      ...place,
      pointerId,
      pointerType,
      isPrimary: true,
      width: size,
      height: size,
      ...init,
    });
  const mouse = (type: string, buttons: number): boolean =>
    !removed() &&
    !isDead(element) &&
    fire(element, 'MouseEvent', type, { ...modifiers, ...place, buttons, detail: 1 });
  const mouseDown = (): void => {
    if (mouse('mousedown', 1)) {
      element.focus({ preventScroll: true });
    }
  };
  const touch = (type: string): boolean => {
    const changedTouches = [{ identifier: pointerId, target: element, ...place }];
    const touches = type === 'touchstart' ? changedTouches : [];
    return fire(element, 'TouchEvent', type, {
      ...modifiers,
      changedTouches,
      touches,
      targetTouches: touches,
    });
  };
  const leave = (): void => {
    pointer('pointerout');
    pointer('pointerleave', { bubbles: false, cancelable: false, composed: false });
  };

  // Preventing pointerdown stops the mouse events that imitate it, but not the click.
  const imitate = pointer('pointerdown', { buttons: 1, pressure: 0.5 });
  const mayTap = finger && touch('touchstart');
  if (imitate && !finger) {
    mouseDown();
  }

  return {
    release: () => {
      pointer('pointerup');
      if (finger) {
        leave();
        if (!touch('touchend') || !mayTap) {
          return;
        }
        if (imitate) {
          mouseDown();
        }
      }
      if (imitate) {
        mouse('mouseup', 0);
      }
      if (!removed() && !isDead(element)) {
        pointer('click', { detail: 1 });
      }
    },
    cancel: () => {
      pointer('pointercancel', { cancelable: false });
      leave();
      if (finger) {
        touch('touchcancel');
      }
    },
  };
}
