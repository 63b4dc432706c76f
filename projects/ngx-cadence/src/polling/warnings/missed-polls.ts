import type { Injector } from '@angular/core';
import { DevWarnings } from '../../http/dev-warnings';
import { parseUrl, resolveUrl } from '../../http/urls';
import type { PollKeys } from '../registry/poll-keys';
import { PollRegistry } from '../registry/poll-registry';

/** For dev mode: warns of a URL that was meant as the key of a service's poll, which has none. */
export function warnOfMissedPoll(keys: PollKeys | undefined, injector: Injector): void {
  if (typeof keys !== 'string') {
    return;
  }
  const path = pathOf(keys);
  const isMissed = [...injector.get(PollRegistry).running.values()].some(
    ({ loop }) => !loop.members[0]?.keys.length && loop.url && pathOf(loop.url) === path,
  );
  if (isMissed) {
    injector
      .get(DevWarnings)
      .warn(
        `the key "${path}" does not reach the Observable or function that polls that URL. ` +
          'Give that poll a `key`, and use it for refresh, mutate and reset.',
      );
  }
}

function pathOf(url: string): string | undefined {
  return parseUrl(url, resolveUrl(''))?.pathname;
}
