import { DestroyRef, DOCUMENT, inject } from '@angular/core';

/**
 * Adds room at the end of the page until the caller is destroyed. Whatever the panel covers can then
 * be scrolled clear of it, and the browser does so for a control that gets the focus. What does
 * not scroll with the page can make way by the custom property.
 */
export function reservePageSpace(height: string): void {
  const { style } = inject(DOCUMENT).documentElement;
  const destroyRef = inject(DestroyRef);
  for (const name of ['padding-bottom', 'scroll-padding-bottom', '--cadence-devtools-height']) {
    const before = style.getPropertyValue(name);
    style.setProperty(name, height);
    destroyRef.onDestroy(() => style.setProperty(name, before));
  }
}
