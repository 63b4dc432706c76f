// A press outlasts what it causes. The key still repeats after a menu has taken the focus, and the
// button comes up over whatever has opened under it. These guards keep all that from the page.
// They listen on the window, since an overlay hears of a click on the body, before the host does.
import { Subscription } from 'rxjs';
import { startTimer } from '../../time/timer';
import { focusedIn } from './field-focus';
import { Press } from './press';
import {
  canScroll,
  Handlers,
  hasStrayed,
  isPointerClick,
  listen,
  pathOf,
  swallow,
} from './dom-events';

/** The most ms by which a touch's click trails its end. A long touch may bring none. */
const CLICK_LAG = 350;

/** Until the key has come up, its events reach nothing but the target of its press, if it has one. */
export function guardKey(down: KeyboardEvent, press?: Press): void {
  const end = (): void => life.unsubscribe();
  const owner = press && seenFromOutside(press.path[0]);
  const misses = (event: Event): boolean => pathOf(event)[0] !== owner;
  let released = false;
  const guard = (event: KeyboardEvent): void => {
    if (event.key === down.key) {
      if (event.type === 'keyup') {
        // The click of Space is still to come.
        released = true;
        life.add(startTimer(0, end));
      }
      if (event.type === 'keydown' && !event.repeat) {
        end();
      } else if (misses(event)) {
        swallow(event);
      }
    }
  };

  const life = watch(down, {
    keydown: guard,
    keypress: guard,
    keyup: guard,
    click: (event) => {
      // If the release went to another window, no click is this key's.
      if (released && event.isTrusted && press?.swallowClick && !misses(event)) {
        press.clickDropped = true;
        swallow(event);
      }
    },
  });
}

/** Until its click has come, the pointer acts on nothing but the host. */
export function guardPointer(host: HTMLElement, press: Press): void {
  const end = (): void => life.unsubscribe();
  const owner = seenFromOutside(host);
  const misses = (event: Event): boolean => !pathOf(event).includes(owner);
  const down = press.event as PointerEvent;
  const release = (event: MouseEvent): void => {
    // A pointer that has moved may be dropping something where it is.
    if (event.isTrusted && misses(event) && !hasStrayed(down, event)) {
      swallow(event);
      // Drag libraries wait on the document to hear that the button is up.
      host.ownerDocument.documentElement.dispatchEvent(new PointerEvent(event.type, event));
    }
  };

  const life = watch(down, {
    // It can only go down anew if its release was lost, and a second finger puts an end to clicks.
    pointerdown: end,
    pointercancel: end,
    pointerup: (event) => {
      life.add(startTimer(CLICK_LAG, end));
      release(event);
    },
    mouseup: release,
    // It follows the first step, and for a touch the release. It would take the focus back.
    mousedown: (event) => {
      if (misses(event)) {
        swallow(event);
      } else if (focusedIn(host.ownerDocument) !== press.focused) {
        event.preventDefault();
      }
    },
    // A long touch asks for a menu, on Windows after its release.
    contextmenu: (event) =>
      canScroll(press.input) && (press.swallowClick || misses(event)) && swallow(event),
    click: (event) => {
      if (isPointerClick(event)) {
        end();
        if (press.swallowClick || misses(event)) {
          press.clickDropped = true;
          swallow(event);
        }
      }
    },
  });
}

/** Listens on the window of a real press. A script's, as in a test, may never be released. */
function watch(down: UIEvent, handlers: Handlers): Subscription {
  const life = new Subscription();
  if (down.isTrusted) {
    listen(life, down.view as Window, handlers);
  }
  return life;
}

/** The element itself, or the outermost host of a closed shadow root that hides it from the window. */
function seenFromOutside(element: HTMLElement, seen: HTMLElement = element): HTMLElement {
  const { host, mode } = element.getRootNode() as ShadowRoot & { host: HTMLElement };
  return mode ? seenFromOutside(host, mode === 'closed' ? host : seen) : seen;
}
