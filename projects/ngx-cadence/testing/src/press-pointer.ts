import { dispatch, isInDisabledControl, PressModifiers } from './browser-events';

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
  const position = { clientX: left + width / 2, clientY: top + height / 2 };
  const isFinger = pointerType === 'touch';
  const size = isFinger ? 20 : 1;
  const pointerId = POINTER_IDS[pointerType];
  const wasConnected = element.isConnected;
  const removed = (): boolean => wasConnected && !element.isConnected;

  const sendPointer = (type: string, init: object = {}): boolean =>
    dispatch(removed() ? element.ownerDocument.body : element, 'PointerEvent', type, {
      ...modifiers,
      ...position,
      pointerId,
      pointerType,
      isPrimary: true,
      width: size,
      height: size,
      ...init,
    });
  const sendMouse = (type: string, buttons: number): boolean =>
    !removed() &&
    !isInDisabledControl(element) &&
    dispatch(element, 'MouseEvent', type, { ...modifiers, ...position, buttons, detail: 1 });
  const mouseDown = (): void => {
    if (sendMouse('mousedown', 1)) {
      element.focus({ preventScroll: true });
    }
  };
  const sendTouch = (type: string): boolean => {
    const changedTouches = [{ identifier: pointerId, target: element, ...position }];
    const touches = type === 'touchstart' ? changedTouches : [];
    return dispatch(element, 'TouchEvent', type, {
      ...modifiers,
      changedTouches,
      touches,
      targetTouches: touches,
    });
  };
  const leave = (): void => {
    sendPointer('pointerout');
    sendPointer('pointerleave', { bubbles: false, cancelable: false, composed: false });
  };

  // Preventing pointerdown stops the mouse events that imitate it, but not the click.
  const sendsMouseEvents = sendPointer('pointerdown', { buttons: 1, pressure: 0.5 });
  const mayTap = isFinger && sendTouch('touchstart');
  if (sendsMouseEvents && !isFinger) {
    mouseDown();
  }

  return {
    release: () => {
      sendPointer('pointerup');
      if (isFinger) {
        leave();
        if (!sendTouch('touchend') || !mayTap) {
          return;
        }
        if (sendsMouseEvents) {
          mouseDown();
        }
      }
      if (sendsMouseEvents) {
        sendMouse('mouseup', 0);
      }
      if (!removed() && !isInDisabledControl(element)) {
        sendPointer('click', { detail: 1 });
      }
    },
    cancel: () => {
      sendPointer('pointercancel', { cancelable: false });
      leave();
      if (isFinger) {
        sendTouch('touchcancel');
      }
    },
  };
}
