// Everything here is for dev mode. Call it only behind `ngDevMode`, which keeps it out of production.
import { HttpClient, HttpErrorResponse } from '@angular/common/http';
import { inject, Injector } from '@angular/core';
import { tap } from 'rxjs';
import { DevWarnings } from '../../http/dev-warnings';
import type { Source } from '../loop/source';
import { nameOfUrl } from './source-warnings';

const ADVICE =
  'Poll an Observable of that client instead, as in poll(http.get(url)), and list pollInterceptor first among its interceptors. Or move them to the root.';

const warnedOf = /* @__PURE__ */ new WeakSet<HttpClient>();

/**
 * Warns if the caller has an `HttpClient` other than the root's, which is the one that sends URLs.
 * It returns whether it could tell, which takes an injection context.
 */
export function checkCallersClient(root: Injector, url: string): boolean {
  const client = callersClient();
  if (client && client !== root.get(HttpClient, null) && !warnedOf.has(client)) {
    warnedOf.add(client);
    root
      .get(DevWarnings)
      .warn(
        `The poll of ${nameOfUrl(url)} goes through the root HttpClient, so it misses the ` +
          `interceptors of the route's own HttpClient. ${ADVICE}`,
      );
  }
  return !!client;
}

/** For a caller that is not known, a 401 to the first request is the only sign there is. */
export function hintingAtOwnClient(root: Injector, source: Source, url: string): Source {
  const hint = (error: unknown): void => {
    if (error instanceof HttpErrorResponse && error.status === 401) {
      root
        .get(DevWarnings)
        .warn(
          `The first request of the poll of ${nameOfUrl(url)} got a 401. A URL goes through the ` +
            `root HttpClient. Does a route's own HttpClient add the token? ${ADVICE}`,
        );
    }
  };
  return {
    ...source,
    send: (turn) => (turn.first ? source.send(turn).pipe(tap({ error: hint })) : source.send(turn)),
  };
}

function callersClient(): HttpClient | undefined {
  try {
    return inject(HttpClient);
  } catch {
    // Angular has no way to ask whether there is an injection context, but for this throw.
    return undefined;
  }
}
