import { Subscription } from 'rxjs';

/** A point in the viewport. */
export type Point = Pick<MouseEvent, 'clientX' | 'clientY'>;

/** A listener for each type of event that is named. */
export type Listeners = {
  [Type in keyof DocumentEventMap]?: (event: DocumentEventMap[Type]) => void;
};

/** How far, in px, a finger may move and still count as resting. */
export const MOVE_TOLERANCE = 10;

const ELEMENT_NODE = 1;

/**
 * Adds the listeners until `lifetime` is unsubscribed. They listen in the capture phase, so that a
 * `stopPropagation()` further down hides nothing from them.
 */
export function listen(lifetime: Subscription, target: EventTarget, listeners: Listeners): void {
  for (const [type, listener] of Object.entries(listeners) as [string, EventListener][]) {
    target.addEventListener(type, listener, true);
    lifetime.add(() => target.removeEventListener(type, listener, true));
  }
}

/** Keeps an event from every other listener, and prevents the browser's default action. */
export function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to.clientX - from.clientX, to.clientY - from.clientY);
}

/** Works for the elements of an iframe too, which are no instances of this window's `Element`. */
export function isElement(value: unknown): value is HTMLElement {
  return (value as Node | undefined)?.nodeType === ELEMENT_NODE;
}

/** The elements that an event passes through, innermost first, across open shadow roots. */
export function elementsOnPath(event: Event): HTMLElement[] {
  return event.composedPath().filter(isElement);
}

/** The element that has the focus, however deep it lies in open shadow roots. */
export function focusedElement({ activeElement }: DocumentOrShadowRoot): HTMLElement | null {
  const shadowRoot = activeElement?.shadowRoot;
  return (shadowRoot && focusedElement(shadowRoot)) ?? (activeElement as HTMLElement | null);
}
