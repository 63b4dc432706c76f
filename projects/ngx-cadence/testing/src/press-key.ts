import {
  blur,
  clickWithoutPointer,
  dispatch,
  focusedElement,
  PressModifiers,
} from './browser-events';
import { PressEnding } from './press-pointer';

const CODES = { ' ': { code: 'Space', keyCode: 32 }, Enter: { code: 'Enter', keyCode: 13 } };
const BUTTONS = 'button,summary,input:is([type=button],[type=submit],[type=reset],[type=image])';

/** Focuses the element and puts a key down. `modifiers` is read at each event. */
export function pressKey(
  element: HTMLElement,
  key: keyof typeof CODES,
  modifiers: PressModifiers,
): PressEnding {
  element.focus({ preventScroll: true });
  // An element that cannot take the focus, as in a bare fixture, gets its keys all the same.
  const tookFocus = focusedElement(element) === element;
  const target = (): Element => (tookFocus ? focusedElement(element) : element);
  const send = (type: string, to: Element = target()): boolean =>
    dispatch(to, 'KeyboardEvent', type, { ...modifiers, ...CODES[key], key });
  const click = (): void => {
    if (target() === element && element.matches(key === ' ' ? BUTTONS : `${BUTTONS},a[href]`)) {
      clickWithoutPointer(element, modifiers);
    }
  };

  const keyDownAllowed = send('keydown');
  if (keyDownAllowed && send('keypress') && key === 'Enter') {
    click();
  }

  return {
    release: () => {
      if (send('keyup') && keyDownAllowed && key === ' ') {
        click();
      }
    },
    cancel: () => {
      blur(element);
      send('keyup', focusedElement(element));
    },
  };
}
