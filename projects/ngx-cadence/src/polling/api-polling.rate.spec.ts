import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BehaviorSubject, Subject } from 'rxjs';
import { record, usePolling } from '../../spec-support/polling';

describe('a live interval', () => {
  const { clock, server, api } = usePolling();

  function bySignal(ms: number) {
    const rate = signal(ms);
    return { interval: rate, set: (next: number) => (rate.set(next), TestBed.tick()) };
  }
  const kinds = {
    'a signal': bySignal,
    'a function that reads a signal': (ms: number) => {
      const { interval, set } = bySignal(ms);
      return { interval: () => interval(), set };
    },
    'an Observable': (ms: number) => {
      const interval = new BehaviorSubject(ms);
      return { interval, set: (next: number) => interval.next(next) };
    },
  };

  for (const [name, make] of Object.entries(kinds)) {
    describe(`from ${name}`, () => {
      function start(ms: number, headers?: Record<string, string>) {
        const { interval, set } = make(ms);
        const seen = record(api().watch('/a', { interval }));
        server.reply(1, headers);
        return { seen, set };
      }

      it('counts a change from the last reply', () => {
        const { set } = start(60_000);
        clock.tick(400);
        set(1000);
        clock.tick(600);
        server.reply(2);
        clock.tick(400);
        set(3000);
        clock.tick(10_000);
        expect(server.sentAt).toEqual([0, 1000, 4000]);
      });

      it('turns off, and sends at once when it is turned on late', () => {
        const { seen, set } = start(1000);
        set(Infinity);
        expect([seen.last.nextAt, clock.timers()]).toEqual([undefined, 0]);
        clock.tick(60_000);
        set(1000);
        expect(server.sentAt).toEqual([0, 60_000]);
      });

      it("does not cut a server's wait short", () => {
        const { set } = start(60_000, { 'X-Poll-Interval': '20' });
        set(1000);
        clock.tick(20_000);
        expect(server.sentAt).toEqual([0, 20_000]);
      });

      it('fails its subscriber with a rate that is none', () => {
        const { seen, set } = start(1000);
        set(NaN);
        expect([seen.last.status, seen.last.error?.cause]).toEqual([
          'failed',
          jasmine.any(RangeError),
        ]);
      });

      it('does nothing after its subscriber has left', () => {
        const { seen, set } = start(60_000);
        seen.leave();
        set(0);
        clock.tick(100);
        expect([server.sentAt, clock.timers()]).toEqual([[0], 0]);
      });
    });
  }

  it('is the default until an Observable has emitted, which it then lets go', () => {
    const interval = new Subject<number>();
    const seen = record(api().poll('/a', { interval }));
    server.serve(5000, () => server.reply(1));
    seen.leave();
    expect([server.sentAt, interval.observed]).toEqual([[0, 5000], false]);
  });

  it('is told how many replies in a row were equal', () => {
    const replies = ['a', 'a', 'a', 'b', 'b'];
    record(api().poll('/a', { interval: (_, { unchanged }) => 1000 * 2 ** unchanged }));
    server.serve(8000, () => server.reply(replies.shift()));
    expect(server.sentAt).toEqual([0, 1000, 3000, 7000, 8000]);
  });
});
