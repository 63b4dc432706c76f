import { HttpClient } from '@angular/common/http';
import { inject, Injector } from '@angular/core';
import { DevWarnings } from '../../http/dev-warnings';
import { HttpSender } from './http-sender';
import { nameOfUrl, OWN_CLIENT_ADVICE } from './source-warnings';

/** For dev mode: warns if the caller has an `HttpClient` other than the root's, which polls URLs. */
export function warnOfOwnClient(injector: Injector, url: string): void {
  const root = injector.get(HttpSender).injector;
  if (injector.get(HttpClient, null) !== root.get(HttpClient, null)) {
    root
      .get(DevWarnings)
      .warn(
        `The poll of ${nameOfUrl(url)} goes through the root HttpClient, so it misses the ` +
          `interceptors of the route's own HttpClient. ${OWN_CLIENT_ADVICE}`,
      );
  }
}

/** The injector of a caller in a constructor or a field's initializer. Other callers have none. */
export function callerInjector(): Injector | undefined {
  try {
    return inject(Injector);
  } catch {
    return undefined;
  }
}
