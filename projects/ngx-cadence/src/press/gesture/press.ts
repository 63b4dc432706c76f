import { Subject } from 'rxjs';
import { elementsOnPath, focusedElement } from './dom-events';
import { PressInput } from './press-info';

/**
 * A pointer or key that went down on a host, or a click that came without either. A press outlives
 * its holds, because its click comes after the release.
 */
export class Press {
  /** The elements that the press's first event passed through, innermost first. */
  readonly path: HTMLElement[];
  /** The element that had the focus as the press began. */
  readonly focused: HTMLElement | null;
  /** Emits when the press's key comes up on the host, even if its holds have ended before. */
  readonly keyUp = new Subject<void>();

  #wasHeld = false;
  #clickSuppressed = false;

  constructor(
    readonly input: PressInput,
    readonly event: PointerEvent | KeyboardEvent,
  ) {
    this.path = elementsOnPath(event);
    this.focused = focusedElement(this.path[0].ownerDocument);
  }

  /** Whether the press began a hold. If not, the browser does what it would do without us. */
  get wasHeld(): boolean {
    return this.#wasHeld;
  }

  /** Whether the click that the browser sends for this press must be kept from the app. */
  get clickSuppressed(): boolean {
    return this.#clickSuppressed;
  }

  markHeld(): void {
    this.#wasHeld = true;
  }

  suppressClick(): void {
    this.#clickSuppressed = true;
  }
}
