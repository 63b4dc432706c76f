import { HttpClient, provideHttpClient, withRequestsMadeViaParent } from '@angular/common/http';
import {
  createEnvironmentInjector,
  EnvironmentInjector,
  runInInjectionContext,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { of, shareReplay } from 'rxjs';
import { record, usePolling } from '../../../spec-support/polling';
import { injectPoll } from '../inject-poll';

describe('in dev mode, a source', () => {
  const { api, clock, server } = usePolling();
  // A failure is reported too, with its error as a second argument.
  const warnings = () =>
    (console.warn as jasmine.Spy).calls
      .allArgs()
      .filter((args) => args.length === 1)
      .flat();
  const route = (...providers: any[]) =>
    createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));
  const ownClient = () => route(provideHttpClient(withRequestsMadeViaParent()));

  const callers: Record<string, (url: string) => unknown> = {
    poll: (url) => record(api().poll(url)),
    injectPoll: (url) => injectPoll(() => url),
    'a request': (url) => record(api().watch({ url })),
    operation: (url) => record(api().operation({ url })),
  };
  for (const [name, call] of Object.entries(callers)) {
    const refuseTwoIn = (injector: EnvironmentInjector) => {
      runInInjectionContext(injector, () => ['/a?secret', '/b'].forEach(call));
      TestBed.tick();
      expect(server.open().length).toBe(2);
      server.open().forEach((request) => request.flush('', { status: 401, statusText: 'No' }));
    };

    it(`warns once that it misses a route’s own client: ${name}`, () => {
      refuseTwoIn(ownClient());
      expect(warnings()).toEqual([
        jasmine.stringMatching(/\/a goes .*root HttpClient.*Observable/),
      ]);
    });

    it(`is silent in a route that has the root’s client: ${name}`, () => {
      refuseTwoIn(route());
      expect(warnings()).toEqual([]);
    });
  }

  it('is silent as an Observable of the route’s client', () => {
    const injector = ownClient();
    runInInjectionContext(injector, () => record(api().poll(injector.get(HttpClient).get('/a'))));
    server.fail(401);
    expect(warnings()).toEqual([]);
  });

  it('hints at a route’s client on a first 401, if it cannot tell who called', () => {
    record(api().watch('/a', { interval: 1000 }));
    server.reply(1);
    clock.tick(1000);
    server.fail(401);
    expect(warnings()).toEqual([]);
    record(api().watch('/b'));
    server.fail(401);
    expect(warnings()).toEqual([jasmine.stringMatching(/\/b got a 401.*route's own HttpClient/)]);
  });

  it('warns of an option that no request has', () => {
    api().poll({ url: '/a', interval: 5, timeout: 100, keepalive: false } as any);
    expect(warnings()).toEqual([jasmine.stringContaining('ignores "interval"')]);
  });

  it('warns if it replays its last value, but not if it always answers at once', () => {
    const replayed = TestBed.inject(HttpClient).get('/a').pipe(shareReplay(1));
    record(api().poll(of(1), { interval: 1000 }));
    record(api().poll(({ signal }) => (signal.aborted ? of() : replayed), { interval: 5000 }));
    server.reply({});
    clock.tick(4000);
    expect(warnings()).toEqual([]);
    clock.tick(10_000);
    expect(warnings()).toEqual([jasmine.stringContaining('shareReplay')]);
  });
});
