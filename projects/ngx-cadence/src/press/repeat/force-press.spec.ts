import {
  createEnvironmentInjector,
  ElementRef,
  EnvironmentInjector,
  NgZone,
  PLATFORM_ID,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { startPress } from 'ngx-cadence/testing';
import { map, Subject, switchMap, take, takeUntil, toArray } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { useFakeClock } from '../../../spec-support/fake-clock';
import { trackListeners } from '../../../spec-support/listeners';
import { sendPointer, times, usePressPage } from '../../../spec-support/press-page';
import { HAS_ZONE } from '../../../spec-support/zone';
import { ForcePress, provideForcePress } from './force-press';
import { ForcePressOptions } from './force-press-options';
import { stepValue } from './step-value';

const service = () => TestBed.inject(ForcePress);

describe('ForcePress, in marbles', () => {
  const page = usePressPage();
  const options = { delay: 5, interval: 2 };

  /** In `actions`, d is down, u is up and c is a cancel. A digit in `steps` is an index. */
  function check(input: any, actions: string, steps: string, own: ForcePressOptions = options) {
    const button = page.render();
    new TestScheduler((actual, wanted) => expect(actual).toEqual(wanted)).run((marbles) => {
      const indexes = service()
        .steps(button, own)
        .pipe(map((step) => String(step.index)));
      marbles.expectObservable(indexes).toBe(steps);
      let press: ReturnType<typeof startPress>;
      marbles.cold('-' + actions.slice(1)).subscribe((move) => {
        if (move === 'd') {
          press = startPress(button, { input });
        } else {
          press[move === 'u' ? 'release' : 'cancel']();
        }
      });
    });
  }

  for (const input of ['mouse', 'keyboard']) {
    it(`steps at once for the ${input}, after the delay, then at each interval`, () => {
      check(
        input, //
        '-d---------u--d-u',
        '-0----1-2-3---0--',
      );
    });
  }

  for (const input of ['touch', 'pen']) {
    it(`steps on release for a tap of a ${input}, after the delay for a hold, and never for a scroll`, () => {
      check(
        input, //
        '-d-u-d---------u-d--c-----',
        '---0------0-1-2-----------',
      );
    });
  }

  it('steps once for a virtual click', () => check('virtual', '-d---------u', '-0'));

  it('asks an interval function after each repeat', () => {
    check(
      'mouse', //
      '-d------------u',
      '-0----12-3--4--',
      { delay: 5, interval: (step) => step.index },
    );
  });
});

describe('ForcePress', () => {
  const page = usePressPage();
  const clock = useFakeClock();
  let button: HTMLElement;
  beforeEach(() => (button = page.render()));

  for (const [acceleration, ms, count] of [
    ['linear', 10_300, 100],
    ['exponential', 4800, 45],
  ] as const) {
    it(`goes from 0 to 100 in ${ms} ms and ${count} steps when ${acceleration}`, () => {
      let result: unknown;
      const subscription = service()
        .holds(button, { acceleration })
        .pipe(switchMap((hold) => hold.pipe(stepValue({ from: 0, by: 1, max: 100 }), toArray())))
        .subscribe((values) => (result = [clock.elapsed(), values.length, values.at(-1)]));
      startPress(button);
      clock.tick(20_000);
      expect(result).toEqual([ms, count, 100]);
      expect(clock.timers()).toBe(0);
      subscription.unsubscribe();
    });
  }

  it('grows exponentially by the half second, up to 1000', () => {
    const steps = page.recordSteps(button, {
      delay: 1000,
      interval: 500,
      acceleration: 'exponential',
    });
    startPress(button);
    clock.tick(600_000);
    expect(steps.slice(1, 11).map((step) => step.factor)).toEqual([1, 1, 2, 2, 2, 3, 4, 5, 6, 9]);
    expect(steps.at(-1)!.factor).toBe(1000);
  });

  it('describes each step', () => {
    const steps = page.recordSteps(button, { acceleration: (elapsed) => elapsed / 1000 });
    startPress(button, { altKey: true });
    clock.tick(500);
    const keys = { shiftKey: false, altKey: true, ctrlKey: false, metaKey: false };
    const place = { clientX: jasmine.any(Number), clientY: jasmine.any(Number) };
    expect(steps).toEqual([
      { index: 0, elapsed: 0, factor: 0, input: 'mouse', ...keys, ...place },
      { index: 1, elapsed: 500, factor: 0.5, input: 'mouse', ...keys, ...place },
    ]);
  });

  it('tells how long a tap took', () => {
    const steps = page.recordSteps(button);
    const press = startPress(button, { input: 'touch' });
    clock.tick(80);
    press.release();
    expect(times(steps)).toEqual([80]);
  });

  it('takes one next step, with no burst, after a handler blocks for a second', () => {
    const steps = page.recordSteps(button, {}, (step) => step.index === 1 && clock.jump(1000));
    startPress(button);
    clock.tick(799);
    expect(times(steps)).toEqual([0, 500, 1600, 1700]);
  });

  it('does not drift when each handler takes a few ms', () => {
    const steps = page.recordSteps(button, {}, (step) => step.index > 0 && clock.jump(5));
    startPress(button);
    clock.tick(10_000);
    expect(steps[99].elapsed).toBe(10_305);
  });

  it('keeps its pace and its count of time when the system clock is set back', () => {
    const steps = page.recordSteps(button);
    startPress(button);
    clock.tick(550);
    clock.jump(-3_600_000);
    clock.tick(150);
    expect(times(steps)).toEqual([0, 500, 600, 700]);
  });

  it('really waits for a delay beyond 32 bits, and for ever with Infinity', () => {
    const long = page.recordSteps(button, { delay: 2 ** 31 + 5 });
    const never = page.recordSteps(button, { delay: Infinity });
    startPress(button);
    // A delay that overflows would end at once. The timer's own spec waits such a delay out.
    clock.tick(60_000);
    expect([times(long), times(never)]).toEqual([[0], [0]]);
  });

  describe('after takeUntil(destroy$)', () => {
    for (const input of ['mouse', 'touch', 'keyboard'] as const) {
      it(`leaves no timer, listener or style, in the middle of a ${input} hold`, () => {
        const listeners = trackListeners(window, document, button);
        const disconnect = spyOn(MutationObserver.prototype, 'disconnect').and.callThrough();
        const destroy$ = new Subject<void>();
        const seen: number[] = [];
        const steps = service().steps(new ElementRef(button));
        expect(listeners()).toEqual([]);

        steps.pipe(takeUntil(destroy$)).subscribe((step) => seen.push(step.elapsed));
        startPress(button, { input });
        clock.tick(600);
        expect(button.style.touchAction).not.toBe('');
        destroy$.next();

        expect([clock.timers(), listeners(), button.style.cssText]).toEqual([0, [], '']);
        expect(disconnect).toHaveBeenCalledTimes(1);
        clock.tick(1000);
        expect(seen.at(-1)).toBe(600);
      });
    }

    it('ends a hold whose inner stream is still subscribed', () => {
      const destroy$ = new Subject<void>();
      const complete = jasmine.createSpy();
      service()
        .holds(button)
        .pipe(
          takeUntil(destroy$),
          switchMap((hold) => hold),
        )
        .subscribe({ complete });
      startPress(button);
      destroy$.next();
      expect([complete.calls.count(), clock.timers()]).toEqual([1, 0]);
    });

    it('leaves nothing when the first step is what ends it', () => {
      const listeners = trackListeners(window, document, button);
      service().steps(button).pipe(take(1)).subscribe();
      startPress(button);
      expect([clock.timers(), listeners()]).toEqual([0, []]);
    });

    it('goes on for another subscriber', () => {
      const staying = page.recordSteps(button);
      service().steps(button).pipe(take(2)).subscribe();
      startPress(button);
      clock.tick(700);
      expect(times(staying)).toEqual([0, 500, 600, 700]);
      expect(button.style.touchAction).not.toBe('');
    });

    it("keeps the app's own inline styles, set before or after", () => {
      button.style.touchAction = 'none';
      const subscription = service().steps(button).subscribe();
      expect(button.style.touchAction).toBe('none');
      button.style.userSelect = 'text';
      subscription.unsubscribe();
      expect([button.style.touchAction, button.style.userSelect]).toEqual(['none', 'text']);
    });
  });

  describe('with bad input', () => {
    const cases: [any, RegExp][] = [
      [{ delay: -1 }, /^delay .* -1\.$/],
      [{ delay: null }, /^delay .* null\.$/],
      [{ interval: NaN }, /^interval .* NaN\.$/],
      [{ interval: '100' }, /^interval .* "100"\.$/],
      [{ acceleration: 'fast' }, /^acceleration .* "fast"\.$/],
    ];
    for (const [options, message] of cases) {
      it(`throws ${message}`, () => {
        expect(() => service().steps(button, options)).toThrowError(RangeError, message);
        expect(() => provideForcePress(options)).toThrowError(RangeError, message);
      });
    }

    it('names a missing element', () => {
      expect(() => service().steps(undefined as any)).toThrowError(TypeError, /is undefined/);
    });

    const boom = () => {
      throw new Error('boom');
    };
    const callbacks: [any, RegExp][] = [
      [{ interval: boom }, /boom/],
      [{ acceleration: boom }, /boom/],
      [{ interval: () => undefined }, /result of interval .* undefined/],
      [{ acceleration: () => Infinity }, /result of acceleration .* Infinity/],
    ];
    for (const [options, message] of callbacks) {
      it(`fails only the subscriber whose ${Object.keys(options)} gives ${message}`, () => {
        let failure: unknown;
        service()
          .steps(button, options)
          .subscribe({ error: (error) => (failure = error) });
        const other = page.recordSteps(button);
        startPress(button);
        clock.tick(600);
        expect(String(failure)).toMatch(message);
        expect([times(other), clock.timers()]).toEqual([[0, 500, 600], 1]);
      });
    }
  });

  it("layers defaults over a parent's, under a call's own options", () => {
    const root = TestBed.inject(EnvironmentInjector);
    const app = createEnvironmentInjector(provideForcePress({ delay: 50, interval: 7 }), root);
    const route = createEnvironmentInjector(
      provideForcePress({ delay: undefined, interval: 20, acceleration: () => 2 }),
      app,
    );
    const seen: number[][] = [];
    const subscription = route
      .get(ForcePress)
      .steps(button, { interval: undefined, acceleration: () => 3 })
      .subscribe((step) => seen.push([step.elapsed, step.factor]));
    startPress(button);
    clock.tick(70);
    subscription.unsubscribe();
    expect(seen.join(' ')).toBe('0,3 50,3 70,3');
  });

  it('is an empty stream on the server', () => {
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    const listeners = trackListeners(button);
    const complete = jasmine.createSpy();
    service().steps(button).subscribe({ complete });
    expect([complete.calls.count(), listeners(), button.style.cssText]).toEqual([1, [], '']);
  });

  if (HAS_ZONE) {
    it('delivers inside the zone, and waits and watches the pointer outside it', () => {
      const zone = TestBed.inject(NgZone);
      const where: string[] = [];
      const note = (what: string) => where.push(`${what} ${NgZone.isInAngularZone()}`);
      const interval = () => (note('timer'), 100);
      zone.run(() => page.recordSteps(button, { interval }, () => note('step')));
      startPress(button);
      clock.tick(500);
      expect(where).toEqual(['step true', 'step true', 'timer false']);

      const entered = jasmine.createSpy();
      zone.onUnstable.subscribe(entered);
      sendPointer(button, 'pointermove', { buttons: 1 });
      clock.tick(99);
      expect(entered).not.toHaveBeenCalled();
      clock.tick(1);
      expect(entered).toHaveBeenCalled();
    });
  }
});

describe("ForcePress on Jasmine's clock without mockDate", () => {
  const page = usePressPage();
  beforeEach(() => jasmine.clock().install());
  afterEach(() => jasmine.clock().uninstall());

  it('keeps its pace, its elapsed time and its acceleration', () => {
    const button = page.render();
    // `Date` is real here. Long waits keep a slow machine from overtaking the fake clock.
    const options = { delay: 50_000, interval: 10_000, acceleration: (ms: number) => ms / 1000 };
    const steps = page.recordSteps(button, options);
    const press = startPress(button);
    jasmine.clock().tick(79_999);
    press.release();
    expect(times(steps)).toEqual([0, 50_000, 60_000, 70_000]);
    expect(steps.at(-1)!.factor).toBe(70);
  });
});
