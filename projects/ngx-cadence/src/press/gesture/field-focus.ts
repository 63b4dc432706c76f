import { Press } from './press';
import { canScroll, isField } from './dom-events';

/** The element that has the focus, however deep in open shadow roots. */
export function focusedIn({ activeElement }: DocumentOrShadowRoot): HTMLElement | null {
  const root = activeElement?.shadowRoot;
  return (root && focusedIn(root)) ?? (activeElement as HTMLElement | null);
}

/** Whether the field that had the focus still has it, with text that the app may not have taken. */
export function isInField({ focused }: Press): boolean {
  return !!focused && isField(focused) && focusedIn(focused.ownerDocument) === focused;
}

/**
 * A finger moves the focus only after a tap has ended, and in a hold never. This moves it before the
 * press acts. An app keeps the focus by preventing `mousedown`, so one is sent to ask it.
 */
export function leaveField(press: Press): void {
  if (
    isInField(press) &&
    canScroll(press.input) &&
    !press.event.defaultPrevented &&
    press.path[0].dispatchEvent(new PointerEvent('mousedown', press.event))
  ) {
    press.focused?.blur();
  }
}
