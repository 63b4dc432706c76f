import {
  type HttpEvent,
  type HttpInterceptorFn,
  type HttpRequest,
  HttpXsrfTokenExtractor,
} from '@angular/common/http';
import { type Injector, runInInjectionContext, untracked } from '@angular/core';
import { catchError, defer, mergeMap, type Observable, type ObservableInput } from 'rxjs';
import { rejectOption } from '../../options/check-option';
import { ApiError, requestError } from '../api-error';
import type { Result } from '../to-result';
import { originOf, parseUrl } from '../urls';
import { inThisZone } from '../zones';
import { pageLocationOf } from './page-location';
import { withReason } from './refresh-failure';
import { SKIP_AUTH } from './skip-auth';
import { perInjector } from './stateful-interceptor';
import { TokenRefresher } from './token-refresher';
import { withCurrentXsrf } from './xsrf';

type Events = Observable<HttpEvent<unknown>>;

/**
 * Sends a bearer token. Any number of 401s at once cause one refresh, and each request is then
 * replayed once. If the refresh fails or takes over 30 s, each fails with its own 401, whose
 * `cause` tells why. A request with `SKIP_AUTH` or its own `Authorization` header is left alone.
 *
 * - That 401 is `retryable` if the refresh timed out, got no reply or got a status that is, so a
 *   poll backs off and refreshes again. After another status, or an error of your own, it is final.
 * - A replay has the XSRF cookie's value from after the refresh.
 * - A refresh goes on when all its callers have left, since its reply may hold the only copy of a
 *   rotated refresh token.
 * - The root and a route that list the same interceptor share a refresh. Tabs do not, and nor do
 *   two server renders.
 *
 * It must see the 401 itself, so list an interceptor that wraps errors before it.
 */
export function authInterceptor(options: {
  /** The token as it is now, if there is one. It may call `inject()`. */
  token: () => string | undefined;
  /**
   * Gets and stores a new token. It is done at its first value or its end, and must have stored the
   * token by then. It may call `inject()`.
   */
  refresh: () => ObservableInput<unknown>;
  /**
   * The user's id. A request is never replayed after it has changed, but fails with its 401. It may
   * call `inject()`. Default: a change of user is not noticed.
   *
   * A retry outside the interceptors, such as `retryWithBackoff` on the call, is a new request by
   * whoever is signed in then. Unsubscribe from it at sign-out.
   */
  user?: () => unknown;
  /**
   * The only origins that get the token, such as `https://api.example.com`, with no path or
   * wildcard. A list replaces the default. Default: the page's own, which on a server is that of
   * the page being rendered.
   */
  origins?: string[];
}): HttpInterceptorFn {
  checkCallback('token', options.token);
  checkCallback('refresh', options.refresh);
  if (options.user !== undefined) {
    checkCallback('user', options.user);
  }
  const origins = options.origins === undefined ? undefined : checkOrigins(options.origins);
  // Under `withRequestsMadeViaParent` a request passes this interceptor in two injectors, and must
  // still be replayed only once. So each final error is noted with the injector that gave up on it.
  const givenUpBy = new WeakMap<object, Injector>();

  return perInjector((injector) => {
    const page = pageLocationOf(injector);
    const trustedOrigins = origins ?? [page.origin];
    const xsrfCookie = injector.get(HttpXsrfTokenExtractor, null);
    // An effect that sends a request must not run again because the token's signal changed.
    const callApp = <T>(callback: () => T): T =>
      untracked(() => runInInjectionContext(injector, callback));
    const currentToken = (): string | undefined => callApp(() => options.token());
    const currentUser = (): unknown => (options.user ? callApp(() => options.user?.()) : undefined);
    const refresher = new TokenRefresher(
      {
        interceptorId: options,
        token: currentToken,
        refresh: () => callApp(() => options.refresh()),
      },
      injector,
    );
    const giveUp = (error: unknown): never => {
      givenUpBy.set(Object(error) as object, injector);
      throw error;
    };
    const needsRefresh = (error: Error): boolean => {
      const isGivenUpElsewhere = givenUpBy.has(error) && givenUpBy.get(error) !== injector;
      const { kind, status } = ApiError.from(error);
      return kind === 'http' && status === 401 && !isGivenUpElsewhere;
    };

    return (request, next) => {
      const url = page.resolve(request.url);
      const isTrusted = url && trustedOrigins.includes(originOf(url));
      if (!isTrusted || request.context.get(SKIP_AUTH) || request.headers.has('Authorization')) {
        return defer(() => next(request));
      }
      const originalUser = currentUser();
      const hasUserChanged = (): boolean => !Object.is(currentUser(), originalUser);
      const currentRequest = withCurrentXsrf(request, xsrfCookie, originOf(url) === page.origin);

      const send = (): Events => {
        const token = currentToken();
        const setHeaders = { Authorization: `Bearer ${token}` };
        return next(token ? currentRequest().clone({ setHeaders }) : currentRequest());
      };
      const replay = (unauthorized: Error, refresh: Result<unknown>): Events => {
        if (hasUserChanged()) {
          return giveUp(withReason(unauthorized, userChangedError(request)));
        }
        return refresh.ok
          ? send().pipe(catchError(giveUp))
          : giveUp(withReason(unauthorized, refresh.error));
      };

      // An earlier interceptor that retries subscribes again without calling this one again.
      return defer(() => {
        if (hasUserChanged()) {
          return giveUp(userChangedError(request));
        }
        const endedBefore = refresher.endedCount;
        const inCallerZone = inThisZone<Result<unknown>>();
        const refreshAndReplay = (error: Error): Events => {
          if (!needsRefresh(error)) {
            throw error;
          }
          if (hasUserChanged()) {
            return giveUp(withReason(error, userChangedError(request)));
          }
          return refresher.outcomeFor(endedBefore).pipe(
            inCallerZone,
            mergeMap((outcome) => replay(error, outcome)),
          );
        };
        return send().pipe(catchError(refreshAndReplay));
      });
    };
  });
}

function userChangedError({ urlWithParams: url }: HttpRequest<unknown>): ApiError {
  return requestError('validation', 'was not sent again, as the user has changed', { url });
}

function checkCallback(name: string, value: unknown): void {
  if (typeof value !== 'function') {
    // The value is not shown, since it may be the token itself.
    throw new TypeError(`${name} must be a function, but its type is ${typeof value}.`);
  }
}

/** An entry with a path is an error. To cut the path off would trust more than the app has asked. */
function checkOrigins(origins: string[]): string[] {
  const reject = (value: unknown): never =>
    rejectOption('origins', 'a list of origins such as "https://api.example.com"', value);
  if (!Array.isArray(origins)) {
    reject(origins);
  }
  return origins.map((text) => {
    const url = parseUrl(text);
    if (!url?.host || text.includes('*') || url.href.replace(/\/$/, '') !== originOf(url)) {
      return reject(text);
    }
    return originOf(url);
  });
}
