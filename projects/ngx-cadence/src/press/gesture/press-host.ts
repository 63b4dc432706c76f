import { Subscription } from 'rxjs';
import { focusedIn } from './field-focus';
import { Hold } from './hold';
import { styleHost } from './host-styles';
import { Press } from './press';
import {
  canScroll,
  clicksOnKey,
  isField,
  isPointerClick,
  isVirtualPointer,
  listen,
  pathOf,
  swallow,
} from './dom-events';
import { PressInput } from './press-info';
import { guardKey, guardPointer } from './event-guards';

/** The ways in which component libraries say that an element is disabled. */
const DISABLED = ':disabled,[disabled]:not([disabled=false]),[aria-disabled=true]';

/** A directive or subscriber that wants the holds of a host. */
export interface Follower {
  readonly start: (hold: Hold) => void;
  readonly disabled?: () => boolean;
}

/**
 * Turns the events of one element into holds, one press at a time, and decides whose each click is.
 * All who follow an element share one of these, so that they agree on that.
 */
export class PressHost {
  /** Each follower, with its latest hold. */
  readonly followers = new Map<Follower, Hold | undefined>();
  readonly life = new Subscription();

  readonly #host: HTMLElement;
  readonly #isHost: (element: HTMLElement) => boolean;
  #pointer?: Press;
  readonly #keys = new Map<string, Press>();
  /** The latest event of those keys, while a click may still follow from it. */
  #keyEvent?: KeyboardEvent;
  #unstyle?: () => void;

  constructor(host: HTMLElement, isHost: (element: HTMLElement) => boolean) {
    this.#host = host;
    this.#isHost = isHost;
    listen(this.life, host, {
      pointerdown: (event) => this.#pointerDown(event),
      keydown: (event) => this.#keyDown(event),
      keyup: (event) => this.#keyUp(event),
      click: (event) => this.#click(event),
      blur: (event) => {
        // When it is the window that lost the focus, as to an alert(), the click still comes.
        if ((host.getRootNode() as Document).activeElement !== event.target) {
          this.#keys.clear();
        }
      },
      contextmenu: (event) => {
        // Windows opens the menu of a long touch after the release, when the hold is over.
        if (this.#pointer?.held && canScroll(event.pointerType)) {
          event.preventDefault();
        }
      },
    });
  }

  /** Takes in who is disabled. Their holds end, and a host that nobody follows loses its styles. */
  update(): void {
    this.followers.forEach((hold, follower) => follower.disabled?.() && hold?.disable());
    this.#unstyle?.();
    this.#unstyle = this.#enabled().length ? styleHost(this.#host) : undefined;
  }

  #pointerDown(event: PointerEvent): void {
    if (event.button || isVirtualPointer(event)) {
      this.#pointer = undefined;
      return;
    }
    const input = canScroll(event.pointerType) ? (event.pointerType as PressInput) : 'mouse';
    const press: Press = {
      input,
      event,
      path: pathOf(event),
      focused: focusedIn(this.#host.ownerDocument),
    };
    // A second finger must not take over the click of the first.
    if (!this.#pointer || this.#current() !== this.#pointer) {
      this.#pointer = press;
    }
    // The CDK wipes the styles of an element after it has dragged it.
    this.update();
    this.#begin(press);
    if (press.held) {
      guardPointer(this.#host, press);
    }
  }

  #keyDown(event: KeyboardEvent): void {
    const path = pathOf(event);
    const enter = event.key === 'Enter';
    if ((!enter && event.key !== ' ') || isField(path[0]) || !this.#owns(path)) {
      return;
    }
    const scrolls = !enter && !clicksOnKey(path[0], event.key);
    const known = this.#keys.get(event.key);
    // Some remote desktops repeat a key without saying so.
    if (event.repeat || (known && this.#current() === known)) {
      // Each repeat of Enter would click.
      if (enter || (scrolls && known?.held)) {
        event.preventDefault();
      }
      return;
    }
    const press: Press = { input: 'keyboard', event, path };
    this.#keys.set(event.key, press);
    this.#keyEvent = event;
    this.#begin(press);
    if (press.held) {
      guardKey(event, press);
    }
    if (scrolls && (press.held || this.#current())) {
      event.preventDefault();
    }
  }

  #keyUp(event: KeyboardEvent): void {
    const press = this.#keys.get(event.key);
    if (press) {
      this.#keyEvent = event;
      press.onKeyUp?.();
    }
  }

  #click(event: PointerEvent): void {
    let press: Press | undefined;
    if (isPointerClick(event)) {
      press = this.#pointer;
      this.#pointer = undefined;
    } else {
      press = this.#clickingKey();
      this.#keyEvent = undefined;
    }
    if (!press || press.clickDropped) {
      this.#begin({ input: 'virtual', event, path: pathOf(event) });
    } else if (press.swallowClick) {
      swallow(event);
    }
  }

  /** The press of the key whose work a click is, if it comes now. */
  #clickingKey(): Press | undefined {
    const event = this.#keyEvent;
    const press = event && this.#keys.get(event.key);
    if (!press) {
      return undefined;
    }
    const byBrowser =
      clicksOnKey(press.path[0], event.key) &&
      event.type === (event.key === 'Enter' ? 'keydown' : 'keyup') &&
      !event.defaultPrevented;
    // A [role=button] has a key handler of its own that clicks, while the event is under way.
    return byBrowser || event.eventPhase ? press : undefined;
  }

  #begin(press: Press): void {
    const { path } = press;
    const depth = path.indexOf(this.#host);
    // The control may be inside the host, as in a library's wrapper; ARIA's state is inherited.
    const disabled = path.some((element, at) =>
      element.matches(at <= depth ? DISABLED : '[aria-disabled=true]'),
    );
    if (disabled || this.#current() || !this.#owns(path)) {
      return;
    }
    // All holds exist before any handler runs, so each sees what the others' handlers do.
    const starts = this.#enabled().map((follower) => {
      const hold = new Hold(this.#host, press);
      press.held = true;
      this.followers.set(follower, hold);
      hold.life.add(() => {
        // A disabled or removed control sends neither the click nor the keyup.
        if (hold.reason === 'disabled') {
          this.#keyEvent = undefined;
        }
      });
      return () => this.followers.has(follower) && follower.start(hold);
    });
    starts.forEach((start) => start());
  }

  #enabled(): Follower[] {
    return [...this.followers.keys()].filter((follower) => !follower.disabled?.());
  }

  /** The press that is being held, if any. */
  #current(): Press | undefined {
    return [...this.followers.values()].find((hold) => hold && !hold.reason)?.press;
  }

  /** What happens in a field, a marked child or another host inside this one is theirs. */
  #owns(path: HTMLElement[]): boolean {
    return !path
      .slice(0, path.indexOf(this.#host))
      .some(
        (element) =>
          isField(element) || element.matches('[data-press-ignore]') || this.#isHost(element),
      );
  }
}
