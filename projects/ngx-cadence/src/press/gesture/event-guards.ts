// A press outlasts what it causes. The key still repeats after a menu has taken the focus, and the
// mouse button comes up over whatever has opened under it. These guards keep such events from the
// page. They listen on the window, because an overlay hears of a click on the body before the host does.
import { Subscription } from 'rxjs';
import { startTimer } from '../../time/timer';
import { canScroll, isPointerClick } from './browser-rules';
import {
  distance,
  elementsOnPath,
  focusedElement,
  listen,
  Listeners,
  MOVE_TOLERANCE,
  swallow,
} from './dom-events';
import { Press } from './press';

/** The most ms by which a touch's click trails its release. A long touch may bring no click at all. */
const CLICK_DELAY = 350;

/**
 * Until the key has come up, its events reach only the element that it pressed, or none if it began
 * no press. `onClickSwallowed` tells the host not to wait for the key's click any longer.
 */
export function guardKey(down: KeyboardEvent, press?: Press, onClickSwallowed?: () => void): void {
  const stop = (): void => lifetime.unsubscribe();
  const pressed = press && seenFromWindow(press.path[0]);
  const goesElsewhere = (event: Event): boolean => elementsOnPath(event)[0] !== pressed;
  let released = false;

  const guard = (event: KeyboardEvent): void => {
    if (event.key === down.key) {
      if (event.type === 'keyup') {
        // The guard stays for the rest of this task, in which the click of Space is still to come.
        released = true;
        lifetime.add(startTimer(0, stop));
      }
      if (event.type === 'keydown' && !event.repeat) {
        // The key can only go down anew if its release was lost.
        stop();
      } else if (goesElsewhere(event)) {
        swallow(event);
      }
    }
  };

  const lifetime = listenIfTrusted(down, {
    keydown: guard,
    keypress: guard,
    keyup: guard,
    click: (event) => {
      // If the release went to another window, a later click is not this key's.
      if (released && event.isTrusted && press?.clickSuppressed && !goesElsewhere(event)) {
        onClickSwallowed?.();
        swallow(event);
      }
    },
  });
}

/**
 * Until its click has come, the pointer acts on nothing but the host. `onClickSwallowed` tells the
 * host not to wait for that click any longer.
 */
export function guardPointer(host: HTMLElement, press: Press, onClickSwallowed: () => void): void {
  const stop = (): void => lifetime.unsubscribe();
  const pressed = seenFromWindow(host);
  const goesElsewhere = (event: Event): boolean => !elementsOnPath(event).includes(pressed);
  const down = press.event as PointerEvent;

  const guardRelease = (event: MouseEvent): void => {
    // A pointer that has moved may be dropping something, so its release is left alone.
    if (event.isTrusted && goesElsewhere(event) && distance(down, event) <= MOVE_TOLERANCE) {
      swallow(event);
      // Drag libraries wait on the document to hear that the button is up.
      host.ownerDocument.documentElement.dispatchEvent(new PointerEvent(event.type, event));
    }
  };

  const lifetime = listenIfTrusted(down, {
    // No click will come: either the release was lost, or a second finger has gone down.
    pointerdown: stop,
    pointercancel: stop,
    pointerup: (event) => {
      lifetime.add(startTimer(CLICK_DELAY, stop));
      guardRelease(event);
    },
    mouseup: guardRelease,
    mousedown: (event) => {
      // This comes after the first step, and would undo a move of the focus that the step has made.
      if (goesElsewhere(event)) {
        swallow(event);
      } else if (focusedElement(host.ownerDocument) !== press.focused) {
        event.preventDefault();
      }
    },
    contextmenu: (event) => {
      // A long touch asks for a menu, which on Windows happens after the release.
      if (canScroll(press.input) && (press.clickSuppressed || goesElsewhere(event))) {
        swallow(event);
      }
    },
    click: (event) => {
      if (isPointerClick(event)) {
        stop();
        if (press.clickSuppressed || goesElsewhere(event)) {
          onClickSwallowed();
          swallow(event);
        }
      }
    },
  });
}

/** Listens on the window for a real press only. A test may never release the press that it made. */
function listenIfTrusted(down: UIEvent, listeners: Listeners): Subscription {
  const lifetime = new Subscription();
  if (down.isTrusted) {
    listen(lifetime, down.view as Window, listeners);
  }
  return lifetime;
}

/** The element itself, or the host of the outermost closed shadow root that hides it from the window. */
function seenFromWindow(element: HTMLElement, visible: HTMLElement = element): HTMLElement {
  const { host, mode } = element.getRootNode() as ShadowRoot & { host: HTMLElement };
  // Only a shadow root has a mode.
  if (!mode) {
    return visible;
  }
  return seenFromWindow(host, mode === 'closed' ? host : visible);
}
