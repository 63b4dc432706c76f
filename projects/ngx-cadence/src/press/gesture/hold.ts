import { booleanAttribute } from '@angular/core';
import { Subscription } from 'rxjs';
import { Press } from './press';
import { canScroll, hasStrayed, listen, pathOf, Place } from './dom-events';
import { PressEnd, PressInfo } from './press-info';
import { guardKey } from './event-guards';

/** One follower's view of a press, from its start until it is released or cannot go on. */
export class Hold {
  /** Why it ended, once it has. */
  reason?: PressEnd['reason'];
  /** Closes at the end. What is added to it later runs at once. */
  readonly life = new Subscription();
  /** Called when a finger or pen moves and is no longer at rest. */
  onStray?: () => void;

  #keys: PointerEvent | KeyboardEvent;
  #place?: Place;
  #disabled?: boolean;
  #observer?: MutationObserver;
  readonly #wasShown: boolean;

  constructor(
    readonly host: HTMLElement,
    readonly press: Press,
  ) {
    this.#keys = press.event;
    this.#wasShown = isShown(host);
    if (press.input === 'virtual') {
      this.end('release');
    } else {
      this.#watchInput();
      this.#watchDisabled();
    }
  }

  info(elapsed: number): PressInfo {
    const { shiftKey, altKey, ctrlKey, metaKey } = this.#keys;
    const { clientX, clientY } = this.#place ?? centreOf(this.host);
    return {
      elapsed,
      input: this.press.input,
      clientX,
      clientY,
      shiftKey,
      altKey,
      ctrlKey,
      metaKey,
    };
  }

  end(reason: PressEnd['reason']): void {
    this.reason ??= reason;
    this.life.unsubscribe();
  }

  /** Ends it on the user's wish, so the click that may still come must not act either. */
  abort(): void {
    this.press.swallowClick = true;
    this.end('cancel');
  }

  /** Allows no more steps. The end comes a microtask later, clear of change detection. */
  disable(): void {
    this.#disabled = true;
    queueMicrotask(() => this.goesOn());
  }

  /** Whether it may act now. If the host no longer can, this ends it. */
  goesOn(changes: MutationRecord[] | undefined = this.#observer?.takeRecords()): boolean {
    if (this.#disabled || changes?.some(disables) || (this.#wasShown && !isShown(this.host))) {
      this.end('disabled');
    }
    return !this.reason;
  }

  /** A host that was disabled takes no release, and some browsers blur it. That is the real reason. */
  #endUnlessDisabled(reason: 'release' | 'blur'): void {
    this.goesOn();
    this.end(reason);
  }

  #watchInput(): void {
    const { host, life, press } = this;
    const page = host.ownerDocument;
    const view = page.defaultView ?? page;
    // The events of a host that is in no document, as in some tests, reach no window.
    const top = host.isConnected ? view : host;
    const { key } = press.event as KeyboardEvent;

    listen(life, page, { visibilitychange: () => page.hidden && this.end('blur') });
    listen(life, view, {
      blur: (event) => {
        // Only the window has no `nodeType`.
        if (!(event.target as Node).nodeType) {
          this.#endUnlessDisabled('blur');
        }
      },
    });
    listen(life, top, {
      keydown: (event) => {
        this.#keys = event;
        if (event.key === 'Escape') {
          // It would close the dialog around the host too. The other holds must still hear of it.
          event.preventDefault();
          event.stopPropagation();
          guardKey(event);
          this.abort();
        } else if (key && event.key === 'Tab') {
          this.end('blur');
        }
      },
      keyup: (event) => {
        this.#keys = event;
        if (event.key === key) {
          this.#endUnlessDisabled('release');
        } else if (key && event.key === 'Meta') {
          // macOS sends no keyup for other keys while Meta is down, so it may be long gone.
          this.end('blur');
        }
      },
      // An open menu takes the release. A long touch asks for a menu too, which is refused.
      contextmenu: (event) =>
        canScroll(press.input) ? event.preventDefault() : this.end('cancel'),
    });
    if (key) {
      // A pointer holds wherever the focus is, but a key does not.
      listen(life, host, { blur: () => this.#endUnlessDisabled('blur') });
    } else {
      this.#watchPointer(top, press.event as PointerEvent);
    }
  }

  #watchPointer(top: EventTarget, down: PointerEvent): void {
    const { input } = this.press;
    this.#place = down;
    const own = (handle: (event: PointerEvent) => void) => (event: PointerEvent) => {
      if (event.pointerId === down.pointerId) {
        this.#keys = event;
        handle(event);
      }
    };
    listen(this.life, top, {
      pointerup: own((up) => {
        this.#place = up;
        this.#endUnlessDisabled('release');
      }),
      pointercancel: own(() => this.end('cancel')),
      // It can only go down again if its release was lost.
      pointerdown: own(() => this.end('blur')),
      pointermove: own((move) => {
        this.#place = move;
        // While another button is down, the release of the first comes as a move.
        if (input !== 'touch' && !(move.buttons & 1)) {
          this.end(move.button === 0 && move.buttons ? 'release' : 'blur');
        } else if (canScroll(input) && hasStrayed(down, move)) {
          this.onStray?.();
        }
      }),
      // Links and images can be dragged unasked, which would cancel the pointer.
      dragstart: (event) =>
        pathOf(event).some((element) => element.matches('[draggable=true]'))
          ? this.abort()
          : event.preventDefault(),
    });
    // A frame under the pointer would take the release. Capturing sooner would cost the click.
    const pointerover = own((event) => {
      if (event.isTrusted && pathOf(event)[0].matches('iframe,object,embed')) {
        this.host.ownerDocument.documentElement.setPointerCapture(event.pointerId);
      }
    });
    listen(this.life, top, { pointerover });
    // A move within one shadow root is not seen from the window.
    listen(this.life, this.host.getRootNode(), { pointerover });
  }

  #watchDisabled(): void {
    const observer = (this.#observer = new MutationObserver((changes) => this.goesOn(changes)));
    for (const element of this.press.path) {
      observer.observe(element, {
        attributeFilter: ['disabled', 'aria-disabled', 'inert'],
        attributeOldValue: true,
      });
    }
    this.life.add(() => observer.disconnect());
  }
}

function centreOf(host: HTMLElement): Place {
  const { x, y, width, height } = host.getBoundingClientRect();
  return { clientX: x + width / 2, clientY: y + height / 2 };
}

function isShown(host: HTMLElement): boolean {
  return host.checkVisibility?.() ?? host.isConnected;
}

/** The old value counts too: the host may have been disabled and enabled since the last look. */
function disables({ target, attributeName, oldValue }: MutationRecord): boolean {
  const value = (target as Element).getAttribute(attributeName as string);
  return [oldValue, value].some(booleanAttribute);
}
