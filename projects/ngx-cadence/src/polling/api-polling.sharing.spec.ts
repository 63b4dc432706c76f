import { HttpContext, HttpContextToken, HttpHeaders, HttpParams } from '@angular/common/http';
import { config, of } from 'rxjs';
import { record, usePolling } from '../../spec-support/polling';
import { PollRequest } from './sources/poll-source';

describe('subscribers to one request', () => {
  const { clock, server, api } = usePolling();

  it('share one loop, ten of them', () => {
    const all = Array.from({ length: 10 }, () => record(api().poll('/a')));
    let value = 0;
    server.serve(5000, () => server.reply(++value));
    expect(server.sentAt).toEqual([0, 5000]);
    expect(all.map(({ values }) => values)).toEqual(Array(10).fill([1, 2]));
  });

  it('have one loop after subscribing, leaving and subscribing within an interval', () => {
    const first = record(api().poll('/a'));
    server.reply(1);
    clock.tick(1000);
    first.leave();
    record(api().poll('/a'));
    server.serve(10_000, () => server.reply(1));
    expect(server.sentAt).toEqual([0, 1000, 6000, 11_000]);
  });

  it('get the latest value at once when late, with no request', () => {
    record(api().poll('/a'));
    server.reply(1);
    expect([record(api().poll('/a')).values, server.sentAt]).toEqual([[1], [0]]);
  });

  it('go at the pace of the most eager, for as long as it stays', () => {
    record(api().poll('/a', { interval: 5000 }));
    server.reply(1);
    clock.tick(1500);
    const eager = record(api().poll('/a', { interval: 1000 }));
    server.serve(1000, () => server.reply(1));
    eager.leave();
    clock.tick(5000);
    expect(server.sentAt).toEqual([0, 1500, 2500, 7500]);
  });

  it('keep the request under way when one of them leaves', () => {
    const [first, second] = [record(api().poll('/a')), record(api().poll('/a'))];
    first.leave();
    server.reply(1);
    expect([first.values, second.values]).toEqual([[], [1]]);
  });

  it('wait for a reply as long as the most patient', () => {
    record(api().poll('/a', { timeout: 100 }));
    record(api().poll('/a', { timeout: 900 }));
    server.reply(1);
    clock.tick(5000 + 899);
    expect(server.open().length).toBe(1);
    clock.tick(1);
    expect(server.open().length).toBe(0);
  });

  it('each have their own until, deadline, parse and retry count', () => {
    const until = record(api().poll<number>('/a', { until: (n) => n === 1 }));
    const late = record(api().poll('/a', { deadline: 100 }));
    const strict = record(api().poll('/a', { retry: { count: 0 } }));
    const parsed = record(api().poll('/a', { parse: String }));
    server.reply(1);
    clock.tick(5000);
    server.fail(500);
    clock.tick(1000);
    server.reply(2);
    expect([until.completed, late.error.kind, strict.error.status]).toEqual([
      true,
      'deadline',
      500,
    ]);
    expect(parsed.values).toEqual(['1', '2']);
  });

  it('are revived by a refresh while the others go on failing', () => {
    const strict = record(api().watch('/a', { retry: { count: 0 } }));
    record(api().poll('/a'));
    server.serve(3000, () => server.fail(500));
    api().refresh();
    server.reply(1);
    expect(strict.last.status).toBe('live');
  });

  it('do not fail of an attempt from before they came', () => {
    record(api().poll('/a'));
    server.fail(500);
    const late = record(api().watch('/a', { retry: { count: 0 } }));
    expect([late.last.status, late.last.error?.status]).toEqual(['retrying', 500]);
    server.serve(1000, () => server.fail(500));
    expect(late.last.status).toBe('failed');
  });

  it("get the last value of one that has ended, while the server's wait runs", () => {
    record(api().watch('/a', { deadline: 1000 }));
    server.reply(1, { 'X-Poll-Interval': '60' });
    clock.tick(1000);
    expect([record(api().poll('/a')).values, server.sentAt]).toEqual([[1], [0]]);
  });

  it('call each distinct onError once for a failure', () => {
    const [shared, own] = [jasmine.createSpy(), jasmine.createSpy()];
    [shared, shared, own].forEach((onError) => record(api().poll('/a', { onError })));
    server.serve(1000, () => server.fail(500));
    expect([shared.calls.count(), own.calls.count()]).toEqual([2, 2]);
  });

  describe('are not harmed', () => {
    const bug = new Error('bug');
    const throws = () => {
      throw bug;
    };

    for (const [name, options] of Object.entries({
      until: { until: throws },
      equal: { equal: throws },
      interval: { interval: throws },
      onError: { onError: throws },
      paused: { paused: throws as any },
      'retry.when': { retry: { when: throws } },
    })) {
      it(`by another's ${name} that throws`, () => {
        const faulty = record(api().poll('/a', options));
        const watching = record(api().watch('/a', options));
        const sound = record(api().poll('/a'));
        server.reply(1);
        clock.tick(5000);
        server.fail(500);
        clock.tick(1000);
        server.reply(2);
        expect([faulty.error, sound.values]).toEqual([bug, [1, 2]]);
        if (name !== 'onError') {
          expect([watching.last.status, watching.last.error?.cause]).toEqual(['failed', bug]);
        }
      });
    }

    it("by another's `next` that throws, which RxJS reports", () => {
      const unhandled = (config.onUnhandledError = jasmine.createSpy());
      api().poll('/a').subscribe(throws);
      const sound = record(api().poll('/a'));
      server.reply(1);
      clock.tick(0);
      config.onUnhandledError = null;
      expect(unhandled).toHaveBeenCalledOnceWith(bug);
      expect(sound.values).toEqual([1]);
    });

    it('by another that refreshes and subscribes from its callback', () => {
      let value = 0;
      const poll = () => api().poll(() => of(++value), { key: 'n' });
      let nested: number[] = [];
      poll().subscribe((n) => {
        if (n === 2) {
          api().refresh('n');
          nested = record(poll()).values;
        }
      });
      const other = record(poll());
      clock.tick(5000);
      expect([other.values, nested]).toEqual([
        [1, 2, 3],
        [2, 3],
      ]);
    });
  });

  describe('of a function', () => {
    it('share by key, and only by key', () => {
      const source = jasmine.createSpy().and.returnValue(of(1));
      ['a', 'a', 'b', undefined, undefined].forEach((key) => record(api().poll(source, { key })));
      expect(source).toHaveBeenCalledTimes(4);
      const keyless = api().poll(source);
      [keyless, keyless].forEach(record);
      expect(source).toHaveBeenCalledTimes(6);
    });

    it('stop calling the function of one that has left', () => {
      const first = record(api().poll(() => of('first'), { key: 'k' }));
      const second = record(api().poll(() => of('second'), { key: 'k' }));
      first.leave();
      clock.tick(5000);
      expect(second.values).toEqual(['first', 'second']);
    });
  });

  describe('never include', () => {
    const [A, B] = [new HttpContextToken<unknown>(() => 0), new HttpContextToken<unknown>(() => 0)];
    const context = (token: typeof A, value: unknown) => new HttpContext().set(token, value);
    const pairs: Record<string, Partial<PollRequest>[]> = {
      url: [{}, { url: '/b' }],
      method: [{}, { method: 'GET' }],
      params: [{ params: { a: 1 } }, { params: { a: 2 } }],
      header: [{ headers: { Authorization: 'a' } }, { headers: { Authorization: 'b' } }],
      body: [{ body: { a: 1 } }, { body: { a: 2 } }],
      'type of body': [{ body: '{}' }, { body: {} }],
      FormData: [{ body: new FormData() }, { body: new FormData() }],
      responseType: [{}, { responseType: 'text' }],
      withCredentials: [{}, { withCredentials: true }],
      'context value': [{ context: context(A, 1) }, { context: context(A, '1') }],
      'context object': [{ context: context(A, new Map()) }, { context: context(A, new Map()) }],
      'context token': [{ context: context(A, 1) }, { context: context(B, 1) }],
    };
    for (const [name, pair] of Object.entries(pairs)) {
      it(`one with another ${name}, even under the same key`, () => {
        pair.forEach((part) =>
          record(api().poll({ url: '/a', method: 'POST', ...part }, { key: 'k' })),
        );
        expect(server.open().length).toBe(2);
      });
    }
  });

  it('may write the same request in different ways', () => {
    record(api().poll({ url: '/a', params: { n: 1 }, headers: { a: '1', B: '2' } }));
    record(
      api().poll({
        url: '/a',
        method: 'get',
        params: new HttpParams().set('n', '1'),
        headers: new HttpHeaders({ b: '2', A: '1' }),
      }),
    );
    expect(server.open().length).toBe(1);
  });
});
