import {
  type HttpEvent,
  type HttpInterceptorFn,
  HttpXsrfTokenExtractor,
} from '@angular/common/http';
import { type Injector, runInInjectionContext, untracked } from '@angular/core';
import { catchError, defer, mergeMap, type Observable, type ObservableInput } from 'rxjs';
import { rejectOption } from '../../options/check-option';
import { ApiError, requestError } from '../api-error';
import type { Result } from '../to-result';
import { originOf, parseUrl } from '../urls';
import { inThisZone } from '../zones';
import { pageOf } from './page';
import { withReason } from './refresh-failure';
import { SKIP_AUTH } from './skip-auth';
import { perInjector } from './stateful-interceptor';
import { TokenRefresh } from './token-refresh';
import { followXsrf } from './xsrf';

type Events = Observable<HttpEvent<unknown>>;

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
  /** The user's id. A request is never replayed after it has changed. It may call `inject()`. */
  user?: () => unknown;
  /** The only origins that get the token, such as `https://api.example.com`. Default: the page's. */
  origins?: string[];
}): HttpInterceptorFn {
  for (const name of ['token', 'refresh', 'user'] as const) {
    const type = typeof options[name];
    if (type !== 'function' && (name !== 'user' || type !== 'undefined')) {
      // The value is not shown, since it may be the token itself.
      throw new TypeError(`${name} must be a function, but its type is ${type}.`);
    }
  }
  const origins = options.origins === undefined ? undefined : checkOrigins(options.origins);
  // Under `withRequestsMadeViaParent` a request passes twice, and must still be replayed once.
  const givenUpBy = new WeakMap<object, Injector>();

  return perInjector((injector) => {
    const page = pageOf(injector);
    const trusted = origins ?? [page.origin];
    const xsrfCookie = injector.get(HttpXsrfTokenExtractor, null);
    // An effect that sends a request must not run again because the token's signal changed.
    const call = <T>(callback: () => T): T =>
      untracked(() => runInInjectionContext(injector, callback));
    const token = (): string | undefined => call(() => options.token());
    const user = (): unknown => options.user && call(() => options.user?.());
    const refresh = new TokenRefresh(
      { owner: options, token, refresh: () => call(() => options.refresh()) },
      injector,
    );
    const giveUp = (error: unknown): never => {
      givenUpBy.set(Object(error) as object, injector);
      throw error;
    };
    const needsRefresh = (error: Error): boolean =>
      ApiError.from(error).status === 401 && (givenUpBy.get(error) ?? injector) === injector;

    return (request, next) => {
      const url = page.resolve(request.url);
      const isTrusted = url && trusted.includes(originOf(url));
      if (!isTrusted || request.context.get(SKIP_AUTH) || request.headers.has('Authorization')) {
        return defer(() => next(request));
      }
      const sender = user();
      const userChange = (): ApiError | undefined =>
        Object.is(user(), sender)
          ? undefined
          : requestError('validation', 'was not sent again, as the user has changed', {
              url: request.urlWithParams,
            });
      const withXsrf = followXsrf(request, xsrfCookie, originOf(url) === page.origin);
      const send = (): Events => {
        const bearer = token();
        const setHeaders = { Authorization: `Bearer ${bearer}` };
        return next(bearer ? withXsrf().clone({ setHeaders }) : withXsrf());
      };
      const replay = (unauthorized: Error, outcome: Result<unknown>): Events => {
        const reason = userChange() ?? (outcome.ok ? undefined : outcome.error);
        return reason ? giveUp(withReason(unauthorized, reason)) : send().pipe(catchError(giveUp));
      };

      // An earlier interceptor that retries subscribes again without calling this one again.
      return defer(() => {
        const endedBefore = refresh.ended;
        const inCallerZone = inThisZone<Result<unknown>>();
        const recover = (error: Error): Events => {
          if (!needsRefresh(error)) {
            throw error;
          }
          const change = userChange();
          return change
            ? giveUp(withReason(error, change))
            : refresh.outcomeFor(endedBefore).pipe(
                inCallerZone,
                mergeMap((outcome) => replay(error, outcome)),
              );
        };
        const change = userChange();
        return change ? giveUp(change) : send().pipe(catchError(recover));
      });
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
