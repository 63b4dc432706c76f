import { Subscription } from 'rxjs';
import { canScroll, clicksOnKey, isField, isPointerClick, isVirtualPointer } from './browser-rules';
import { elementsOnPath, listen, swallow } from './dom-events';
import { guardKey, guardPointer } from './event-guards';
import { Hold } from './hold';
import { isDisabled } from './host-availability';
import { styleHost } from './host-styles';
import { Press } from './press';

/** A directive, or a subscriber of the service, that wants a hold for each press of a host. */
export interface HoldConsumer {
  readonly start: (hold: Hold) => void;
  readonly disabled?: () => boolean;
  /** Whether a finger on the host holds at once and never scrolls. */
  readonly capturesTouch?: () => boolean;
}

/**
 * Turns the events of one element into holds, one press at a time, and decides which press each
 * click belongs to. All consumers of an element share one `PressHost`, so that they agree on that.
 */
export class PressHost {
  readonly #element: HTMLElement;
  /** The hosts of all elements, in which this one stays for as long as it has a consumer. */
  readonly #hosts: WeakMap<HTMLElement, PressHost>;
  readonly #lifetime = new Subscription();
  readonly #consumers = new Set<HoldConsumer>();
  /** The enabled consumers that capture touch. */
  readonly #capturing = new Set<HoldConsumer>();
  /** The holds that are under way or still reporting their end. They all belong to the same press. */
  readonly #holds = new Map<HoldConsumer, Hold>();

  /** The press of a pointer whose click is still to come. */
  #pointerPress?: Press;
  /** The latest press of Space, and that of Enter. */
  readonly #keyPresses = new Map<string, Press>();
  /** The latest event of those keys, while a click may still follow from it. */
  #keyEvent?: KeyboardEvent;
  #styles?: Subscription;

