import { ElementRef, inject, Injectable, NgZone, Provider } from '@angular/core';
import { mergeAll, Observable } from 'rxjs';
import { layerOptions } from '../../options/layer-options';
import { isElement } from '../gesture/dom-events';
import { PressTracker } from '../gesture/press-tracker';
import {
  BUILT_IN_DEFAULTS,
  checkSettings,
  FORCE_PRESS_DEFAULTS,
  ForcePressOptions,
  ForcePressSettings,
} from './force-press-options';
import { holdSteps } from './hold-steps';
import { PressStep } from './press-step';

/**
 * Press-and-hold on any element, as streams. They are cold, and on the server they are empty.
 * {@link ForcePressModule} has the rules for hosts, clicks and styles.
 *
 * Both methods throw at once: a `TypeError` if `element` is no element or `ElementRef`, and a
 * `RangeError` for a bad option.
 */
@Injectable({ providedIn: 'root' })
export class ForcePress {
  readonly #zone = inject(NgZone);
  readonly #tracker = inject(PressTracker);
  readonly #defaults = inject(FORCE_PRESS_DEFAULTS);

  /** The steps of every hold of the element. Unsubscribing ends the hold under way. */
  steps(
    element: HTMLElement | ElementRef<HTMLElement>,
    options?: ForcePressOptions,
  ): Observable<PressStep> {
    return this.holds(element, options).pipe(mergeAll());
  }

  /**
   * A stream of steps for each hold, which completes when that hold ends, for whatever reason.
   *
   * Unsubscribing from the outer stream also ends the hold under way. To take one hold, put
   * `take(1)` after the flattening operator, not before it.
   */
  holds(
    element: HTMLElement | ElementRef<HTMLElement>,
    options?: ForcePressOptions,
  ): Observable<Observable<PressStep>> {
    const host = element instanceof ElementRef ? element.nativeElement : element;
    if (!isElement(host)) {
      throw new TypeError(`element must be an element or an ElementRef, but is ${host}.`);
    }
    const settings = checkSettings(layerOptions(this.#defaults, options));

    return new Observable((subscriber) => {
      const subscription = this.#tracker.add(host, {
        capturesTouch: () => settings.touch === 'capture',
        start: (hold) =>
          this.#zone.run(() =>
            subscriber.next(this.#deliverInZone(holdSteps(hold, () => settings))),
          ),
      });
      // On the server there will be no hold.
      if (subscription.closed) {
        subscriber.complete();
      }
      return subscription;
    });
  }

  /** Subscribes to the source outside the zone, so that its timers run there, and emits inside it. */
  #deliverInZone<T>(source: Observable<T>): Observable<T> {
    const zone = this.#zone;
    return new Observable<T>((subscriber) =>
      zone.runOutsideAngular(() =>
        source.subscribe({
          next: (value) => zone.run(() => subscriber.next(value)),
          error: (error: unknown) => zone.run(() => subscriber.error(error)),
          complete: () => zone.run(() => subscriber.complete()),
        }),
      ),
    );
  }
}

/**
 * Changes the defaults of `forcePress`, the stepper and the service, but not those of `longPress`.
 * It goes in the providers of an app, a route or a component. Each changes only what it names, over
 * the defaults of the injector above, and a call's or a host's own options win.
 */
export function provideForcePress(defaults: ForcePressOptions): Provider[] {
  checkSettings(layerOptions(BUILT_IN_DEFAULTS, defaults));
  return [
    {
      provide: FORCE_PRESS_DEFAULTS,
      useFactory: (): ForcePressSettings =>
        layerOptions(
          inject(FORCE_PRESS_DEFAULTS, { skipSelf: true, optional: true }) ?? BUILT_IN_DEFAULTS,
          defaults,
        ),
    },
    // The service is provided again, because the root's instance would not see these defaults.
    ForcePress,
  ];
}
