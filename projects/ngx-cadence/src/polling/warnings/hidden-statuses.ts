// Everything here is for dev mode. Call it only behind `ngDevMode`, which keeps it out of production.
import type { Injector } from '@angular/core';
import { tap } from 'rxjs';
import { ApiError, judgeByStatus } from '../../http/api-error';
import { DevWarnings } from '../../http/dev-warnings';
import { redactUrl } from '../../http/urls';
import { tellsOfNoReply } from '../../http/wrapped-errors';
import type { Source } from '../loop/source';

/** Warns if an error that came out of `HttpClient` says nothing of the reply behind it. */
export function warnIfStatusIsGone(injector: Injector, thrown: unknown, url: string): void {
  const isUnknown = !(thrown instanceof ApiError) && judgeByStatus(thrown).kind === 'unknown';
  if (isUnknown && !tellsOfNoReply(thrown)) {
    injector
      .get(DevWarnings)
      .warn(
        `An interceptor has failed the request to ${redactUrl(url)} with an error that has no ` +
          'status, so the poll cannot tell a 401 from an outage, and retries. Keep the ' +
          'HttpErrorResponse as the `cause` of that error, or give it a `status`.',
      );
  }
}

/** Warns when a function's own error is retried although its status says that this is of no use. */
export function withFinalStatusWarning(injector: Injector, source: Source): Source {
  const check = (thrown: unknown): void => {
    const { retryable, status, cause } = ApiError.from(thrown);
    if (retryable && status && !judgeByStatus(cause).retryable) {
      injector
        .get(DevWarnings)
        .warn(
          `The source of a poll has failed with an error of its own that has the status ${status}. ` +
            'Such an error is retried. To have its status decide, list pollInterceptor first among ' +
            "HttpClient's interceptors, or set `retry.when`.",
        );
    }
  };
  return { ...source, send: (attempt) => source.send(attempt).pipe(tap({ error: check })) };
}
