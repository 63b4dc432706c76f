import type { HttpEvent, HttpInterceptorFn } from '@angular/common/http';
import { runInInjectionContext, untracked } from '@angular/core';
import { catchError, mergeMap, type Observable, type ObservableInput, throwError } from 'rxjs';
import { rejectOption } from '../../options/check-option';
import { ApiError } from '../api-error';
import { pageOf } from './page';
import { SKIP_AUTH } from './skip-auth';
import { statefulInterceptor } from './stateful-interceptor';
import type { Result } from '../to-result';
import { TokenRefresh } from './token-refresh';
import { originOf, parseUrl } from '../urls';
import { inThisZone } from '../zones';

/**
 * Sends a bearer token. Any number of 401s at once cause one refresh, and each request is then
 * replayed once. If the refresh fails or takes over 30 s, each fails with its own 401, whose
 * `cause` tells why. A request with `SKIP_AUTH` or its own `Authorization` header is left alone.
 */
export function authInterceptor(options: {
  /** The token as it is now, if there is one. It may call `inject()`. */
  token: () => string | undefined;
  /** Gets and stores a new token; it is done at its first value or its end. It may call `inject()`. */
  refresh: () => ObservableInput<unknown>;
  /** The only origins that get the token, such as `https://api.example.com`. Default: the page's. */
  origins?: string[];
}): HttpInterceptorFn {
  for (const name of ['token', 'refresh'] as const) {
    if (typeof options[name] !== 'function') {
      // The value is not shown, since it may be the token itself.
      throw new TypeError(`${name} must be a function, but its type is ${typeof options[name]}.`);
    }
  }
  const origins = options.origins === undefined ? undefined : checkOrigins(options.origins);

  return statefulInterceptor((injector) => {
    const page = pageOf(injector);
    const trusted = origins ?? [page.origin];
    // An effect that sends a request must not run again because the token's signal changed.
    const call = <T>(callback: () => T): T =>
      untracked(() => runInInjectionContext(injector, callback));
    const refresh = new TokenRefresh(() => call(() => options.refresh()), injector);

    return (request, next) => {
      const url = page.resolve(request.url);
      const isTrusted = url && trusted.includes(originOf(url));
      if (!isTrusted || request.context.get(SKIP_AUTH) || request.headers.has('Authorization')) {
        return next(request);
      }
      const send = (): Observable<HttpEvent<unknown>> => {
        const token = call(() => options.token());
        return next(
          token ? request.clone({ setHeaders: { Authorization: `Bearer ${token}` } }) : request,
        );
      };
      const endedBefore = refresh.ended;
      const inCallerZone = inThisZone<Result<unknown>>();

      return send().pipe(
        catchError((error: Error) => {
          if (ApiError.from(error).status !== 401) {
            return throwError(() => error);
          }
          return refresh.outcomeFor(endedBefore).pipe(
            inCallerZone,
            mergeMap((outcome) => {
              if (outcome.ok) {
                return send();
              }
              error.cause ??= outcome.error;
              return throwError(() => error);
            }),
          );
        }),
      );
    };
  });
}

/** A path is refused, not cut off: it would promise a narrower trust than there is. */
function checkOrigins(origins: string[]): string[] {
  const reject = (value: unknown): never =>
    rejectOption('origins', 'a list of origins such as "https://api.example.com"', value);
  if (!Array.isArray(origins)) {
    reject(origins);
  }
  return origins.map((text) => {
    const url = parseUrl(text);
    const origin = url?.host && !text.includes('*') ? originOf(url) : undefined;
    return origin && url?.href.replace(/\/$/, '') === origin ? origin : reject(text);
  });
}
