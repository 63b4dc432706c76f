import { Observable } from 'rxjs';
import { canScroll } from '../gesture/browser-rules';
import { blurFieldForTouch, isFieldStillFocused } from '../gesture/field-focus';
import { Hold } from '../gesture/hold';
import { HoldTimer } from '../gesture/hold-timer';
import { CHECK_INTERVAL } from '../gesture/host-availability';
import { factorAt, ForcePressSettings, waitAfter } from './force-press-options';
import { PressStep } from './press-step';

/** Emits the steps of a hold, and completes at its end. The settings are read anew for each step. */
export function holdSteps(hold: Hold, settings: () => ForcePressSettings): Observable<PressStep> {
  return new Observable<PressStep>((subscriber) => {
    const { press } = hold;
    const timer = new HoldTimer();
    let stepCount = 0;

    const takeStep = (elapsed: number, isRepeat: boolean): void => {
      // The app's own `acceleration` and `interval` functions may throw.
      try {
        if (stepCount === 0) {
          blurFieldForTouch(press);
        }
        const factor = factorAt(elapsed, settings().acceleration);
        const step = { ...hold.info(elapsed), index: stepCount++, factor };
        subscriber.next(step);
        if (!subscriber.closed && hold.checkActive()) {
          repeatAfter(isRepeat ? waitAfter(step, settings().interval) : settings().delay);
        }
      } catch (error) {
        subscriber.error(error);
      }
    };
    // A long wait is taken in parts, with a check of the host after each. This also lets a page that
    // was busy during the delay hear of a tap's release before it repeats.
    const repeatAfter = (ms: number): void =>
      timer.wait(Math.min(ms, CHECK_INTERVAL), (elapsed) => {
        if (!hold.checkActive()) {
          return;
        }
        if (ms > CHECK_INTERVAL) {
          repeatAfter(ms - CHECK_INTERVAL);
        } else {
          press.suppressClick();
          takeStep(elapsed, true);
        }
      });

    subscriber.add(() => timer.stop());
    hold.lifetime.add(() => {
      // A tap or a virtual click has had no step yet, and takes it now.
      if (stepCount === 0 && hold.reason === 'release' && !subscriber.closed) {
        takeStep(press.input === 'virtual' ? 0 : timer.elapsed(), false);
      }
      subscriber.complete();
    });
    if (!hold.checkActive()) {
      return;
    }

    if (canScroll(press.input) && settings().touch === 'auto') {
      // The finger may be about to scroll, so its first step waits. Where nothing can scroll, the
      // browser does not cancel a finger that slides, and the hold has to do that itself.
      hold.slides.subscribe(() => {
        if (stepCount === 0) {
          hold.abort();
        }
      });
      repeatAfter(settings().delay);
    } else if (press.input === 'mouse' && isFieldStillFocused(press)) {
      // The field commits its text when `mousedown` takes its focus, which is still to come. The
      // first wait is for that event, and the second for the change detection that follows it.
      timer.wait(0, () =>
        timer.wait(0, () => {
          if (hold.checkActive()) {
            takeStep(0, false);
          }
        }),
      );
    } else {
      takeStep(0, false);
    }
  });
}
