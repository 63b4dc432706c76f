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

/** Repeats `(forcePress)` while its host is held, and marks the host with `data-pressed`. */
@Directive({ selector: '[forcePress], [forcePressStart], [forcePressEnd]', exportAs: 'forcePress' })
export class ForcePressDirective implements OnChanges, OnDestroy {
  /** The ms before the repeats begin. Default: 500. */
  readonly forcePressDelay = input(undefined, { transform: readDelay });
  /** The ms after each repeat, or a function of that repeat. Default: 100. */
  readonly forcePressInterval = input(undefined, { transform: readInterval });
  /** How the steps grow. Default: `'linear'`. */
  readonly forcePressAcceleration = input(undefined, { transform: readAcceleration });
  /** With `'capture'`, a finger holds at once, wherever it moves, and never scrolls. Default: `'auto'`. */
  readonly forcePressTouch = input(undefined, { transform: readTouch });
  /** Ends a hold and starts no other. The host's own clicks go on. Default: false. */
  readonly forcePressDisabled = input(false, { transform: booleanAttribute });

  /** Each step. */
  readonly forcePress = output<PressStep>();
  /** A hold has begun. It comes before the first step. */
  readonly forcePressStart = output<PressInfo>();
  /** A hold has ended: why, and after how many steps. It comes once for each start. */
  readonly forcePressEnd = output<PressEnd>();

  readonly #isPressed = signal(false);
  /** Whether a hold is under way. */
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
