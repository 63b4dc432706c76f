// Everything here is for dev mode. Call it only behind `ngDevMode`, which keeps it out of production.
import type { Injector } from '@angular/core';
import { DevWarnings } from '../../http/dev-warnings';
import type { PollLoop } from '../loop/poll-loop';

/** Warns if a function or an Observable still runs under the key that a new one has taken over. */
export function warnOfSharedKey(
  key: string,
  withKey: readonly { readonly loop: PollLoop }[],
  injector: Injector,
): void {
  if (withKey.some(({ loop }) => loop.subscribers.some((it) => !it.definition.source.url))) {
    injector
      .get(DevWarnings)
      .warn(
        `the source of the poll "${key}" has changed, but its key has not, so it shares the old ` +
          "source's values. Make `key` a function that names what the source reads.",
      );
  }
}
