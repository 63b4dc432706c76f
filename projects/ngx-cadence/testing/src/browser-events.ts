/** The modifier keys that are down. */
export interface PressModifiers {
  /** Whether Shift is down. */
  shiftKey?: boolean;
  /** Whether Alt or Option is down. */
  altKey?: boolean;
  /** Whether Control is down. */
  ctrlKey?: boolean;
  /** Whether Cmd or the Windows key is down. */
  metaKey?: boolean;
}

type EventKind = 'PointerEvent' | 'MouseEvent' | 'KeyboardEvent' | 'TouchEvent' | 'FocusEvent';

/** Dispatches an event of the target's own window. Returns false if a listener prevented it. */
export function dispatch(
  target: Element,
  kind: EventKind,
  type: string,
  init: object = {},
): boolean {
  const view = target.ownerDocument.defaultView ?? window;
  // Desktop Firefox has no TouchEvent, and older jsdom no PointerEvent.
  const Kind: new (type: string, init: EventInit) => Event = view[kind] ?? view.MouseEvent;
  // The lists of touches are set afterwards. The constructor takes only real `Touch` objects,
  // which few environments can make.
  const constructorInit = Object.entries(init).filter(([, value]) => !Array.isArray(value));
  const event = new Kind(type, {
    bubbles: true,
    cancelable: true,
    composed: true,
    ...Object.fromEntries(constructorInit),
  });
  for (const [name, value] of Object.entries(init)) {
    if (Array.isArray(value) || !(name in event)) {
      Object.defineProperty(event, name, { value });
    }
  }
  return target.dispatchEvent(event);
}

/** Whether the element lies in a disabled control, which gets no mouse event and no click. */
export function isInDisabledControl(element: Element): boolean {
  return !!element.closest('button:disabled,input:disabled');
}

/** Clicks as a key or a screen reader does: with no count and no pointer. */
export function clickWithoutPointer(element: Element, modifiers: PressModifiers): void {
  if (!isInDisabledControl(element)) {
    dispatch(element, 'PointerEvent', 'click', { ...modifiers, pointerId: -1, pointerType: '' });
  }
}

/** Where keys go: to the focused element, however deep in shadow roots, or else to the body. */
export function focusedElement(near: Element): Element {
  const page = near.ownerDocument;
  let focused = page.activeElement ?? page.body;
  while (focused.shadowRoot?.activeElement) {
    focused = focused.shadowRoot.activeElement;
  }
  return focused;
}

/** Takes the focus away, with the event that a window in the background would not send. */
export function blur(element: HTMLElement): void {
  let sent = false;
  const note = (): void => {
    sent = true;
  };
  element.addEventListener('blur', note);
  element.blur();
  element.removeEventListener('blur', note);
  if (!sent) {
    dispatch(element, 'FocusEvent', 'blur', { bubbles: false, cancelable: false });
  }
}
