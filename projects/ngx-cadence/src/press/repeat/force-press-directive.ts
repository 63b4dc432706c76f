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
import { injectPresses } from '../gesture/directive-host';
import { injectSettings, readAcceleration, readDelay, readInterval } from './force-press-inputs';
import { Hold } from '../gesture/hold';
import { holdSteps } from './hold-steps';
import { PressEnd, PressInfo, PressStep } from '../gesture/press-info';

/** Repeats `(forcePress)` while its host is held, and marks the host with `data-pressed`. */
@Directive({ selector: '[forcePress]', exportAs: 'forcePress' })
export class ForcePressDirective implements OnChanges, OnDestroy {
  /** The ms before the repeats begin. Default: 500. */
  readonly forcePressDelay = input(undefined, { transform: readDelay });
  /** The ms after each repeat, or a function of that repeat. Default: 100. */
  readonly forcePressInterval = input(undefined, { transform: readInterval });
  /** How the steps grow. Default: `'linear'`. */
  readonly forcePressAcceleration = input(undefined, { transform: readAcceleration });
  /** Ends a hold and starts no other. The host's own clicks go on. Default: false. */
  readonly forcePressDisabled = input(false, { transform: booleanAttribute });

  /** Each step. */
  readonly forcePress = output<PressStep>();
  /** A hold has begun. It comes before the first step. */
  readonly forcePressStart = output<PressInfo>();
  /** A hold has ended: why, and after how many steps. */
  readonly forcePressEnd = output<PressEnd>();

  readonly #isPressed = signal(false);
  /** Whether a hold is under way. */
  readonly pressed: Signal<boolean> = this.#isPressed.asReadonly();

  readonly #errors = inject(ErrorHandler);
  readonly #settings = injectSettings(this);
  readonly #presses = injectPresses({
    start: (hold) => this.#run(hold),
    disabled: this.forcePressDisabled,
  });

  ngOnChanges(): void {
    this.#presses.update();
  }

  ngOnDestroy(): void {
    this.#presses.life.unsubscribe();
  }

  #run(hold: Hold): void {
    let steps = 0;
    const show = (pressed: boolean): void => {
      this.#isPressed.set(pressed);
      // A host binding would wait for change detection, and check the parent's template for it.
      hold.host.toggleAttribute('data-pressed', pressed);
    };
    const end = (): void => {
      show(false);
      this.#presses.emit(this.forcePressEnd, { reason: hold.reason ?? 'error', steps });
    };

    show(true);
    this.#presses.emit(this.forcePressStart, hold.info(0));
    holdSteps(hold, this.#settings).subscribe({
      next: (step) => {
        steps++;
        this.#presses.emit(this.forcePress, step);
      },
      error: (error: unknown) => {
        hold.end('error');
        end();
        this.#errors.handleError(error);
      },
      complete: end,
    });
  }
}
