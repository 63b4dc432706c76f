import { dispatch, isInDisabledControl, PressModifiers } from './browser-events';
import { Finger } from './finger';

/** The two ways in which a press under way can end. */
export interface PressEnding {
  release(): void;
  cancel(): void;
}

const POINTER_IDS = { mouse: 1, pen: 3 };

/** Puts a pointer down on the middle of the element. `modifiers` is read at each event. */
export function pressPointer(
  element: HTMLElement,
  pointerType: 'mouse' | 'touch' | 'pen',
  modifiers: PressModifiers,
): PressEnding {
  const { left, top, width, height } = element.getBoundingClientRect();
  const position = { clientX: left + width / 2, clientY: top + height / 2 };
  const finger = pointerType === 'touch' ? new Finger(element, position) : undefined;
  const pointerId = finger?.id ?? POINTER_IDS[pointerType as 'mouse' | 'pen'];
  const size = finger ? 20 : 1;
  const wasConnected = element.isConnected;
  const removed = (): boolean => wasConnected && !element.isConnected;

  const sendPointer = (type: string, init: object = {}): boolean =>
    dispatch(removed() ? element.ownerDocument.body : element, 'PointerEvent', type, {
      ...modifiers,
      ...position,
      pointerId,
      pointerType,
      isPrimary: finger?.isPrimary ?? true,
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
  const sendTouch = (type: string): boolean =>
    dispatch(element, 'TouchEvent', type, { ...modifiers, ...finger?.touchLists() });
  const leave = (): void => {
    sendPointer('pointerout');
    sendPointer('pointerleave', { bubbles: false, cancelable: false, composed: false });
  };

  // Preventing pointerdown stops the mouse events that imitate it, but not the click.
  const sendsMouseEvents = sendPointer('pointerdown', { buttons: 1, pressure: 0.5 });
  const mayTap = !!finger && sendTouch('touchstart');
  if (sendsMouseEvents && !finger) {
    mouseDown();
  }

  return {
    release: () => {
      finger?.lift();
      sendPointer('pointerup');
      if (finger) {
        leave();
        if (!sendTouch('touchend') || !mayTap || !finger.wasAlone) {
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
      finger?.lift();
      sendPointer('pointercancel', { cancelable: false });
      leave();
      if (finger) {
        sendTouch('touchcancel');
      }
    },
  };
}
