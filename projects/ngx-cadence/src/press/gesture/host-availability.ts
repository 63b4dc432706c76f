import { booleanAttribute } from '@angular/core';
import { Subscription } from 'rxjs';

/**
 * The most ms that a hold may wait without checking its host, since no event tells of every way in
 * which an element can be hidden. The manual promises an end within 250 ms, and timers come late.
 */
export const CHECK_INTERVAL = 150;

/** The ways in which HTML and component libraries say that an element is disabled. */
const DISABLED = ':disabled,[disabled]:not([disabled=false]),[aria-disabled=true]';

/** Whether a press that passed through these elements, innermost first, met a disabled control. */
export function isDisabled(host: HTMLElement, path: HTMLElement[]): boolean {
  const hostIndex = path.indexOf(host);
  // The control may lie inside the host, as it does in a library's wrapper. Of the elements around
  // the host only `aria-disabled` counts, because that state is inherited.
  return path.some((element, index) =>
    element.matches(index <= hostIndex ? DISABLED : '[aria-disabled=true]'),
  );
}

/**
 * Calls `onUnavailable` when an element of the path is disabled or made inert. No event tells that
 * a host was hidden or removed, so the returned function checks for all of these on demand.
 */
export function watchAvailability(
  lifetime: Subscription,
  host: HTMLElement,
  path: HTMLElement[],
  onUnavailable: () => void,
): () => void {
  // The outermost element is asked, since an earlier listener may just have removed the host.
  const wasConnected = path[path.length - 1].isConnected;
  // A host with `display: contents` has no box, so the outermost box inside it stands in for it.
  const box = path
    .slice(0, path.indexOf(host) + 1)
    .reverse()
    .find(isShown);
  const check = (changes: MutationRecord[]): void => {
    if (changes.some(disables) || (wasConnected && !host.isConnected) || (box && !isShown(box))) {
      onUnavailable();
    }
  };

  const observer = new MutationObserver(check);
  for (const element of path) {
    observer.observe(element, {
      attributeFilter: ['disabled', 'aria-disabled', 'inert'],
      attributeOldValue: true,
    });
  }
  lifetime.add(() => observer.disconnect());
  return () => check(observer.takeRecords());
}

/** Opacity does not count. A transparent element still takes presses, and may fade because of one. */
function isShown(element: HTMLElement): boolean {
  // Safari has had `checkVisibility` only since 17.4.
  const hasBox = element.checkVisibility?.() ?? element.getClientRects().length > 0;
  return hasBox && getComputedStyle(element).visibility === 'visible';
}

/** The old value counts too, since the host may have been disabled and enabled between two checks. */
function disables({ target, attributeName, oldValue }: MutationRecord): boolean {
  const value = (target as Element).getAttribute(attributeName as string);
  return [oldValue, value].some(booleanAttribute);
}
