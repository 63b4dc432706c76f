import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Subject } from 'rxjs';
import { record, usePolling } from '../../spec-support/polling';
import { injectPoll } from './inject-poll';
import { PollOptions } from './poll-options';

const onError = () => undefined;
const refuseBad = (body: unknown) => {
  if (body === 'bad') {
    throw new Error('bad');
  }
  return body;
};

describe('a subscriber that was told of a failure', () => {
  const { clock, server, api } = usePolling();
  const play = (...replies: unknown[]) => {
    for (const reply of replies) {
      if (reply === 503) {
        server.fail(503);
      } else {
        server.reply(reply);
      }
      clock.tick(5000);
    }
  };

  it('gets the next good value once, even if it is equal, and no other subscriber does', () => {
    const told = [record(api().poll('/a', { onError })), record(api().poll('/a', { onError }))];
    const other = record(api().poll('/a'));
    play('log', 503, 503, 'log', 'log');
    expect(told.map(({ values }) => values)).toEqual([
      ['log', 'log'],
      ['log', 'log'],
    ]);
    expect(other.values).toEqual(['log']);
  });

  it('gets it after a reply that parse refused, whatever `equal` says', () => {
    const seen = record(api().poll('/a', { onError, parse: refuseBad, equal: () => true }));
    play('one', 'bad', 'two', 'three');
    expect(seen.values).toEqual(['one', 'two']);
  });

  it('does not take that value for a change of the data', () => {
    const interval = jasmine.createSpy().and.returnValue(5000);
    record(api().poll('/a', { onError, interval }));
    play('log', 503, 'log');
    expect(interval.calls.mostRecent().args).toEqual(['log', { unchanged: 1 }]);
  });
});

describe('a reply that parse refuses', () => {
  const { clock, server, api } = usePolling();

  it('is followed by a wait of at least retry.delay', () => {
    record(api().poll('/a', { interval: 0, parse: refuseBad, onError }));
    server.serve(3000, () => server.reply('bad'));
    expect(server.sentAt).toEqual([0, 1000, 2000, 3000]);
  });

  it('counts towards retry.count with failed requests, until a good value or a refresh', () => {
    const seen = record(api().watch('/a', { parse: refuseBad, retry: { count: 2 } }));
    const after = (answer: () => void) => {
      clock.tick(5000);
      answer();
      return seen.last.status;
    };
    const bad = () => server.reply('bad');
    const down = () => server.fail(503);
    const good = () => server.reply('good');
    expect([bad, down, good, down, bad, down].map(after)).toEqual([
      ...['retrying', 'retrying', 'live'],
      ...['retrying', 'retrying', 'failed'],
    ] as never[]);
    void api().refresh();
    expect([bad, bad, bad].map(after)).toEqual(['retrying', 'retrying', 'failed']);
    expect(seen.last.error?.kind).toBe('validation');
  });
});

describe('the default backoff', () => {
  const { server, api } = usePolling();
  const waitsOf = (options: PollOptions<unknown>, count: number) => {
    const seen = record(api().watch('/a', options));
    const waits: number[] = [];
    while (waits.length < count) {
      server.fail(503);
      waits.push(seen.last.nextAt! - Date.now());
      jasmine.clock().tick(waits.at(-1)!);
    }
    return waits;
  };

  it('doubles up to the interval, and then grows by a quarter to the cap', () => {
    expect(waitsOf({}, 14)).toEqual([
      1000, 2000, 4000, 5000, 6250, 7812, 9766, 12207, 15259, 19073, 23842, 29802, 30000, 30000,
    ]);
  });

  it('starts from a second if the interval is shorter', () => {
    expect(waitsOf({ interval: 0 }, 3)).toEqual([1000, 1250, 1562]);
  });

  for (const options of [
    { retry: { delay: 1000 } },
    { retry: { maxDelay: 30_000 } },
    { retry: { jitter: false } },
    { interval: Infinity },
  ]) {
    it(`doubles all the way with ${JSON.stringify(options)}`, () => {
      expect(waitsOf(options, 6)).toEqual([1000, 2000, 4000, 8000, 16000, 30000]);
    });
  }
});

describe('a callback that throws', () => {
  const { server, api } = usePolling();
  const bug = new Error('bug');
  const throwBug = () => {
    throw bug;
  };

  it('ends a poll with its own error, also if it was told of a final failure', () => {
    const seen = record(api().poll('/a', { onError: throwBug }));
    server.fail(401);
    expect(seen.error).toBe(bug);
  });

  it("reaches Angular's ErrorHandler from a stream of states, which never errors", async () => {
    const handleError = spyOn(TestBed.inject(ErrorHandler), 'handleError');
    const seen = record(api().watch('/a', { onError: throwBug }));
    server.fail(401);
    expect([seen.last.status, seen.last.error?.cause]).toEqual(['failed', bug]);
    await Promise.resolve();
    expect(handleError).toHaveBeenCalledOnceWith(bug);
  });
});

describe('the warning to set onError', () => {
  const { server, api } = usePolling();
  const start = () => {
    const poll = TestBed.runInInjectionContext(() => injectPoll(() => '/a'));
    TestBed.tick();
    return poll;
  };
  const cases: [string, number, number, () => unknown][] = [
    ['a poll that retries in silence', 503, 1, () => record(api().poll('/a'))],
    ['an injectPoll of which only the value is read', 404, 1, () => start().value()],
    ['a failure that ends a poll', 404, 0, () => record(api().poll('/a'))],
    ['a watch', 503, 0, () => record(api().watch('/a'))],
    ['an injectPoll whose error is read', 503, 0, () => start().error()],
    [
      'a poll that shares its loop with one that has onError',
      503,
      0,
      () => [record(api().poll('/a')), record(api().poll('/a', { onError }))],
    ],
  ];

  for (const [what, status, count, subscribe] of cases) {
    it(`${count ? 'comes' : 'does not come'} for ${what}`, async () => {
      subscribe();
      server.fail(status);
      await Promise.resolve();
      expect(console.warn).toHaveBeenCalledTimes(count);
    });
  }

  it('comes for a stream whose failure shows in no state', () => {
    const refreshOn = new Subject();
    record(api().watch('/a', { refreshOn }));
    refreshOn.error(new Error('closed'));
    expect(console.warn).toHaveBeenCalledTimes(1);
  });
});
