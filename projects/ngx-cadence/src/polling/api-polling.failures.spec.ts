import { HttpErrorResponse, HttpHeaders } from '@angular/common/http';
import { setPageHidden } from 'ngx-cadence/testing';
import { throwError } from 'rxjs';
import { record, usePolling } from '../../spec-support/polling';
import { ApiError } from '../http/api-error';

describe('a poll that fails', () => {
  const { clock, server, api } = usePolling();
  const gaps = () => server.sentAt.slice(1).map((time, index) => time - server.sentAt[index]);

  for (const [name, kind, breakIt] of [
    ['one 500', 'http', () => server.fail(500)],
    ['a dropped connection', 'network', () => server.fail(0)],
    ['a request that never ends', 'timeout', () => clock.tick(30_000)],
  ] as const) {
    it(`keeps its value, reports and goes on after ${name}`, () => {
      const onError = jasmine.createSpy();
      const values = record(api().poll('/a', { onError }));
      const states = record(api().watch('/a'));
      server.reply(1);
      clock.tick(5000);
      breakIt();
      expect(server.open()).toEqual([]);
      expect(onError).toHaveBeenCalledOnceWith(jasmine.objectContaining({ kind, attempts: 1 }));
      expect([states.last.status, states.last.value]).toEqual(['retrying', 1]);
      clock.tick(1000);
      server.reply(2);
      expect([values.values, values.error]).toEqual([[1, 2], undefined]);
      expect([states.last.error, states.last.failures]).toEqual([undefined, 0]);
    });
  }

  for (const [status, headers] of [
    [408],
    [425],
    [429],
    [503],
    [403, { 'X-RateLimit-Remaining': '0' }],
    [403, { 'Retry-After': '1' }],
  ] as const) {
    it(`retries a ${status} ${JSON.stringify(headers ?? '')}`, () => {
      record(api().poll('/a'));
      server.fail(status, headers);
      clock.tick(1000);
      expect(server.sentAt).toEqual([0, 1000]);
    });
  }

  for (const [status, headers] of [
    [400],
    [401],
    [403, { 'X-RateLimit-Remaining': '7', 'X-Poll-Interval': '1' }],
    [404],
  ] as const) {
    it(`gives one error and no more requests for a ${status}`, () => {
      const seen = record(api().poll('/a'));
      server.fail(status, headers);
      clock.tick(600_000);
      expect(seen.error).toBeInstanceOf(ApiError);
      expect([seen.error.status, server.sentAt, clock.timers()]).toEqual([status, [0], 0]);
    });
  }

  it("treats a function source's HTTP errors like its own", () => {
    const headers = new HttpHeaders({ 'Retry-After': '9' });
    const errors = [
      new HttpErrorResponse({ status: 429, headers }),
      new HttpErrorResponse({ status: 401 }),
    ];
    const seen = record(api().poll(() => throwError(() => errors.shift())));
    clock.tick(8999);
    expect(seen.error).toBeUndefined();
    clock.tick(1);
    expect(seen.error.status).toBe(401);
  });

  it('lets `retry.when` choose what to retry', () => {
    const seen = record(api().poll('/a', { retry: { when: ({ status }) => status === 404 } }));
    server.fail(404);
    clock.tick(1000);
    server.fail(500);
    expect(seen.error.status).toBe(500);
  });

  describe('backs off', () => {
    for (const [name, options, expected] of [
      ['up to 30 s with a given delay', { retry: { delay: 1000 } }, [1, 2, 4, 8, 16, 30, 30]],
      ['up to a longer interval', { interval: 60_000 }, [1, 2, 4, 8, 16, 32, 60, 60]],
      ['up to 30 s at an interval of Infinity', { interval: Infinity }, [1, 2, 4, 8, 16, 30, 30]],
      ['up to a given maxDelay', { interval: 60_000, retry: { maxDelay: 3000 } }, [1, 2, 3, 3]],
    ] as const) {
      it(name, () => {
        record(api().poll('/a', options));
        server.serve(200_000, () => server.fail(500), 1000);
        expect(gaps().slice(0, expected.length)).toEqual(expected.map((s) => s * 1000));
      });
    }

    it('to fewer requests in five minutes than when healthy, at the shortest jitter too', () => {
      (Math.random as jasmine.Spy).and.returnValue(0);
      record(api().poll('/a'));
      server.serve(300_000, () => server.fail(503), 500);
      expect(gaps().slice(0, 5)).toEqual([500, 1000, 2000, 2500, 3125]);
      expect(server.sentAt.length).toBeLessThan(300_000 / 5000 / 2);
    });

    it('by a wait of its own for each client, so that they come back spread out', () => {
      let draws = 0;
      (Math.random as jasmine.Spy).and.callFake(() => (draws++ * 0.618) % 1);
      const clients = Array.from({ length: 50 }, (_, id) => record(api().watch(`/${id}`)));
      server.open().forEach((request) => request.error(new ProgressEvent('error')));
      const waits = clients.map(({ last }) => last.nextAt! - Date.now());
      expect(new Set(waits).size).toBeGreaterThan(40);
      expect(waits.filter((wait) => wait < 500 || wait > 1000)).toEqual([]);
    });
  });

  describe("takes the server's word", () => {
    it('on a 429 with Retry-After', () => {
      record(api().poll('/a', { interval: 100 }));
      server.fail(429, { 'Retry-After': '3' });
      clock.tick(3000);
      expect(server.sentAt).toEqual([0, 3000]);
    });

    it('on a 200 with X-Poll-Interval, for that wait only', () => {
      record(api().poll('/a'));
      server.reply(1, { 'X-Poll-Interval': '60' });
      server.serve(65_000, () => server.reply(1), 1000);
      expect(server.sentAt).toEqual([0, 60_000, 65_000]);
    });

    it('only to wait longer', () => {
      record(api().poll('/a'));
      server.reply(1, { 'X-Poll-Interval': '1' });
      clock.tick(5000);
      expect(server.sentAt).toEqual([0, 5000]);
    });

    it('over a new subscriber and a return to the tab, but not over refresh', () => {
      record(api().poll('/a'));
      server.fail(429, { 'Retry-After': '60' });
      record(api().poll('/a', { interval: 1, retry: { delay: 1 } }));
      setPageHidden(true);
      clock.tick(30_000);
      setPageHidden(false);
      api().refresh();
      expect(server.sentAt).toEqual([0, 30_000]);
    });

    it('when everyone leaves and comes back during a Retry-After', () => {
      const first = record(api().poll('/a'));
      server.fail(429, { 'Retry-After': '60' });
      first.leave();
      clock.tick(10_000);
      record(api().poll('/a')).leave();
      const { last } = record(api().watch('/a'));
      expect([last.status, last.nextAt]).toEqual(['loading', Date.now() + 50_000]);
      clock.tick(50_000);
      expect(server.sentAt).toEqual([0, 60_000]);
    });

    it('but forgets it for a key that was refreshed while nobody polled', () => {
      const first = record(api().poll('/a'));
      server.fail(429, { 'Retry-After': '60' });
      first.leave();
      api().refresh('/a');
      record(api().poll('/a'));
      expect(server.sentAt).toEqual([0, 0]);
    });
  });

  describe('for good', () => {
    it('leaves a watch open, and a refresh revives it with fresh retries', () => {
      const seen = record(api().watch('/a', { retry: { count: 1 } }));
      server.reply(1);
      server.serve(60_000, () => server.fail(500));
      expect(seen.last).toEqual(
        jasmine.objectContaining({ status: 'failed', value: 1, failures: 2, nextAt: undefined }),
      );
      expect([seen.error, seen.completed, clock.timers()]).toEqual([undefined, false, 0]);
      api().refresh('/a');
      expect(seen.last.status).toBe('loading');
      server.fail(500);
      clock.tick(1000);
      server.reply(2);
      expect([seen.last.status, seen.last.value]).toEqual(['live', 2]);
    });

    it("gives a new subscriber a request of its own, and not the last session's value", () => {
      record(api().watch('/a'));
      server.reply('theirs');
      clock.tick(5000);
      server.fail(401);
      const seen = record(api().poll('/a'));
      server.reply('mine');
      expect(seen.values).toEqual(['mine']);
    });
  });

  describe('its deadline', () => {
    it('aborts the request under way, also in a hidden tab', () => {
      const seen = record(api().poll('/job', { until: () => false, deadline: 12_000 }));
      setPageHidden(true);
      server.serve(5000, () => server.reply('running'));
      clock.tick(7000);
      expect(server.sentAt).toEqual([0, 5000, 10_000]);
      expect([seen.error.kind, server.open(), clock.timers()]).toEqual(['deadline', [], 0]);
    });

    it('starts again when a refresh revives a watch', () => {
      const seen = record(api().watch('/job', { deadline: 1000 }));
      clock.tick(1000);
      api().refresh();
      clock.tick(999);
      expect(seen.last.status).toBe('loading');
      clock.tick(1);
      expect([seen.last.status, seen.last.error?.kind]).toEqual(['failed', 'deadline']);
    });
  });

  it('skips and reports a value that `parse` refuses, at the usual pace', () => {
    const onError = jasmine.createSpy();
    const parse = (body: any) => body.name.toUpperCase();
    const values = record(api().poll('/a', { parse, onError }));
    const states = record(api().watch('/a', { parse }));
    const bodies = [{ name: 'a' }, {}, {}];
    server.serve(10_000, () => server.reply(bodies.shift()));
    expect(states.last).toEqual(
      jasmine.objectContaining({ status: 'retrying', value: 'A', failures: 2 }),
    );
    expect(onError.calls.allArgs().map(([error]) => error.kind)).toEqual([
      'validation',
      'validation',
    ]);
    expect(onError.calls.argsFor(0)[0].cause).toBeInstanceOf(TypeError);
    clock.tick(5000);
    server.reply({ name: 'b' });
    expect([values.values, states.last.error]).toEqual([['A', 'B'], undefined]);
  });

  it('refuses text that fetch may have garbled, and takes ASCII in any charset', () => {
    const latin1 = { 'Content-Type': 'application/json; charset=ISO-8859-1' };
    const seen = record(api().watch('/a'));
    server.reply({ name: 'Zoe' }, latin1);
    clock.tick(5000);
    server.reply({ name: 'Zo\ufffd' }, latin1);
    expect([seen.last.value, seen.last.error?.kind]).toEqual([{ name: 'Zoe' }, 'parse']);
    expect(seen.last.error?.message).toContain('charset');
    clock.tick(1000);
    server.reply({ name: 'Zoë' }, { 'Content-Type': 'application/json; charset="UTF-8"' });
    expect(seen.last.value).toEqual({ name: 'Zoë' });
  });

  it('warns once for each run of failures, unless it has an onError', () => {
    record(api().poll('/a'));
    record(api().poll('/a'));
    server.serve(3000, () => server.fail(500));
    expect(console.warn).toHaveBeenCalledTimes(1);
    server.serve(4000, () => server.reply(1));
    server.serve(6000, () => server.fail(500));
    expect(console.warn).toHaveBeenCalledTimes(2);
    record(api().poll(() => throwError(() => 'no'), { onError: () => undefined }));
    expect(console.warn).toHaveBeenCalledTimes(2);
  });
});
