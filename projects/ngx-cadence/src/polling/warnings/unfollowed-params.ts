// Everything here is for dev mode. Call it only behind `ngDevMode`, which keeps it out of production.
import { computed, untracked } from '@angular/core';
import type { DevWarnings } from '../../http/dev-warnings';

/** Returns a check that warns if `params` gives something new although none of its signals changed. */
export function createParamsCheck(readParams: () => unknown, warnings: DevWarnings): () => void {
  const read = (): string | undefined => {
    try {
      return JSON.stringify(readParams());
    } catch {
      // A throw is reported elsewhere, and params with a cycle cannot be compared this way.
      return undefined;
    }
  };
  const followed = computed(read);
  return (): void => {
    if (untracked(followed) !== untracked(read)) {
      warnings.warn(
        'the `params` of an injectPoll read something that has changed but is no signal, so the ' +
          'poll goes on with the old params. Make it a signal. What should be read anew for each ' +
          'request, such as the time, belongs in `loader`.',
      );
    }
  };
}
