import { setPageHidden } from 'ngx-cadence/testing';
import { BehaviorSubject, defer, map, of, Subject, timer } from 'rxjs';
import { record, settled, usePolling } from '../../spec-support/polling';

describe('asking a poll for fresh data', () => {
  const { clock, server, api } = usePolling();

  /** Each reply takes 250 ms, and holds the time at which its request began. */
  const slow = () => {
    const began = clock.elapsed();
    return timer(250).pipe(map(() => began));
  };
  function every100Ms(times: number, act: () => unknown) {
    for (let call = 0; call < times; call++) {
      clock.tick(100);
      act();
    }
  }

  describe('faster than the server answers', () => {
    it('brings values all the while, and one from after the last refresh', () => {
      const seen = record(api().poll(slow, { key: 'a' }));
      every100Ms(30, () => api().refresh('a'));
      expect(seen.values.length).toBeGreaterThan(8);
      clock.tick(1000);
      expect(seen.last).toBeGreaterThanOrEqual(3000);
    });

    it('brings values while mutations leave no gap, and one from after the last', () => {
      const seen = record(api().poll(slow, { key: 'a' }));
      every100Ms(200, () => record(api().mutate('a', timer(150))));
      expect(seen.values.length).toBeGreaterThan(2);
      clock.tick(1000);
      expect(seen.last).toBeGreaterThanOrEqual(20_150);
    });

    it('obeys a wait that the server asks for after the call', () => {
      record(api().poll('/a'));
      every100Ms(3, () => api().refresh('/a'));
      server.fail(429, { 'Retry-After': '60' });
      clock.tick(60_000);
      expect(server.sentAt).toEqual([0, 100, 200, 60_300]);
    });
  });

  describe('by an awaited refresh', () => {
    it('resolves once the new value has been delivered', async () => {
      const seen = record(api().poll('/a'));
      server.reply('old');
      const shown = api()
        .refresh('/a')
        .then(() => seen.last);
      expect(await settled(shown)).toBeFalse();
      server.reply('new');
      expect(await shown).toBe('new');
    });

    it('is not answered by a request that began before it', async () => {
      record(api().poll('/a'));
      const refreshes = [1, 2, 3].map(() => api().refresh('/a'));
      const which = () => Promise.all(refreshes.map(settled));
      server.reply(1);
      expect(await which()).toEqual([true, true, false]);
      clock.tick(0);
      server.reply(2);
      expect(await which()).toEqual([true, true, true]);
    });

    it('waits for every poll that it reached', async () => {
      ['/a', '/b'].forEach((url) => record(api().poll(url)));
      const refresh = api().refresh();
      const [a, b] = server.open();
      a.flush(1);
      expect(await settled(refresh)).toBeFalse();
      b.flush(1);
      expect(await settled(refresh)).toBeTrue();
    });

    it('waits for a mutation to end', async () => {
      const change = new Subject<void>();
      record(api().poll('/a'));
      record(api().mutate('/a', change));
      const refresh = api().refresh('/a');
      change.complete();
      expect(await settled(refresh)).toBeFalse();
      server.reply(1);
      expect(await settled(refresh)).toBeTrue();
    });

    const ends: Record<string, (seen: { leave(): void }) => void> = {
      'a passing failure': () => server.fail(503),
      'a final failure': () => server.fail(404),
      'a timeout': () => clock.tick(30_000),
      'the last subscriber leaving': (seen) => seen.leave(),
    };
    for (const [name, end] of Object.entries(ends)) {
      it(`resolves after ${name}`, async () => {
        const seen = record(api().poll('/a'));
        const refresh = api().refresh('/a');
        end(seen);
        expect(await settled(refresh)).toBeTrue();
      });
    }

    it('resolves at once if nothing has that key', async () => {
      expect(await settled(api().refresh('nobody'))).toBeTrue();
    });
  });

  describe('by a predicate', () => {
    const urls = () => server.open().map(({ request }) => request.urlWithParams);

    it('reaches each poll with a key that fits, also for a mutation', () => {
      record(api().poll({ url: '/orders', params: { page: 1 } }));
      ['/orders/7', '/users'].forEach((url) => record(api().poll(url)));
      const isOrders = (key: string) => key.startsWith('/orders');
      const change = new Subject<void>();
      record(api().mutate(isOrders, change));
      expect(urls()).toEqual(['/users']);
      server.reply(1);
      change.complete();
      expect(urls()).toEqual(['/orders?page=1', '/orders/7']);
    });

    it('refuses keys that are neither a string nor a function', () => {
      expect(() => api().refresh(['/a'] as any)).toThrowError(RangeError, /keys/);
    });
  });

  describe('by refreshOn', () => {
    let refreshOn: Subject<void>;
    beforeEach(() => (refreshOn = new Subject()));

    it('sends at once between polls', () => {
      record(api().poll('/a', { refreshOn }));
      server.reply(1);
      clock.tick(1000);
      refreshOn.next();
      expect(server.sentAt).toEqual([0, 1000]);
    });

    it('aborts nothing, and makes one more request of a burst', () => {
      const seen = record(api().poll('/a', { refreshOn }));
      every100Ms(5, () => refreshOn.next());
      server.reply(1);
      server.serve(4000, () => server.reply(2));
      expect([seen.values, server.sentAt]).toEqual([
        [1, 2],
        [0, 500],
      ]);
    });

    it('waits for a backoff, and for the wait that a server asks for', () => {
      record(api().poll('/a', { refreshOn, interval: 60_000 }));
      server.fail(503);
      every100Ms(10, () => refreshOn.next());
      server.reply(1, { 'X-Poll-Interval': '10' });
      clock.tick(10_000);
      expect(server.sentAt).toEqual([0, 1000, 11_000]);
    });

    it('waits for a pause and a hidden tab to end, and is not forgotten', () => {
      const paused = new BehaviorSubject(false);
      record(api().poll('/a', { refreshOn, paused, interval: Infinity }));
      for (const rest of [(on: boolean) => paused.next(on), setPageHidden]) {
        server.reply(1);
        rest(true);
        refreshOn.next();
        clock.tick(1000);
        rest(false);
      }
      expect(server.sentAt).toEqual([0, 1000, 2000]);
    });

    it('costs no second request for a value that comes as it is subscribed', () => {
      record(api().poll('/a', { refreshOn: of(1) }));
      server.serve(4000, () => server.reply(1));
      expect(server.sentAt).toEqual([0]);
    });

    it('reports a socket that drops, polls on, and connects again', () => {
      const sockets: Subject<void>[] = [];
      const socket = defer(() => sockets[sockets.push(new Subject()) - 1]);
      const onError = jasmine.createSpy();
      const seen = record(api().poll('/a', { refreshOn: socket, onError }));
      sockets[0].error('cut');
      server.reply(1);
      expect(onError.calls.allArgs()).toEqual([[jasmine.objectContaining({ cause: 'cut' })]]);

      clock.tick(1000);
      sockets[1].next();
      clock.tick(0);
      server.reply(2);
      expect([seen.values, seen.error]).toEqual([[1, 2], undefined]);
      seen.leave();
      expect([sockets[1].observed, clock.timers()]).toEqual([false, 0]);
    });

    it('is not subscribed again once it has completed', () => {
      record(api().poll('/a', { refreshOn: timer(1000), interval: Infinity }));
      server.serve(60_000, () => server.reply(1));
      expect(server.sentAt).toEqual([0, 1000]);
    });

    it('must be an Observable', () => {
      expect(() => api().poll('/a', { refreshOn: 5 as any })).toThrowError(RangeError, /refreshOn/);
    });
  });
});
