import { Subscription } from 'rxjs';
import { startTimer } from '../time/timer';
import { listen } from './press-events';

/** The most ms by which a touch's click trails its end. A long touch may bring none. */
const CLICK_LAG = 350;

/**
 * A touch clicks whatever is under it after the handlers of its release have run: the dialog that they
 * opened, or the row that moved up. Called as the touch ends, this drops a click that misses the host.
 */
export function dropStrayClick(host: HTMLElement): void {
  const life = new Subscription();
  const outline = seenFromOutside(host);
  life.add(startTimer(CLICK_LAG, () => life.unsubscribe()));
  listen(life, host.ownerDocument.defaultView ?? host, {
    pointerdown: () => life.unsubscribe(),
    click: (event) => {
      if (event.isTrusted) {
        life.unsubscribe();
        if (!event.composedPath().includes(outline)) {
          event.preventDefault();
          event.stopImmediatePropagation();
        }
      }
    },
  });
}

/** The element itself, or the outermost host of a closed shadow root that hides it from the window. */
function seenFromOutside(element: Element): Element {
  const { host, mode } = element.getRootNode() as Partial<ShadowRoot>;
  const outer = host && mode ? seenFromOutside(host) : undefined;
  return outer && (mode === 'closed' || outer !== host) ? outer : element;
}
