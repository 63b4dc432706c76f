import { setPageHidden } from 'ngx-cadence/testing';
import { record, usePolling } from '../../../spec-support/polling';
import { IS_POLL } from '../../http/is-poll';

describe('ApiPolling.operation', () => {
  const { clock, server, api } = usePolling();
  const start = { url: '/api/jobs', body: { size: 3 }, headers: { 'X-Team': 'blue' } };
  const accept = (headers: Record<string, string>) => server.reply({ id: 1 }, headers, 202);
  const urls = () => server.open().map(({ request }) => `${request.method} ${request.url}`);

  it('posts once, then follows Location until the reply is no longer 202, also when hidden', () => {
    const seen = record(api().operation(start));
    setPageHidden(true);
    expect(urls()).toEqual(['POST /api/jobs']);
    expect(server.open()[0].request.context.get(IS_POLL)).toBeFalse();
    accept({ Location: 'jobs/1' });
    expect(urls()).toEqual(['GET /api/jobs/1']);
    const { request } = server.open()[0];
    expect([request.body, request.headers.get('X-Team')]).toEqual([null, 'blue']);
    expect(request.context.get(IS_POLL)).toBeTrue();
    server.reply(null, {}, 202);
    clock.tick(5000);
    server.reply('half', { Location: '/api/jobs/1b' }, 202);
    clock.tick(5000);
    expect(urls()).toEqual(['GET /api/jobs/1b']);
    server.reply('result');
    expect([seen.values, seen.completed, clock.timers()]).toEqual([['half', 'result'], true, 0]);
  });

  it('follows Operation-Location until `until` holds', () => {
    const seen = record(api().operation(start, { until: (status) => status === 'done' }));
    accept({ 'Operation-Location': '/ops/1', Location: '/things/1' });
    expect(urls()).toEqual(['GET /ops/1']);
    server.reply('running');
    clock.tick(5000);
    server.reply('done');
    expect([seen.values, seen.completed]).toEqual([['running', 'done'], true]);
  });

  it('ends at once if the job does', () => {
    const seen = record(api().operation(start));
    server.reply('result', { Location: '/things/1' }, 201);
    expect([seen.values, seen.completed, server.sentAt]).toEqual([['result'], true, [0]]);
  });

  it('waits for the Retry-After of a 202', () => {
    const seen = record(api().operation(start, { interval: 100 }));
    accept({ Location: '/1', 'Retry-After': '2' });
    clock.tick(2000);
    server.reply('half', { 'Retry-After': '3' }, 202);
    clock.tick(3000);
    expect([seen.values, server.sentAt]).toEqual([['half'], [0, 2000, 5000]]);
  });

  for (const [kind, breakIt] of [
    ['http', () => server.fail(503)],
    ['network', () => server.fail(0)],
    ['timeout', () => clock.tick(30_000)],
  ] as const) {
    it(`never sends the start again after a failure of kind ${kind}`, () => {
      const seen = record(api().operation(start, { retry: { when: () => true } }));
      breakIt();
      clock.tick(600_000);
      expect([seen.error.kind, server.sentAt, server.open()]).toEqual([kind, [0], []]);
    });
  }

  it('neither aborts nor repeats the start on a refresh', () => {
    record(api().operation(start));
    api().refresh();
    accept({ Location: '/1' });
    expect([urls(), server.sentAt.length]).toEqual([['GET /1'], 2]);
  });

  it('starts a job for each subscriber, and aborts the start of one that leaves', () => {
    const job = api().operation(start);
    record(job);
    record(job).leave();
    expect([server.sentAt.length, server.open().length]).toEqual([2, 1]);
  });

  it('retries a status request', () => {
    const seen = record(api().operation(start));
    accept({ Location: '/1' });
    server.fail(502);
    clock.tick(1000);
    expect(urls()).toEqual(['GET /1']);
    server.reply('result');
    expect(seen.values).toEqual(['result']);
  });

  it('counts the start towards the deadline', () => {
    const seen = record(api().operation(start, { deadline: 3000 }));
    clock.tick(2000);
    accept({ Location: '/1' });
    clock.tick(1000);
    expect([seen.error.kind, server.open()]).toEqual(['deadline', []]);
  });

  it('fails if `parse` refuses the result', () => {
    const seen = record(api().operation(start, { parse: (body) => JSON.parse(body as string) }));
    server.reply('result');
    expect(seen.error.kind).toBe('validation');
  });

  for (const [name, headers, message] of [
    ['a link to another origin', { Location: 'https://other.test/1' }, 'origin'],
    ['no link', {}, 'no Location'],
    ['Operation-Location without `until`', { 'Operation-Location': '/1' }, 'until'],
  ] as const) {
    it(`fails on ${name}, and says so`, () => {
      const seen = record(api().operation(start));
      accept(headers);
      expect([seen.error.kind, server.sentAt.length]).toEqual(['validation', 1]);
      expect(seen.error.message).toContain(message);
    });
  }

  it('fails on a later link to another origin', () => {
    const seen = record(api().operation(start));
    accept({ Location: '/1' });
    accept({ Location: '//other.test/1' });
    expect(seen.error.kind).toBe('validation');
  });
});
