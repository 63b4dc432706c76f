import { PLATFORM_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BehaviorSubject, Subject } from 'rxjs';
import { record, usePolling } from '../../spec-support/polling';
import { injectPoll } from './inject-poll';

describe('initialDelay', () => {
  const { clock, server, api } = usePolling();

  it('puts off the first request alone, and says when that is due', () => {
    const seen = record(api().watch('/a', { initialDelay: 3000, interval: 1000 }));
    expect(seen.last).toEqual(
      jasmine.objectContaining({ status: 'loading', fetching: false, nextAt: Date.now() + 3000 }),
    );
    server.serve(5000, () => server.reply(1));
    expect(server.sentAt).toEqual([3000, 4000, 5000]);
  });

  it('counts again after a change of source', () => {
    const url = signal('/a');
    TestBed.runInInjectionContext(() => injectPoll(url, { initialDelay: 3000 }));
    TestBed.tick();
    clock.tick(2000);
    url.set('/b');
    TestBed.tick();
    clock.tick(3000);
    expect(server.sentAt).toEqual([5000]);
  });

  it('is cut short by a refresh, and then does not hold up the interval', () => {
    record(api().poll('/a', { initialDelay: 60_000, interval: 1000 }));
    void api().refresh();
    server.serve(2000, () => server.reply(1));
    expect(server.sentAt).toEqual([0, 1000, 2000]);
  });

  it('is cut short by a value of refreshOn, but not by one that is replayed', () => {
    const refreshOn = new BehaviorSubject(0);
    record(api().poll('/a', { initialDelay: 60_000, refreshOn }));
    clock.tick(1000);
    refreshOn.next(1);
    expect(server.sentAt).toEqual([1000]);
  });

  it('shows a value that is already there, and holds up no other subscriber', () => {
    const other = record(api().poll('/a', { interval: 1000 }));
    server.reply('old');
    const late = record(api().poll('/a', { initialDelay: 9000, interval: 1000 }));
    expect(late.values).toEqual(['old']);
    server.serve(1000, () => server.reply('new'));
    other.leave();
    server.serve(8000, () => server.reply('new'));
    expect([late.values, server.sentAt]).toEqual([
      ['old', 'new'],
      [0, 1000, 9000],
    ]);
  });

  it('waits for a refresh if it is Infinity, and leaves no timer', () => {
    const waiting = [Infinity, 3000].map((initialDelay) =>
      record(api().poll('/a', { initialDelay })),
    );
    waiting[1].leave();
    clock.tick(60_000);
    expect([server.sentAt, clock.timers()]).toEqual([[], 0]);
    void api().refresh();
    expect(server.sentAt).toEqual([60_000]);
  });

  for (const body of [null, { state: 'queued' }]) {
    it(`lies between the start of a job, answered with ${JSON.stringify(body)}, and its first status`, () => {
      record(api().operation({ url: '/jobs' }, { initialDelay: 200, interval: 1000 }));
      server.serve(2200, () => server.reply(body, { Location: '/jobs/1' }, 202));
      expect(server.sentAt).toEqual([0, 200, 1200, 2200]);
    });
  }

  it('completes with no request on the server', () => {
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    const seen = record(api().poll('/a', { initialDelay: 3000 }));
    expect([seen.completed, server.sentAt, clock.timers()]).toEqual([true, [], 0]);
  });
});

describe('paused as a function', () => {
  const { clock, server, api } = usePolling();

  it('follows the signals that it reads', () => {
    const isOn = signal(false);
    record(api().poll('/a', { paused: () => !isOn() }));
    clock.tick(100);
    isOn.set(true);
    TestBed.tick();
    expect(server.sentAt).toEqual([100]);
  });

  it('notices a plain field before a request, and within a second when paused', () => {
    let isOn = true;
    const seen = record(api().poll('/a', { paused: () => !isOn, refreshOn: new Subject() }));
    server.reply(1);
    isOn = false;
    clock.tick(20_500);
    isOn = true;
    server.serve(500, () => server.reply(2));
    expect(server.sentAt).toEqual([0, 21_000]);
    isOn = false;
    clock.tick(6000);
    seen.leave();
    expect(clock.timers()).toBe(0);
  });
});
