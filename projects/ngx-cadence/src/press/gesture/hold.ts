import { Subject, Subscription } from 'rxjs';
import { canScroll } from './browser-rules';
import { distance, elementsOnPath, listen, MOVE_TOLERANCE, Point } from './dom-events';
import { guardKey } from './event-guards';
import { watchAvailability } from './host-availability';
import { Press } from './press';
import { PressEnd, PressInfo } from './press-info';

/** The main button, as `button` numbers it and as a bit of `buttons`. */
const MAIN_BUTTON = 0;
const MAIN_BUTTON_BIT = 1;

/**
 * A press as one directive or subscriber sees it, from its start until it is released or cannot go
 * on. Only for that time does it listen on the window.
 */
export class Hold {
  /** Runs what is added to it when the hold ends, or at once if the hold has ended already. */
  readonly lifetime = new Subscription();
  /** Emits for each move of a finger or pen that is too far from where it went down to be resting. */
  readonly slides = new Subject<void>();

  #endReason?: PressEnd['reason'];
  #latestEvent: PointerEvent | KeyboardEvent;
  #pointerPosition?: Point;
  #pendingReason?: PressEnd['reason'];
  readonly #checkAvailability?: () => void;

  constructor(
    readonly host: HTMLElement,
    readonly press: Press,
  ) {
    this.#latestEvent = press.event;
    if (press.input === 'virtual') {
      this.end('release');
    } else {
      this.#watchInput();
      this.#checkAvailability = watchAvailability(this.lifetime, host, press.path, () =>
        this.end('disabled'),
      );
    }
  }

  /** Why the hold ended, or `undefined` while it lasts. */
  get reason(): PressEnd['reason'] | undefined {
    return this.#endReason;
  }

  /** The latest event of the press or the keyboard. After a release, it is that release. */
  get latestEvent(): PointerEvent | KeyboardEvent {
    return this.#latestEvent;
  }

  /** Describes the press as it is now. */
  info(elapsed: number): PressInfo {
    const { shiftKey, altKey, ctrlKey, metaKey } = this.#latestEvent;
    const { clientX, clientY } = this.#pointerPosition ?? centreOf(this.host);
    const { input } = this.press;
    return { elapsed, input, clientX, clientY, shiftKey, altKey, ctrlKey, metaKey };
  }

  /** Ends the hold. If it has ended already, the first reason stays. */
  end(reason: PressEnd['reason']): void {
    this.#endReason ??= reason;
    this.lifetime.unsubscribe();
  }

  /** Ends the hold because the user gave it up. The click that may still come must not act either. */
  abort(): void {
    this.press.suppressClick();
    this.end('cancel');
  }

  /** Allows no more steps, and ends the hold at its next check, which is a microtask away at most. */
  endSoon(reason: PressEnd['reason']): void {
    this.#pendingReason = reason;
    queueMicrotask(() => this.checkActive());
  }

  /** Ends the hold if its host was disabled, hidden or removed, and says whether it is still active. */
  checkActive(): boolean {
    this.#checkAvailability?.();
    if (this.#pendingReason) {
      this.end(this.#pendingReason);
    }
    return !this.#endReason;
  }

  /** A disabled host takes no release, and some browsers blur it. Its reason is then `'disabled'`. */
  #endUnlessDisabled(reason: 'release' | 'blur'): void {
    this.checkActive();
    this.end(reason);
  }

  #watchInput(): void {
    const { host, lifetime, press } = this;
    const page = host.ownerDocument;
    const view = page.defaultView ?? page;
    // The events of a host that is in no document, as in some tests, reach no window.
    const eventRoot = host.isConnected ? view : host;
    const heldKey: string | undefined = (press.event as KeyboardEvent).key;

    listen(lifetime, page, {
      visibilitychange: () => {
        if (page.hidden) {
          this.end('blur');
        }
      },
    });
    listen(lifetime, view, {
      blur: (event) => {
        // The blur of each element passes by here too. Only that of the window ends every hold.
        if (!(event.target as Node).nodeType) {
          this.#endUnlessDisabled('blur');
        }
      },
    });
    listen(lifetime, eventRoot, {
      keydown: (event) => {
        this.#latestEvent = event;
        if (event.key === 'Escape') {
          // Escape would also close a dialog around the host. It is not swallowed altogether,
          // because other holds listen on the same window and must end too.
          event.preventDefault();
          event.stopPropagation();
          guardKey(event);
          this.abort();
        } else if (heldKey && event.key === 'Tab') {
          this.end('blur');
        }
      },
      keyup: (event) => {
        this.#latestEvent = event;
        if (event.key === heldKey) {
          this.#endUnlessDisabled('release');
        } else if (heldKey && event.key === 'Meta') {
          // macOS sends no keyup for other keys while Meta is down, so its release ends the hold.
          this.end('blur');
        }
      },
      contextmenu: (event) => {
        // An open menu would take the release. A long touch asks for a menu by itself, so that menu
        // is refused. Any other is the user's wish, and ends the hold.
        if (canScroll(press.input)) {
          event.preventDefault();
        } else {
          this.end('cancel');
        }
      },
    });
    if (heldKey) {
      // A pointer holds wherever the focus is, but a key does not.
      listen(lifetime, host, {
        blur: (event) => {
          if (event.isTrusted && !event.relatedTarget) {
            // Chromium blurs an element just before removing it, so the reason is not known yet.
            this.endSoon('blur');
          } else {
            this.#endUnlessDisabled('blur');
          }
        },
      });
    } else {
      this.#watchPointer(eventRoot, press.event as PointerEvent);
    }
  }

  #watchPointer(eventRoot: EventTarget, down: PointerEvent): void {
    const { host, lifetime, press } = this;
    this.#pointerPosition = down;
    const ofThisPointer = (listener: (event: PointerEvent) => void) => (event: PointerEvent) => {
      if (event.pointerId === down.pointerId) {
        this.#latestEvent = event;
        listener(event);
      }
    };

    listen(lifetime, eventRoot, {
      pointerup: ofThisPointer((event) => {
        this.#pointerPosition = event;
        this.#endUnlessDisabled('release');
      }),
      pointercancel: ofThisPointer(() => this.end('cancel')),
      // The pointer can only go down again if its release was lost.
      pointerdown: ofThisPointer(() => this.end('blur')),
      pointermove: ofThisPointer((event) => {
        this.#pointerPosition = event;
        if (press.input !== 'touch' && !(event.buttons & MAIN_BUTTON_BIT)) {
          // While another button is down, the release of the main button comes as a move.
          // Any other move without the main button shows that the release was lost.
          this.end(event.button === MAIN_BUTTON && event.buttons ? 'release' : 'blur');
        } else if (canScroll(press.input) && distance(down, event) > MOVE_TOLERANCE) {
          this.slides.next();
        }
      }),
      dragstart: (event) => {
        // Browsers drag links and images without being asked to, which would cancel the pointer.
        if (elementsOnPath(event).some((element) => element.matches('[draggable=true]'))) {
          this.abort();
        } else {
          event.preventDefault();
        }
      },
    });

    // A frame under the pointer would take the release, so the pointer is captured as it gets there.
    // Capturing it from the start would send the click to the wrong element.
    const pointerover = ofThisPointer((event) => {
      if (event.isTrusted && elementsOnPath(event)[0].matches('iframe,object,embed')) {
        host.ownerDocument.documentElement.setPointerCapture(event.pointerId);
      }
    });
    listen(lifetime, eventRoot, { pointerover });
    // The window does not hear of a move between two elements of one shadow root.
    listen(lifetime, host.getRootNode(), { pointerover });
  }
}

function centreOf(host: HTMLElement): Point {
  const { x, y, width, height } = host.getBoundingClientRect();
  return { clientX: x + width / 2, clientY: y + height / 2 };
}
