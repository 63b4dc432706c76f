import { Subscription } from 'rxjs';

/** A point in the viewport. */
export type Place = Pick<MouseEvent, 'clientX' | 'clientY'>;

/** How far, in px, a finger may wander and still be at rest. */
export const SLOP = 10;

export type Handlers = {
  [Type in keyof DocumentEventMap]?: (event: DocumentEventMap[Type]) => void;
};

/** Listens until `life` ends. It captures, so that a `stopPropagation()` below hides nothing. */
export function listen(life: Subscription, target: EventTarget, handlers: Handlers): void {
  for (const [type, handler] of Object.entries(handlers) as [string, EventListener][]) {
    target.addEventListener(type, handler, true);
    life.add(() => target.removeEventListener(type, handler, true));
  }
}

/** Keeps an event from every other listener, and from the browser. */
export function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

export function hasStrayed(from: Place, to: Place): boolean {
  return Math.hypot(to.clientX - from.clientX, to.clientY - from.clientY) > SLOP;
}

/** The elements that an event passes through, innermost first, across open shadow roots. */
export function pathOf(event: Event): HTMLElement[] {
  // `instanceof` would miss the elements of an iframe.
  return (event.composedPath() as HTMLElement[]).filter((node) => node.nodeType === 1);
}

/** Whether the input is one that can turn into a scroll. */
export function canScroll(input: string): boolean {
  return input === 'touch' || input === 'pen';
}

/** Whether an element has its own use for keys and pointers. */
export function isField(element: HTMLElement): boolean {
  return (
    element.isContentEditable ||
    element.matches(
      'textarea,select,input:not([type=button],[type=submit],[type=reset],[type=image])',
    )
  );
}

/** Whether the browser clicks this element for this key: Enter going down, or Space coming up. */
export function clicksOnKey(element: HTMLElement, key: string): boolean {
  return element.matches('button,input,summary') || (key === 'Enter' && element.matches('a[href]'));
}

/** Whether a screen reader made up this pointer, ahead of its click. */
export function isVirtualPointer({ width, height, pressure, pointerType }: PointerEvent): boolean {
  // TalkBack's pointer looks like Safari's real mouse, and VoiceOver's, which is 0 or 1/3 px wide,
  // like some real touches on Android.
  return /Android/.test(navigator.userAgent)
    ? pointerType === 'mouse' && width === 1 && height === 1 && !pressure
    : width < 1 && height < 1 && (!width || !pressure);
}

/** Whether a pointer made this click, and not a key, a script or a screen reader. */
export function isPointerClick(click: PointerEvent): boolean {
  // In Firefox a screen reader's click has a count, but no pointer type.
  return click.detail > 0 && !(click.isTrusted && click.pointerType === '');
}
