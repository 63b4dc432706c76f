import { canScroll, isField } from './browser-rules';
import { focusedElement } from './dom-events';
import { Press } from './press';

/**
 * Whether a field had the focus as the press began, and still has it. Such a field may hold typed
 * text that the app takes only when the field is blurred.
 */
export function isFieldStillFocused({ focused }: Press): boolean {
  return !!focused && isField(focused) && focusedElement(focused.ownerDocument) === focused;
}

/**
 * Blurs the focused field before a finger or pen acts, as a mouse would have done. The browser moves
 * the focus only after a tap has ended, and during a hold not at all.
 */
export function blurFieldForTouch(press: Press): void {
  if (isFieldStillFocused(press) && canScroll(press.input) && !press.event.defaultPrevented) {
    // An app keeps the focus in its field by preventing `mousedown`, so one is sent to find out.
    const mayMoveFocus = press.path[0].dispatchEvent(new PointerEvent('mousedown', press.event));
    if (mayMoveFocus) {
      press.focused?.blur();
    }
  }
}
