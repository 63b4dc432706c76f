import { record, usePolling } from '../../spec-support/polling';

const HOUR = 3_600_000;

describe('ApiPolling, after the page has slept', () => {
  const { clock, server, api } = usePolling();
  const isDone = (value: unknown) => value === 'done';

  it('sends a poll that is due within 10 s, with no event', () => {
    record(api().poll('/a', { interval: 300_000 }));
    server.reply(1);
    clock.tick(100);
    clock.jump(HOUR);
    clock.tick(10_000);
    expect(server.sentAt.length).toBe(2);
  });

  it('counts a short sleep towards the interval, and sends no sooner', () => {
    record(api().poll('/a', { interval: 300_000 }));
    server.reply(1);
    clock.jump(100_000);
    clock.tick(200_000);
    expect(server.sentAt).toEqual([0, 200_000]);
  });

  for (const sleep of [20_000, HOUR]) {
    it(`sends a request that hung through ${sleep} ms of sleep again, with no error`, () => {
      const onError = jasmine.createSpy();
      const seen = record(api().watch('/a', { onError, retry: { count: 0 } }));
      clock.jump(sleep);
      clock.tick(10_000);
      expect(server.sentAt.length).toBe(2);
      server.reply(1);
      expect(onError).not.toHaveBeenCalled();
      expect(seen.values.map(({ status }) => status)).toEqual(['loading', 'live']);
    });
  }

  it('sends a request again whose connection broke in the sleep, but reports an answer', () => {
    const seen = record(api().watch('/a'));
    clock.jump(HOUR);
    server.fail(0);
    expect([seen.last.failures, server.open().length]).toEqual([0, 1]);
    clock.jump(HOUR);
    server.fail(503);
    expect(seen.last.error?.status).toBe(503);
  });

  it('reports a server that hangs, although a hidden tab holds up every timer', () => {
    const seen = record(api().watch('/a', { timeout: 1000 }));
    for (let minute = 0; minute < 2; minute++) {
      clock.jump(59_000);
      clock.tick(1000);
    }
    expect([seen.last.error?.kind, server.sentAt.length]).toEqual(['timeout', 2]);
  });

  it('does not start a job twice', () => {
    const seen = record(api().operation({ url: '/jobs' }));
    clock.jump(HOUR);
    clock.tick(10_000);
    server.reply('result');
    expect([seen.values, server.sentAt.length]).toEqual([['result'], 1]);
  });

  describe('past a deadline', () => {
    const oversleep = (interval: number) => {
      const seen = record(api().poll('/a', { deadline: 60_000, interval, until: isDone }));
      server.reply('running');
      clock.jump(HOUR);
      clock.tick(10_000);
      return seen;
    };

    for (const interval of [1000, 50_000, 2 * HOUR]) {
      it(`makes one last attempt, at an interval of ${interval}`, () => {
        const seen = oversleep(interval);
        server.reply('running');
        expect([seen.error?.kind, server.sentAt.length, clock.timers()]).toEqual([
          'deadline',
          2,
          0,
        ]);
      });
    }

    it('finds the job done', () => {
      const seen = oversleep(1000);
      server.reply('done');
      expect([seen.last, seen.completed, clock.timers()]).toEqual(['done', true, 0]);
    });

    it('does not count a reply to a request from before the sleep', () => {
      const seen = record(api().poll('/a', { deadline: 5000, until: isDone }));
      clock.jump(HOUR);
      clock.tick(5000);
      server.reply('running');
      clock.tick(1);
      server.reply('done');
      expect(seen.completed).toBeTrue();
    });

    it('fails all the same if it is paused', () => {
      const seen = record(api().poll('/a', { deadline: 5000, timeout: 1000, paused: () => true }));
      clock.jump(HOUR);
      clock.tick(7000);
      expect([seen.error?.kind, server.sentAt]).toEqual(['deadline', []]);
    });
  });

  it('keeps a deadline that comes long after a sleep', () => {
    const seen = record(api().poll('/a', { deadline: 60_000 }));
    server.reply(1);
    clock.jump(10_000);
    server.serve(49_000, () => server.reply(1));
    expect(seen.error).toBeUndefined();
    clock.tick(1000);
    expect(seen.error?.kind).toBe('deadline');
  });
});
