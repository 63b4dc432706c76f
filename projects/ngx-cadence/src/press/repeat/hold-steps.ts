import { Observable } from 'rxjs';
import { isInField, leaveField } from '../gesture/field-focus';
import { factorAt, ForcePressSettings, waitAfter } from './force-press-options';
import { Hold } from '../gesture/hold';
import { Pacer } from '../gesture/hold-timer';
import { canScroll } from '../gesture/dom-events';
import { PressStep } from '../gesture/press-info';

/** The steps of a hold, complete at its end. The settings are read anew for each step. */
export function holdSteps(hold: Hold, settings: () => ForcePressSettings): Observable<PressStep> {
  return new Observable<PressStep>((subscriber) => {
    const pacer = new Pacer();
    let index = 0;

    const step = (elapsed: number, repeat: boolean): void => {
      try {
        if (!index) {
          leaveField(hold.press);
        }
        const factor = factorAt(elapsed, settings().acceleration);
        const made = { ...hold.info(elapsed), index: index++, factor };
        subscriber.next(made);
        if (!subscriber.closed && hold.goesOn()) {
          wait(repeat ? waitAfter(made, settings().interval) : settings().delay);
        }
      } catch (error) {
        subscriber.error(error);
      }
    };
    const wait = (ms: number): void =>
      pacer.wait(ms, () => {
        if (hold.goesOn()) {
          hold.press.swallowClick = true;
          step(pacer.elapsed, true);
        }
      });
    const finish = (): void => {
      // A tap or a virtual click has had no step yet.
      if (!index && hold.reason === 'release' && !subscriber.closed) {
        step(hold.press.input === 'virtual' ? 0 : pacer.read(), false);
      }
      subscriber.complete();
    };

    subscriber.add(() => pacer.stop());
    hold.life.add(finish);
    if (!hold.goesOn()) {
      return;
    }
    if (canScroll(hold.press.input)) {
      // Where nothing scrolls, the browser does not cancel a finger that slides.
      hold.onStray = () => !index && hold.abort();
      wait(settings().delay);
    } else if (hold.press.input === 'mouse' && isInField(hold.press)) {
      // The field commits as `mousedown` takes its focus, which is still to come. The second wait
      // is for the change detection that this asks for.
      pacer.wait(0, () => pacer.wait(0, () => hold.goesOn() && step(0, false)));
    } else {
      step(0, false);
    }
  });
}
