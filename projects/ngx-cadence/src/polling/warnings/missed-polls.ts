import type { Injector } from '@angular/core';
import { DevWarnings } from '../../http/dev-warnings';
import { parseUrl, resolveUrl } from '../../http/urls';
import type { PollLoop } from '../loop/poll-loop';
import type { PollKeys } from '../poll-keys';

/** For dev mode: warns of a URL that was meant as the key of a service's poll, which has none. */
export function warnOfMissedPoll(
  keys: PollKeys | undefined,
  withoutKey: readonly { readonly loop: PollLoop }[],
  injector: Injector,
): void {
  if (typeof keys !== 'string') {
    return;
  }
  const page = resolveUrl('');
  const path = parseUrl(keys, page)?.pathname;
  if (withoutKey.some(({ loop }) => loop.url && parseUrl(loop.url, page)?.pathname === path)) {
    injector
      .get(DevWarnings)
      .warn(
        `the key "${path}" does not reach the Observable or function that polls that URL. ` +
          'Give that poll a `key`, and use it for refresh, mutate and reset.',
      );
  }
}
