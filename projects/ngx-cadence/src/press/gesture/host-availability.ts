import { booleanAttribute } from '@angular/core';
import { Subscription } from 'rxjs';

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
  const wasShown = isShown(host);
  const check = (changes: MutationRecord[]): void => {
    if (changes.some(disables) || (wasShown && !isShown(host))) {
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

function isShown(host: HTMLElement): boolean {
  return host.checkVisibility?.() ?? host.isConnected;
}

/** The old value counts too, since the host may have been disabled and enabled between two checks. */
function disables({ target, attributeName, oldValue }: MutationRecord): boolean {
  const value = (target as Element).getAttribute(attributeName as string);
  return [oldValue, value].some(booleanAttribute);
}
