import {
  HttpClient,
  HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import {
  HttpTestingController,
  provideHttpClientTesting,
  TestRequest,
} from '@angular/common/http/testing';
import { createEnvironmentInjector, EnvironmentInjector, NgZone, Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createApplication } from '@angular/platform-browser';
import { Observable } from 'rxjs';

/** An `HttpClient` with these interceptors, in an injector of its own, and its backend. */
export function interceptedClient(interceptors: HttpInterceptorFn[], providers: Provider[] = []) {
  const injector = createEnvironmentInjector(
    [
      provideHttpClient(withInterceptors(interceptors)),
      provideHttpClientTesting(),
      HttpClient,
      providers,
    ],
    TestBed.inject(EnvironmentInjector),
  );
  return clientOf(injector);
}

/** The same in an app of its own, as each server render is. Destroy its injector afterwards. */
export async function interceptedApp(interceptors: HttpInterceptorFn[]) {
  const { injector } = await createApplication({
    providers: [provideHttpClient(withInterceptors(interceptors)), provideHttpClientTesting()],
  });
  return clientOf(injector);
}

function clientOf(injector: EnvironmentInjector) {
  const backend = injector.get(HttpTestingController);
  return {
    injector,
    backend,
    http: injector.get(HttpClient),
    /** The requests that reached the backend since the last call. */
    sent: () => backend.match(() => true),
  };
}

/** Subscribes, and notes what comes and whether it came inside Angular's zone. */
export function record<T>(source: Observable<T>) {
  const seen = { values: [] as T[], error: undefined as any, done: false, inZone: [] as boolean[] };
  const subscription = source.subscribe({
    next: (value) => {
      seen.values.push(value);
      seen.inZone.push(NgZone.isInAngularZone());
    },
    error: (error) => {
      seen.error = error;
      seen.inZone.push(NgZone.isInAngularZone());
    },
    complete: () => (seen.done = true),
  });
  return Object.assign(seen, { leave: () => subscription.unsubscribe() });
}

export function failWith(request: TestRequest, status: number) {
  request.flush(null, { status, statusText: 'Refused' });
}

export const urlsOf = (requests: TestRequest[]) => requests.map(({ request }) => request.url);

/** Notes, for each timer that the library sets from now on, whether it is in Angular's zone. */
export function timerZones() {
  const zones: boolean[] = [];
  const original = window.setInterval;
  // The fake clock puts the real function back when the spec ends.
  window.setInterval = ((callback: () => void, delay?: number) => {
    zones.push(NgZone.isInAngularZone());
    return original(callback, delay);
  }) as typeof setInterval;
  return zones;
}
