import { forgetFingers } from './finger';

function override(target: object, name: string, value: unknown): void {
  Object.defineProperty(target, name, { configurable: true, get: () => value });
}

/** Makes the page hidden or visible, as a change of tab does. `resetPage` undoes it. */
export function setPageHidden(hidden: boolean): void {
  const changes = document.hidden !== hidden;
  override(document, 'hidden', hidden);
  override(document, 'visibilityState', hidden ? 'hidden' : 'visible');
  if (changes) {
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
  }
}

/**
 * Makes the browser say that it is offline, or online again. Requests still reach the test's
 * backend, which decides whether they fail. `resetPage` undoes it.
 */
export function setPageOffline(offline: boolean): void {
  const changes = navigator.onLine === offline;
  override(navigator, 'onLine', !offline);
  if (changes) {
    window.dispatchEvent(new Event(offline ? 'offline' : 'online'));
  }
}

/**
 * Undoes {@link setPageHidden} and {@link setPageOffline}, and forgets any finger that
 * {@link startPress} has left down. Call it after each test that uses them. It sends no event, so
 * it starts no request after a test.
 */
export function resetPage(): void {
  forgetFingers();
  Reflect.deleteProperty(document, 'hidden');
  Reflect.deleteProperty(document, 'visibilityState');
  Reflect.deleteProperty(navigator, 'onLine');
}
