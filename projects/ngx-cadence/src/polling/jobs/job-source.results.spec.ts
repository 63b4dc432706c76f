import { HttpHeaders, HttpResponse } from '@angular/common/http';
import { record, usePolling } from '../../../spec-support/polling';
import type { PollOptions } from '../poll-options';

describe('ApiPolling.operation ends in the true result or an error', () => {
  const { clock, server, api } = usePolling();
  const [running, done] = [{ status: 'running' }, { status: 'done' }];
  const until = ({ status }: any) => status !== 'running';
  const isDone = ({ status }: any) => status === 'done';
  const urls = () => server.open().map(({ request }) => request.urlWithParams);
  const start = (options?: PollOptions<unknown>) =>
    record(api().operation({ url: '/jobs' }, { interval: 1000, ...options }));
  const accepted = (options?: PollOptions<unknown>) => {
    const seen = start(options);
    server.reply(null, { Location: '/jobs/1' }, 202);
    return seen;
  };
  const text = (status: number, headers?: Record<string, string>) =>
    server.take().error(new ProgressEvent('not JSON'), { status, headers });
  const replyFrom = (url: string, body: unknown, more?: object) => {
    const request = server.take();
    request.event(new HttpResponse({ url, body, ...more }));
    // `flush` cannot say which URL answered.
    request['observer'].complete();
  };

  describe('with `until`', () => {
    it('goes on while a Location says 200 and running', () => {
      const seen = accepted({ until });
      server.reply(running);
      expect(seen.completed).toBeFalse();
      clock.tick(1000);
      server.reply(done, { Location: 'https://files.test/1' }, 201);
      expect([seen.values, seen.completed]).toEqual([[running, done], true]);
    });

    for (const body of [{ done: false }, null]) {
      it(`fails if the start says ${JSON.stringify(body)} and has no link`, () => {
        const seen = start({ until: ({ done }: any) => done });
        server.reply(body);
        expect([seen.error?.kind, seen.completed]).toEqual(['validation', false]);
        expect(seen.error?.message).toMatch(/link.*`poll` with `until`/);
      });
    }

    it("follows a 201's Location unless its body is the end", () => {
      const slow = start({ until });
      server.reply(running, { Location: '/jobs/1' }, 201);
      clock.tick(1000);
      expect(urls()).toEqual(['/jobs/1']);
      server.reply(done);
      const quick = start({ until });
      server.reply(done, { Location: 'https://files.test/1' }, 201);
      expect([slow.values, quick.values, quick.completed]).toEqual([[running, done], [done], true]);
    });

    it('fails if a running job can be followed only to another origin', () => {
      const seen = start({ until });
      server.reply(running, { Location: 'https://other.test/1' }, 201);
      clock.tick(1000);
      expect([seen.error?.message, urls()]).toEqual([jasmine.stringContaining('origin'), []]);
    });

    it('takes Azure-AsyncOperation before Location, and follows it when it changes', () => {
      const seen = start({ until });
      server.reply({ id: 1 }, { 'Azure-AsyncOperation': '/ops/1', Location: '/things/1' }, 201);
      expect(urls()).toEqual(['/ops/1']);
      server.reply(running, { 'Azure-AsyncOperation': '/ops/2', Location: '/things/1' });
      clock.tick(1000);
      expect(urls()).toEqual(['/ops/2']);
      server.reply(done);
      expect([seen.values, seen.completed]).toEqual([[running, done], true]);
    });

    it('passes over a 204, unless `until` holds for null', () => {
      const seen = accepted({ until });
      server.reply(null, {}, 204);
      expect([seen.values, seen.error, seen.completed]).toEqual([[], undefined, false]);
      seen.leave();
      const removal = accepted({ until: (value) => value === null });
      server.reply(null, {}, 204);
      expect([removal.values, removal.completed]).toEqual([[null], true]);
    });
  });

  it('does not take a 201 with Operation-Location for the result, without `until`', () => {
    const seen = start();
    server.reply(running, { 'Operation-Location': '/ops/1' }, 201);
    expect([seen.values, seen.error?.message]).toEqual([[], jasmine.stringContaining('`until`')]);
  });

  describe('after a redirect', () => {
    for (const redirected of [true, undefined]) {
      it(`has the result, whatever \`until\` would say (redirected: ${redirected})`, () => {
        const seen = accepted({ until: ({ status }: any) => status.startsWith('done') });
        server.reply(running);
        clock.tick(1000);
        replyFrom(`${location.origin}/reports/1`, { rows: 3 }, { redirected });
        expect([seen.last, seen.completed]).toEqual([{ rows: 3 }, true]);
      });

      it(`goes on if it led to a status with the same fields (redirected: ${redirected})`, () => {
        const seen = accepted({ until: isDone });
        server.reply({ status: 'running', percent: 1 });
        for (const body of [
          { percent: 2, status: 'running' },
          { status: 'done', percent: 100 },
        ]) {
          clock.tick(1000);
          expect(urls()).toEqual(['/jobs/1']);
          replyFrom(`${location.origin}/v2/jobs/1`, body, { redirected });
        }
        expect([seen.values.length, seen.completed]).toEqual([3, true]);
      });

      it(`goes on if the first status has the start's fields (redirected: ${redirected})`, () => {
        const seen = start({ until: isDone });
        server.reply(running, { Location: '/jobs/1' }, 202);
        replyFrom(`${location.origin}/v2/ops/1`, running, { redirected });
        expect([seen.values, seen.completed]).toEqual([[running], false]);
      });

      for (const [body, warns] of [
        [{ ...running, percent: 2 }, true],
        [{ ...done, rows: 3 }, false],
        [{ rows: 3 }, false],
      ] as const) {
        const verb = warns ? 'warns' : 'does not warn';
        it(`${verb} of the result ${JSON.stringify(body)} (redirected: ${redirected})`, () => {
          const seen = accepted({ until: isDone });
          server.reply(running);
          clock.tick(1000);
          replyFrom(`${location.origin}/v2/ops/1`, body, { redirected });
          expect(seen.completed).toBeTrue();
          expect((console.warn as jasmine.Spy).calls.allArgs().flat()).toEqual(
            warns ? [jasmine.stringContaining('looks like a status')] : [],
          );
        });
      }

      it(`goes on if it only added a slash, or led to a 202 (redirected: ${redirected})`, () => {
        const seen = accepted({ until: isDone });
        replyFrom(`${location.origin}/jobs/1/`, running, { redirected });
        clock.tick(1000);
        replyFrom(`${location.origin}/queue/1`, running, { redirected, status: 202 });
        clock.tick(1000);
        server.reply(running);
        expect(seen.completed).toBeFalse();
      });
    }

    for (const [name, rewrite] of [
      ['a base path', (path: string) => `/api${path}`],
      ['a suffix', (path: string) => `${path}.json`],
    ] as const) {
      it(`tells it from an interceptor that adds ${name}, under XHR`, () => {
        const seen = start({ until: isDone });
        const headers = new HttpHeaders({ Location: '/jobs/1' });
        replyFrom(location.origin + rewrite('/jobs'), null, { status: 202, headers });
        replyFrom(location.origin + rewrite('/jobs/1'), running);
        expect(seen.completed).toBeFalse();
        clock.tick(1000);
        replyFrom(location.origin + rewrite('/reports/1'), { rows: 3 });
        expect([seen.last, seen.completed]).toEqual([{ rows: 3 }, true]);
      });
    }
  });

  describe('with a body that is not JSON', () => {
    it('follows the link of a 202, and waits through any number of them', () => {
      const seen = start();
      text(202, { Location: '/jobs/1' });
      server.serve(5000, () => text(202));
      clock.tick(1000);
      server.reply(done);
      expect([seen.values, seen.completed]).toEqual([[done], true]);
      expect(console.warn).not.toHaveBeenCalled();
    });

    it("fails with kind 'parse' if that is the start's result", () => {
      const seen = start();
      text(200);
      expect([seen.error?.kind, server.sentAt]).toEqual(['parse', [0]]);
    });
  });

  describe('when the status URL fails', () => {
    for (const [name, answer, kind] of [
      ['500', () => server.fail(500), 'http'],
      ['501', () => server.fail(501), 'http'],
      ['unreadable body', () => text(200), 'parse'],
    ] as const) {
      it(`ends at the third ${name} in a row`, () => {
        const seen = accepted();
        server.serve(60_000, answer, 1000);
        expect([seen.error?.kind, seen.error?.attempts, clock.timers()]).toEqual([kind, 3, 0]);
      });
    }

    it('rides out outages, and 500s that are not three in a row', () => {
      const seen = accepted();
      for (const status of [500, 500, 202, 500, 500, 503, 500, 0, 429, 502, 504, 522, 500, 500]) {
        server.fail(status);
        while (!server.open().length && !seen.error) {
          clock.tick(1000);
        }
      }
      server.reply(done);
      expect([seen.values, seen.completed]).toEqual([[done], true]);
    });

    for (const [retry, attempts] of [
      [{ count: 5 }, 6],
      [{ when: ({ attempts }: { attempts: number }) => attempts < 7 }, 7],
      [{ delay: 100 }, 3],
    ] as const) {
      it(`makes ${attempts} attempts with the caller's retry.${Object.keys(retry)}`, () => {
        const seen = accepted({ retry });
        server.serve(120_000, () => server.fail(500), 1000);
        expect(seen.error?.attempts).toBe(attempts);
      });
    }
  });

  it("keeps the start's conditions with the start, and its credentials for the status", () => {
    const ofStart = `If-Match if-none-match If-Unmodified-Since Range Prefer Content-Type
      Content-Digest Idempotency-Key Repeatability-Request-ID X-HTTP-Method-Override`.split(/\s+/);
    const names = [...ofStart, 'Authorization', 'X-Team'];
    const headers = Object.fromEntries(names.map((name) => [name, 'x']));
    const params = { dry: false };
    record(api().operation({ url: '/jobs', headers, params, body: {}, credentials: 'include' }));
    expect(server.open()[0].request.headers.keys()).toEqual(names);
    server.reply(null, { Location: '/jobs/1' }, 202);
    const { request } = server.take();
    expect(names.filter((name) => request.headers.has(name))).toEqual(['Authorization', 'X-Team']);
    expect([request.urlWithParams, request.credentials]).toEqual(['/jobs/1', 'include']);
  });
});
