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
import { injectSettings, readAcceleration, readDelay, readInterval } from './force-press-inputs';
import { holdSteps } from './hold-steps';
import { PressStep } from './press-step';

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
  readonly #host = injectDirectiveHost({
    start: (hold) => this.#run(hold),
    disabled: this.forcePressDisabled,
  });

  ngOnChanges(): void {
    this.#host.update();
  }

  ngOnDestroy(): void {
    this.#host.lifetime.unsubscribe();
  }

  #run(hold: Hold): void {
    let steps = 0;
    const showPressed = (pressed: boolean): void => {
      this.#isPressed.set(pressed);
      // A host binding would show only after change detection, and would need the parent's
      // template to be checked.
      hold.host.toggleAttribute('data-pressed', pressed);
    };
    const reportEnd = (): void => {
      showPressed(false);
      this.#host.emit(this.forcePressEnd, { reason: hold.reason ?? 'error', steps });
    };

    showPressed(true);
    this.#host.emit(this.forcePressStart, hold.info(0));
    holdSteps(hold, this.#settings).subscribe({
      next: (step) => {
        steps++;
        this.#host.emit(this.forcePress, step);
      },
      error: (error: unknown) => {
        hold.end('error');
        reportEnd();
        this.#errors.handleError(error);
      },
      complete: reportEnd,
    });
  }
}
