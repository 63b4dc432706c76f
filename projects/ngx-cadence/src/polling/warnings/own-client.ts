// Everything here is for dev mode. Call it only behind `ngDevMode`, which keeps it out of production.
import { HttpClient } from '@angular/common/http';
import { inject, Injector } from '@angular/core';
import { tap } from 'rxjs';
import { ApiError } from '../../http/api-error';
import { DevWarnings } from '../../http/dev-warnings';
import { redactUrl } from '../../http/urls';
import type { Source } from '../loop/source';

const ADVICE =
  'Poll an Observable of that client instead, as in poll(http.get(url)), and list pollInterceptor first among its interceptors. Or move them to the root.';

const reportedClients = /* @__PURE__ */ new WeakSet<HttpClient>();

/**
 * Warns if the caller has an `HttpClient` other than the root's, which is the one that sends URLs.
 * It returns whether it could tell, which takes an injection context.
 */
export function checkCallersClient(root: Injector, url: string): boolean {
  const client = callersClient();
  if (client && client !== root.get(HttpClient, null) && !reportedClients.has(client)) {
    reportedClients.add(client);
    root
      .get(DevWarnings)
      .warn(
        `The poll of ${redactUrl(url)} goes through the root HttpClient, so it misses the ` +
          `interceptors of the route's own HttpClient. ${ADVICE}`,
      );
  }
  return !!client;
}

/** Warns of a 401 to the first request. For an unknown caller, that is the only sign of a missed client. */
export function withUnauthorizedWarning(root: Injector, source: Source, url: string): Source {
  const warnOf401 = (error: unknown): void => {
    if (ApiError.from(error).status === 401) {
      root
        .get(DevWarnings)
        .warn(
          `The first request of the poll of ${redactUrl(url)} got a 401. A URL goes through the ` +
            `root HttpClient. Does a route's own HttpClient add the token? ${ADVICE}`,
        );
    }
  };
  return {
    ...source,
    // A spread leaves out a getter.
    portableId: source.portableId,
    send: (attempt) => {
      const reply = source.send(attempt);
      return attempt.mayUseCaches ? reply.pipe(tap({ error: warnOf401 })) : reply;
    },
  };
}

function callersClient(): HttpClient | undefined {
  try {
    return inject(HttpClient);
  } catch {
    // This throw is the only way to learn that there is no injection context.
    return undefined;
  }
}
