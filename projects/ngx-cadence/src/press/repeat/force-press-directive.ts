import {
  booleanAttribute,
  Directive,
  ErrorHandler,
  inject,
  input,
  OnChanges,
  OnDestroy,
  output,
  Signal,
  signal,
} from '@angular/core';
import { injectDirectiveHost } from '../gesture/directive-host';
import { Hold } from '../gesture/hold';
import { PressEnd, PressInfo } from '../gesture/press-info';
import {
  injectSettings,
  readAcceleration,
  readDelay,
  readInterval,
  readTouch,
} from './force-press-inputs';
import { holdSteps } from './hold-steps';
import { PressStep } from './press-step';

/**
 * Repeats `(forcePress)` while its host is held, and tells when each hold starts and ends. Any one
 * of its outputs is enough to put it on an element. During a hold the host has the attribute
 * `data-pressed`. {@link ForcePressModule} has the rules for hosts, clicks and styles.
 *
 * An input that is `undefined` takes its default, which {@link provideForcePress} can change. A bad
 * value throws a `RangeError` that names the input. A change counts from the next step.
 */
@Directive({ selector: '[forcePress], [forcePressStart], [forcePressEnd]', exportAs: 'forcePress' })
export class ForcePressDirective implements OnChanges, OnDestroy {
  /** The ms before the repeats begin. See {@link ForcePressOptions.delay}. Default: 500. */
  readonly forcePressDelay = input(undefined, { transform: readDelay });
  /**
   * The ms after each repeat, or a function of that repeat. See {@link ForcePressOptions.interval}.
   * Default: 100.
   */
  readonly forcePressInterval = input(undefined, { transform: readInterval });
  /** How the steps grow. See {@link ForcePressOptions.acceleration}. Default: `'linear'`. */
  readonly forcePressAcceleration = input(undefined, { transform: readAcceleration });
  /**
   * With `'capture'`, a finger holds at once, wherever it moves, and never scrolls. A change counts
   * from the next press. See {@link ForcePressOptions.touch}. Default: `'auto'`.
   */
  readonly forcePressTouch = input(undefined, { transform: readTouch });
  /** Ends a hold and starts no other. The host's own `click` still works. Default: false. */
  readonly forcePressDisabled = input(false, { transform: booleanAttribute });

  /** Each step of a hold. {@link PressStep} says when the steps come. */
  readonly forcePress = output<PressStep>();
  /**
   * A hold has begun. It comes before the first step.
   *
   * Under `forcePressTouch="auto"` it comes as a finger lands, even if that finger goes on to
   * scroll. To start a machine or a microphone from it, use `'capture'`. A virtual click cannot be
   * held, so its hold starts and ends at once.
   */
  readonly forcePressStart = output<PressInfo>();
  /**
   * A hold has ended: why, and after how many steps. Every `forcePressStart` has exactly one. It
   * also comes when the host is destroyed, and within 250 ms of the host being hidden or detached.
   *
   * A destroyed host's end comes during change detection. Keep what the handler changes in a
   * signal, and do not tie a request that it sends to the component with `takeUntilDestroyed`.
   */
  readonly forcePressEnd = output<PressEnd>();

  readonly #isPressed = signal(false);
  /** Whether a hold is under way. A template reads it through `#press="forcePress"`. */
  readonly pressed: Signal<boolean> = this.#isPressed.asReadonly();

  readonly #errors = inject(ErrorHandler);
  readonly #settings = injectSettings(this);
  readonly #host = injectDirectiveHost({
    start: (hold) => this.#run(hold),
    disabled: this.forcePressDisabled,
    capturesTouch: () => this.#settings().touch === 'capture',
  });

  /** The hold whose start has been emitted and whose end has not. */
  #hold?: Hold;
  #steps = 0;

  ngOnChanges(): void {
    this.#host.update();
  }

  ngOnDestroy(): void {
    this.#host.lifetime.unsubscribe();
    // If a handler has destroyed the directive in the middle of a start or a last step, the end is
    // still owed. After this hook the outputs reach nobody.
    this.#reportEnd();
  }

  #run(hold: Hold): void {
    this.#hold = hold;
    this.#steps = 0;
    this.#showPressed(hold, true);
    this.#host.emit(this.forcePressStart, hold.info(0));
    holdSteps(hold, this.#settings).subscribe({
      next: (step) => {
        if (this.#hold) {
          this.#steps++;
          this.#host.emit(this.forcePress, step);
        }
      },
      error: (error: unknown) => {
        hold.end('error');
        this.#reportEnd();
        this.#errors.handleError(error);
      },
      complete: () => this.#reportEnd(),
    });
  }

  #reportEnd(): void {
    const hold = this.#hold;
    if (hold) {
      this.#hold = undefined;
      this.#showPressed(hold, false);
      const isDestroyed = this.#host.lifetime.closed;
      const reason = isDestroyed ? 'disabled' : (hold.reason ?? 'error');
      this.#host.emit(this.forcePressEnd, { reason, steps: this.#steps });
    }
  }

  #showPressed({ host }: Hold, pressed: boolean): void {
    this.#isPressed.set(pressed);
    // A host binding would show only after change detection, and would need the parent's template
    // to be checked.
    host.toggleAttribute('data-pressed', pressed);
  }
}
