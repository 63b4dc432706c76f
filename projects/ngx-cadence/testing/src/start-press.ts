import type { PressInput } from 'ngx-cadence';
import { clickWithoutPointer, dispatch, focusedElement, PressModifiers } from './browser-events';
import { pressKey } from './press-key';
import { PressEnding, pressPointer } from './press-pointer';

/** What presses, and the modifier keys that are down as it begins. By default none is. */
export interface StartPressOptions extends PressModifiers {
  /**
   * What presses. A `'virtual'` press is one click, and is over at once. Default: `'mouse'`, or
   * `'keyboard'` if there is a `key`.
   */
  input?: PressInput;
  /**
   * The key of a `'keyboard'` press, Space or Enter. The element gets the focus first. Default:
   * `' '`.
   */
  key?: ' ' | 'Enter';
}

/** A press under way. Once it has ended, `release` and `cancel` do nothing. */
export interface PressHandle {
  /** Lets go over the element, with the click that a browser would send. */
  release(): void;
  /** Ends it with no click: the browser takes the pointer, as for a scroll, or the focus leaves. */
  cancel(): void;
  /** Puts modifier keys down or up. Those left out stay as they are. */
  setModifiers(modifiers: PressModifiers): void;
}

const MODIFIER_KEYS = { shiftKey: 'Shift', altKey: 'Alt', ctrlKey: 'Control', metaKey: 'Meta' };
const MODIFIERS = Object.keys(MODIFIER_KEYS) as (keyof PressModifiers)[];

/**
 * Presses the middle of an element with the events that a browser would send, and holds it. It
 * takes an element, an `ElementRef` or a `DebugElement`, and drives `forcePress`, `longPress`, the
 * stepper and the service alike. It sets no timer: time is the test's to move. It throws a
 * `TypeError` if it gets no element, and a `RangeError` for a bad `input` or `key`.
 *
 * - A touch that starts while another is down is a second finger, with a `pointerId` of its own,
 *   and neither clicks. A finger stays down until it is released or cancelled, its element leaves
 *   the page, or {@link resetPage} is called.
 * - A hold has a timer for as long as it lasts, so release it before you run all timers.
 * - While a field has the focus, the first step of a mouse waits for that field to commit. Release
 *   the press, or let the fake clock run for a few ms, before you expect that step.
 * - jsdom has no layout, so `clientX` and `clientY` are 0 there, and no host moves or is hidden by
 *   CSS.
 * - Only the browser's own events are kept from a menu that a press has opened, or judged by their
 *   time stamps. Test those cases with real input, as from Playwright.
 */
export function startPress(
  element: Element | { nativeElement: Element },
  options: StartPressOptions = {},
): PressHandle {
  const target = (element && 'nativeElement' in element ? element.nativeElement : element) as
    HTMLElement | undefined;
  if (target?.nodeType !== 1) {
    throw new TypeError(`startPress needs an element, but got ${target}.`);
  }
  const down: PressModifiers = Object.fromEntries(MODIFIERS.map((name) => [name, !!options[name]]));
  let ending = begin(target, options, down);
  const end = (how: keyof PressEnding): void => {
    // The ending is taken first, since a handler of its events may end this press again.
    const current = ending;
    ending = undefined;
    current?.[how]();
  };

  return {
    release: () => end('release'),
    cancel: () => end('cancel'),
    setModifiers: (modifiers) => {
      for (const name of MODIFIERS) {
        const wanted = modifiers[name] ?? down[name];
        if (wanted !== down[name]) {
          down[name] = wanted;
          const to = target.isConnected ? focusedElement(target) : target;
          const key = MODIFIER_KEYS[name];
          dispatch(to, 'KeyboardEvent', wanted ? 'keydown' : 'keyup', { ...down, key });
        }
      }
    },
  };
}

function begin(
  element: HTMLElement,
  { key, input = key === undefined ? 'mouse' : 'keyboard' }: StartPressOptions,
  modifiers: PressModifiers,
): PressEnding | undefined {
  switch (input) {
    case 'mouse':
    case 'touch':
    case 'pen':
      return pressPointer(element, input, modifiers);
    case 'keyboard':
      if (key !== undefined && key !== ' ' && key !== 'Enter') {
        throw new RangeError(`key must be " " or "Enter", but is "${key}".`);
      }
      return pressKey(element, key ?? ' ', modifiers);
    case 'virtual':
      clickWithoutPointer(element, modifiers);
      return undefined;
    default:
      throw new RangeError(
        `input must be "mouse", "touch", "pen", "keyboard" or "virtual", but is "${input}".`,
      );
  }
}
