import {
  AfterViewInit,
  booleanAttribute,
  Directive,
  ElementRef,
  ErrorHandler,
  inject,
  input,
  OnChanges,
  OnDestroy,
} from '@angular/core';
import { defer, finalize } from 'rxjs';
import { injectDirectiveHost } from '../gesture/directive-host';
import { Hold } from '../gesture/hold';
import {
  injectSettings,
  readAcceleration,
  readDelay,
  readInterval,
  readTouch,
} from '../repeat/force-press-inputs';
import { holdSteps } from '../repeat/hold-steps';
import { StepField } from './step-field';
import { stepWith } from './step-with';

/**
 * Steps a native `<input>` of type number, range, date, month or time while its host is held.
 * The field fires `input` for each step and `change` for each hold, so its form follows.
 */
@Directive({ selector: '[forcePressIncrement], [forcePressDecrement]' })
export class ForcePressStepDirective implements AfterViewInit, OnChanges, OnDestroy {
  /** The field to step up. */
  readonly forcePressIncrement = input<HTMLInputElement | ElementRef<HTMLInputElement>>();
  /** The field to step down. */
  readonly forcePressDecrement = input<HTMLInputElement | ElementRef<HTMLInputElement>>();
  /** The ms before the repeats begin. Default: 500. */
  readonly forcePressDelay = input(undefined, { transform: readDelay });
  /** The ms after each repeat, or a function of that repeat. Default: 100. */
  readonly forcePressInterval = input(undefined, { transform: readInterval });
  /** How many of the field's steps each step takes. Default: `'linear'`, always 1. */
  readonly forcePressAcceleration = input(undefined, { transform: readAcceleration });
  /** With `'capture'`, a finger holds at once, wherever it moves, and never scrolls. Default: `'auto'`. */
  readonly forcePressTouch = input(undefined, { transform: readTouch });
  /** Ends a hold and starts no other. The host's own clicks go on. Default: false. */
  readonly forcePressDisabled = input(false, { transform: booleanAttribute });

  readonly #errors = inject(ErrorHandler);
  readonly #settings = injectSettings(this);
  readonly #host = injectDirectiveHost({
    start: (hold) => this.#run(hold),
    disabled: this.forcePressDisabled,
    capturesTouch: () => this.#settings().touch === 'capture',
  });

  ngOnChanges(): void {
    this.#host.update();
  }

  ngAfterViewInit(): void {
    // A bad field throws here, before any press, since a bound `type` is set by now. A field that
    // comes from a query may still be missing.
    if ((this.forcePressIncrement() ?? this.forcePressDecrement()) !== undefined) {
      this.#fieldAndDirection();
    }
  }

  ngOnDestroy(): void {
    this.#host.lifetime.unsubscribe();
  }

  #run(hold: Hold): void {
    hold.host.toggleAttribute('data-pressed', true);
    defer(() => holdSteps(hold, this.#settings).pipe(stepWith(...this.#fieldAndDirection())))
      .pipe(
        finalize(() => {
          hold.host.toggleAttribute('data-pressed', false);
          // The steps stop at the field's limit, where the pointer or key may still be down.
          hold.end('cancel');
        }),
      )
      .subscribe({ error: (error: unknown) => this.#errors.handleError(error) });
  }

  #fieldAndDirection(): [field: StepField, direction: 1 | -1] {
    const [up, down] = [this.forcePressIncrement(), this.forcePressDecrement()];
    if (up !== undefined && down !== undefined) {
      throw new RangeError(
        'A host takes forcePressIncrement or forcePressDecrement, but has both.',
      );
    }
    if (up === undefined && down === undefined) {
      return [new StepField('forcePressIncrement or forcePressDecrement', undefined), 1];
    }
    return down === undefined
      ? [new StepField('forcePressIncrement', up), 1]
      : [new StepField('forcePressDecrement', down), -1];
  }
}
