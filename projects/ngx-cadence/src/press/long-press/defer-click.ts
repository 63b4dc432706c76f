import { take } from 'rxjs';
import { clicksOnKey } from '../gesture/browser-rules';
import { Press } from '../gesture/press';

/** Moves Enter's click from keydown to keyup, because only then is it known whether the press was short. */
export function deferEnterClick(press: Press): void {
  const event = press.event as KeyboardEvent;
  const [target] = press.path;
  if (event.key === 'Enter' && clicksOnKey(target, event.key) && !event.defaultPrevented) {
    event.preventDefault();
    press.keyUp.pipe(take(1)).subscribe(() => {
      if (!press.clickSuppressed) {
        target.click();
      }
    });
  }
}