  constructor(element: HTMLElement, hosts: WeakMap<HTMLElement, PressHost>) {
    this.#element = element;
    this.#hosts = hosts;
    hosts.set(element, this);
    listen(this.#lifetime, element, {
      pointerdown: (event) => this.#onPointerDown(event),
      keydown: (event) => this.#onKeyDown(event),
      keyup: (event) => this.#onKeyUp(event),
      click: (event) => this.#onClick(event),
      blur: (event) => {
        // When it is the window that lost the focus, as to an alert(), a key's click still comes.
        if ((element.getRootNode() as Document).activeElement !== event.target) {
          this.#keyPresses.clear();
        }
      },
      contextmenu: (event) => {
        // Windows opens the menu of a long touch after the release, when the hold is over.
        if (this.#pointerPress?.wasHeld && canScroll(event.pointerType)) {
          event.preventDefault();
        }
      },
    });
  }

  /** Gives the consumer a hold for each press, until the returned subscription ends. */
  add(consumer: HoldConsumer): Subscription {
    this.#consumers.add(consumer);
    this.update(consumer);
    return new Subscription(() => {
      this.#consumers.delete(consumer);
      this.#capturing.delete(consumer);
      this.#updateStyles();
      if (!this.#consumers.size) {
        this.#hosts.delete(this.#element);
        this.#lifetime.unsubscribe();
      }
      this.#holds.get(consumer)?.end('cancel');
    });
  }

  /** Takes in a consumer's inputs: its hold ends if it is disabled, and the host's styles follow. */
  update(consumer: HoldConsumer): void {
    this.#capturing.delete(consumer);
    if (consumer.disabled?.()) {
      // Inputs change during change detection, where the app's handlers should not run.
      this.#holds.get(consumer)?.endSoon('disabled');
    } else if (consumer.capturesTouch?.()) {
      this.#capturing.add(consumer);
    }
    this.#updateStyles();
  }

  /** The host has its styles for as long as one consumer is enabled. */
  #updateStyles(): void {
    this.#styles?.unsubscribe();
    for (const consumer of this.#consumers) {
      if (!consumer.disabled?.()) {
        this.#styles = styleHost(this.#element, this.#capturing.size > 0);
        return;
      }
    }
  }

  #onPointerDown(event: PointerEvent): void {
    const isOtherButton = event.button > 0;
    if (isOtherButton || isVirtualPointer(event)) {
      this.#pointerPress = undefined;
      return;
    }
    const press = new Press(canScroll(event.pointerType) ? event.pointerType : 'mouse', event);
    // A second finger must not take over the click of the first.
    if (!this.#pointerPress || this.#activePress() !== this.#pointerPress) {
      this.#pointerPress = press;
    }
    // The styles are set again, because the CDK wipes those of an element that it has dragged.
    this.#updateStyles();
    this.#startHolds(press);
    if (press.wasHeld) {
      guardPointer(this.#element, press, () => (this.#pointerPress = undefined));
    }
  }

  #onKeyDown(event: KeyboardEvent): void {
    const path = elementsOnPath(event);
    const isEnter = event.key === 'Enter';
    if ((!isEnter && event.key !== ' ') || isField(path[0]) || !this.#owns(path)) {
      return;
    }
    const wouldScroll = !isEnter && !clicksOnKey(path[0], event.key);
    const previous = this.#keyPresses.get(event.key);
    // Some remote desktops repeat a key without setting `repeat`.
    if (event.repeat || (previous && this.#activePress() === previous)) {
      // The browser would click again for each repeat of Enter.
      if (isEnter || (wouldScroll && previous?.wasHeld)) {
        event.preventDefault();
      }
      return;
    }
    const press = new Press('keyboard', event);
    this.#keyPresses.set(event.key, press);
    this.#keyEvent = event;
    this.#startHolds(press);
    if (press.wasHeld) {
      guardKey(event, press, () => (this.#keyEvent = undefined));
    }
    if (wouldScroll && (press.wasHeld || this.#activePress())) {
      event.preventDefault();
    }
  }

  #onKeyUp(event: KeyboardEvent): void {
    const press = this.#keyPresses.get(event.key);
    if (press) {
      this.#keyEvent = event;
      press.keyUp.next();
    }
  }

  #onClick(event: PointerEvent): void {
    let press: Press | undefined;
    if (isPointerClick(event)) {
      press = this.#pointerPress;
      this.#pointerPress = undefined;
    } else {
      press = this.#keyPressThatClicks();
      this.#keyEvent = undefined;
    }
    if (!press) {
      this.#startHolds(new Press('virtual', event));
    } else if (press.clickSuppressed) {
      swallow(event);
    }
  }

  /** The key press that a click belongs to, if that click comes now. */
  #keyPressThatClicks(): Press | undefined {
    const event = this.#keyEvent;
    const press = event && this.#keyPresses.get(event.key);
    if (!press) {
      return undefined;
    }
    const browserClicks =
      clicksOnKey(press.path[0], event.key) &&
      event.type === (event.key === 'Enter' ? 'keydown' : 'keyup') &&
      !event.defaultPrevented;
    // A [role=button] clicks from a key handler of its own, while the event is being dispatched.
    const isBeingDispatched = event.eventPhase > 0;
    return browserClicks || isBeingDispatched ? press : undefined;
  }

  #startHolds(press: Press): void {
    if (isDisabled(this.#element, press.path) || this.#activePress() || !this.#owns(press.path)) {
      return;
    }
    // All holds exist before any handler runs, so that each notices what the others' handlers do.
    for (const consumer of this.#consumers) {
      if (!consumer.disabled?.()) {
        this.#holds.set(consumer, new Hold(this.#element, press));
        press.markHeld();
      }
    }
    for (const [consumer, hold] of [...this.#holds]) {
      // An earlier consumer's handler may have removed this one.
      if (this.#consumers.has(consumer)) {
        consumer.start(hold);
      }
      // This is added last, so that the host stays busy until the consumer has reported the end.
      // Otherwise a handler that clicks the host would start a hold inside the one before.
      hold.lifetime.add(() => {
        this.#holds.delete(consumer);
        // A disabled or removed control sends neither the click nor the keyup.
        if (hold.reason === 'disabled') {
          this.#keyEvent = undefined;
        }
      });
    }
  }

  /** The press that is being held, if any. */
  #activePress(): Press | undefined {
    const [hold] = this.#holds.values();
    return hold?.press;
  }

  /** A field, a marked child or another host inside this one keeps its own events. */
  #owns(path: HTMLElement[]): boolean {
    const children = path.slice(0, path.indexOf(this.#element));
    return !children.some(
      (child) => isField(child) || child.matches('[data-press-ignore]') || this.#hosts.has(child),
    );
  }
}
