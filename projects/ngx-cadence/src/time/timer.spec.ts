import { TestScheduler } from 'rxjs/testing';
import { useFakeClock } from '../../spec-support/fake-clock';
import { after, now, since, startTimer } from './timer';

const DAY = 86_400_000;

describe('startTimer', () => {
  const clock = useFakeClock();

  it('closes when it has fired, so that a Subscription that holds it lets go', () => {
    const timer = startTimer(10, () => undefined);
    clock.tick(10);
    expect(timer.closed).toBeTrue();
  });

  it('really waits longer than 2^31 ms, in delays that a browser can hold', () => {
    const callback = jasmine.createSpy();
    const setInterval = jasmine.createSpy().and.callFake(window.setInterval);
    window.setInterval = setInterval;
    startTimer(60 * DAY, callback);
    clock.tick(60 * DAY - 1);
    expect(callback).not.toHaveBeenCalled();
    clock.tick(1);
    expect(callback).toHaveBeenCalledTimes(1);
    expect(setInterval.calls.allArgs().filter(([, delay]) => delay >= 2 ** 31)).toEqual([]);
    expect(clock.timers()).toBe(0);
  });

  it('can be stopped in the middle of a long wait', () => {
    const timer = startTimer(60 * DAY, fail);
    clock.tick(30 * DAY);
    expect(clock.timers()).toBe(1);
    timer.unsubscribe();
    expect(clock.timers()).toBe(0);
  });

  it('sets no timer for Infinity', () => {
    startTimer(Infinity, fail);
    expect(clock.timers()).toBe(0);
  });

  it('counts no negative time when the system clock is set back', () => {
    const start = now();
    clock.jump(-DAY);
    expect(since(start)).toBe(0);
  });
});

describe('after', () => {
  it('follows the TestScheduler', () => {
    new TestScheduler((a, b) => expect(a).toEqual(b)).run(({ expectObservable }) => {
      expectObservable(after(500)).toBe('500ms (a|)', { a: undefined });
    });
  });
});
