import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { setPageHidden, setPageOffline } from 'ngx-cadence/testing';
import { BehaviorSubject, of, Subject } from 'rxjs';
import { record, usePolling } from '../../spec-support/polling';
import { ApiPolling } from './api-polling';

const HOUR = 3_600_000;

describe('a poll at rest', () => {
  const { clock, server, api } = usePolling();

  describe('in a hidden tab', () => {
    it('makes its first request, pauses, and fetches at once on return', () => {
      setPageHidden(true);
      const seen = record(api().watch('/a'));
      expect(seen.last.status).toBe('loading');
      server.reply(1);
      clock.tick(60_000);
      expect([seen.last.status, seen.last.value, seen.last.nextAt]).toEqual([
        'paused',
        1,
        undefined,
      ]);
      setPageHidden(false);
      expect(server.sentAt).toEqual([0, 60_000]);
    });

    it('keeps its schedule on a return before a poll is due', () => {
      record(api().poll('/a'));
      server.reply(1);
      setPageHidden(true);
      clock.tick(2000);
      setPageHidden(false);
      clock.tick(3000);
      expect(server.sentAt).toEqual([0, 5000]);
    });

    it("goes on with 'continue'", () => {
      setPageHidden(true);
      record(api().poll('/a', { whenHidden: 'continue' }));
      server.serve(10_000, () => server.reply(1));
      expect(server.sentAt).toEqual([0, 5000, 10_000]);
    });

    it('slows down to a number, and never speeds up to one', () => {
      record(api().poll('/a', { whenHidden: 20_000 }));
      record(api().poll('/a', { whenHidden: 1000, interval: 30_000 }));
      setPageHidden(true);
      server.serve(30_000, () => server.reply(1));
      setPageHidden(false);
      expect(server.sentAt).toEqual([0, 20_000, 30_000]);
    });
  });

  describe('offline', () => {
    it('keeps bringing values while the network works', () => {
      setPageOffline(true);
      let value = 0;
      const seen = record(api().poll('/a'));
      server.serve(10_000, () => server.reply(++value));
      expect(seen.values).toEqual([1, 2, 3]);
    });

    it('ends a backoff when the browser comes online, and only that one', () => {
      setPageOffline(true);
      record(api().poll('/a'));
      server.serve(3500, () => server.fail(0));
      setPageOffline(false);
      server.serve(8000, () => server.fail(0));
      expect(server.sentAt).toEqual([0, 1000, 3000, 3500, 8500]);
    });

    it('ends neither an interval nor a Retry-After', () => {
      const flap = () => [true, false].forEach(setPageOffline);
      record(api().poll('/a'));
      server.reply(1);
      flap();
      clock.tick(5000);
      server.fail(503, { 'Retry-After': '10' });
      flap();
      clock.tick(10_000);
      expect(server.sentAt).toEqual([0, 5000, 15_000]);
    });
  });

  describe('when the clock jumps', () => {
    it('polls once on waking after an hour', () => {
      record(api().poll('/a'));
      server.reply(1);
      setPageHidden(true);
      clock.jump(HOUR);
      setPageHidden(false);
      server.serve(5000, () => server.reply(1));
      expect(server.sentAt).toEqual([0, 0, 5000]);
    });

    it('does not stall when the system clock is set back', () => {
      record(api().poll('/a'));
      server.reply(1);
      clock.tick(2000);
      clock.jump(-HOUR);
      setPageHidden(true);
      setPageHidden(false);
      server.serve(8000, () => server.reply(1));
      expect(server.sentAt).toEqual([0, 5000, 10_000]);
    });
  });

  describe('with `paused`', () => {
    it('sends nothing while paused from the start', () => {
      const paused = new BehaviorSubject(true);
      const seen = record(api().watch('/a', { paused }));
      clock.tick(60_000);
      expect(seen.values.map(({ status }) => status)).toEqual(['paused']);
      paused.next(false);
      expect(server.sentAt).toEqual([60_000]);
    });

    it('follows a signal, and lets go of it', () => {
      const source = signal(true);
      const paused = jasmine.createSpy().and.callFake(source);
      const seen = record(api().watch('/a', { paused: paused as any }));
      TestBed.tick();
      source.set(false);
      TestBed.tick();
      server.reply(1);
      source.set(true);
      clock.tick(60_000);
      expect([seen.last.status, server.sentAt]).toEqual(['paused', [0]]);
      seen.leave();
      paused.calls.reset();
      source.set(false);
      TestBed.tick();
      expect(paused).not.toHaveBeenCalled();
    });

    it("holds others' values back, and gives the latest on resuming", () => {
      const paused = new Subject<boolean>();
      const seen = record(api().poll('/a', { paused, interval: 100 }));
      record(api().poll('/a', { interval: 1000 }));
      let value = 1;
      server.reply(value);
      paused.next(true);
      server.serve(2000, () => server.reply(++value));
      expect([seen.values, server.sentAt]).toEqual([[1], [0, 1000, 2000]]);
      paused.next(false);
      expect(seen.values).toEqual([1, 3]);
    });

    it('still answers a refresh, once', () => {
      const seen = record(api().poll('/a', { paused: of(true) }));
      api().refresh('/a');
      server.reply(1);
      clock.tick(60_000);
      expect([seen.values, server.sentAt]).toEqual([[1], [0]]);
    });

    it('passes on an error of the `paused` stream', () => {
      const paused = new Subject<boolean>();
      const seen = record(api().poll('/a', { paused }));
      paused.error('broken');
      expect([seen.error, server.open()]).toEqual(['broken', []]);
    });
  });
});

describe('a poll under jasmine.clock() without mockDate', () => {
  beforeEach(() => jasmine.clock().install());
  afterEach(() => jasmine.clock().uninstall());

  it('keeps its schedule, and knows after a pause that a poll is due', () => {
    const paused = new Subject<boolean>();
    let value = 0;
    const seen = record(
      TestBed.inject(ApiPolling).poll(() => of(++value), { paused, interval: HOUR }),
    );
    jasmine.clock().tick(HOUR / 2);
    paused.next(false);
    jasmine.clock().tick(HOUR / 2);
    paused.next(true);
    jasmine.clock().tick(HOUR);
    expect(seen.values).toEqual([1, 2]);
    paused.next(false);
    expect(seen.values).toEqual([1, 2, 3]);
    seen.leave();
  });
});
