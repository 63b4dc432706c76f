import { record, usePolling } from '../../../spec-support/polling';
import { PollOptions } from '../poll-options';

describe('polls in an outage', () => {
  const { clock, server, api } = usePolling();

  /** A poll that fails once, and would then wait for 30 s. */
  function failing(url: string, headers?: Record<string, string>, options?: PollOptions<unknown>) {
    const seen = record(api().watch(url, { retry: { delay: 30_000 }, ...options }));
    server.fail(503, headers);
    return () => seen.last.nextAt! - Date.now();
  }
  function recover() {
    record(api().poll('/scout'));
    server.fail(503);
    clock.tick(1000);
    server.reply(1);
  }

  it('try again within half their interval once another of their origin is back', () => {
    const waits = [failing('/a'), failing('/b', {}, { interval: 20_000 })];
    recover();
    expect(waits.map((wait) => Math.round(wait()))).toEqual([2500, 10_000]);
  });

  it("keep to a server's wait, and to the backoff of another origin", () => {
    const waits = [failing('/a', { 'Retry-After': '20' }), failing('https://other.test/a')];
    recover();
    expect(waits.map((wait) => wait())).toEqual([19_000, 29_000]);
  });

  it('are not woken by a poll that never failed', () => {
    const wait = failing('/broken');
    record(api().poll('/healthy'));
    server.serve(10_000, () => server.reply(1));
    expect(wait()).toBe(20_000);
  });

  it('go back to their backoff if they fail again', () => {
    const wait = failing('/a', {}, { interval: 2000 });
    recover();
    clock.tick(1000);
    server.fail(503);
    expect(wait()).toBe(30_000);
  });

  it('send no more than in health once the backoff is at its cap', () => {
    (Math.random as jasmine.Spy).and.returnValue(0);
    record(api().poll('/a', { interval: 60_000 }));
    server.serve(1_800_000, () => server.fail(503), 500);
    expect(server.sentAt.filter((at) => at > 600_000).length).toBe(20);
  });
});
