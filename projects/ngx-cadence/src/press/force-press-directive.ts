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
import { checkDuration } from '../options/check-option';
import { readAttribute } from './attribute';
import { DirectivePresses } from './directive-presses';
import {
  checkAcceleration,
  checkInterval,
  FORCE_PRESS_DEFAULTS,
  ForcePressOptions,
  ForcePressSettings,
} from './force-press-options';
import { Hold } from './hold';
import { holdSteps } from './hold-steps';
import { PressEnd, PressInfo, PressStep } from './press-step';

/** Repeats `(forcePress)` while its host is held, and marks the host with `data-pressed`. */
@Directive({ selector: '[forcePress]', exportAs: 'forcePress' })
export class ForcePressDirective implements OnChanges, OnDestroy {
  /** The ms before the repeats begin. Default: 500. */
  readonly forcePressDelay = input(undefined, {
    transform: (value: number | string | undefined) =>
      readAttribute('forcePressDelay', value, checkDuration),
  });
  /** The ms after each repeat, or a function of that repeat. Default: 100. */
  readonly forcePressInterval = input(undefined, {
    transform: (value: ForcePressOptions['interval'] | string) =>
      readAttribute('forcePressInterval', value, checkInterval),
  });
  /** How the steps grow. Default: `'linear'`. */
  readonly forcePressAcceleration = input(undefined, {
    transform: (value: ForcePressOptions['acceleration']) =>
      readAttribute('forcePressAcceleration', value, checkAcceleration),
  });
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
  readonly #defaults = inject(FORCE_PRESS_DEFAULTS);
  readonly #presses = new DirectivePresses(this.forcePressDisabled, (hold) => this.#run(hold));

  ngOnChanges(): void {
    this.#presses.update();
  }

  ngOnDestroy(): void {
    this.#presses.life.unsubscribe();
  }

  #run(hold: Hold): void {
    let steps = 0;
    const end = (): void => {
      this.#setPressed(hold, false);
      this.#presses.notify(() =>
        this.forcePressEnd.emit({ reason: hold.reason ?? 'error', steps }),
      );
    };

    this.#setPressed(hold, true);
    this.#presses.notify(() => this.forcePressStart.emit(hold.info(0)));
    holdSteps(hold, () => this.#settings()).subscribe({
      next: (step) => {
        steps++;
        this.#presses.notify(() => this.forcePress.emit(step));
      },
      error: (error: unknown) => {
        hold.end('error');
        end();
        this.#errors.handleError(error);
      },
      complete: end,
    });
  }

  #settings(): ForcePressSettings {
    return {
      delay: this.forcePressDelay() ?? this.#defaults.delay,
      interval: this.forcePressInterval() ?? this.#defaults.interval,
      acceleration: this.forcePressAcceleration() ?? this.#defaults.acceleration,
    };
  }

  #setPressed(hold: Hold, pressed: boolean): void {
    this.#isPressed.set(pressed);
    // A host binding would wait for change detection, and check the parent's template for it.
    hold.host.toggleAttribute('data-pressed', pressed);
  }
}
