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
 * Steps a native `<input>` of type number, range, date, month or time while its host is held. It
 * lands only on values that the field calls valid, and the hold ends at the limit. During a hold
 * the host has the attribute `data-pressed`. {@link ForcePressModule} has the rules for hosts,
 * clicks and styles.
 *
 * The field fires `input` for each step and `change` for each hold, so its form follows. A field
 * that does not have the focus also fires `blur` after the hold, which marks its control as touched
 * and commits `updateOn: 'blur'`.
 *
 * The limits are the element's `min`, `max` and `step` attributes, read as the browser reads them.
 * `Validators.max` sets none, while Signal Forms sets them from its schema. The steps follow HTML's
 * `stepUp()`, in every browser alike:
 *
 * - `step="0.1"` gathers no float error: three steps from 0 make 0.3.
 * - `step="any"` is 1. On a range it is a hundredth of the span, if that is less.
 * - A value between two steps goes to the next one in its direction.
 * - A value outside the limits goes to the nearest allowed one, or nowhere if the step points away
 *   from the limits.
 * - An empty number starts from 0. An empty date, month or time goes to the local present. Either
 *   goes to the nearest allowed value if that one is not allowed.
 * - A time with `min="22:00" max="06:00"` passes midnight. Any other time stops there.
 * - A field that is disabled or read-only, or holds half-typed text, is left alone.
 *
 * Give the host `type="button"`, and keep it outside the field's `<label>`. Otherwise the browser
 * clicks it, and so takes a step, for Enter in the field or a click on the label.
 */
@Directive({ selector: '[forcePressIncrement], [forcePressDecrement]' })
export class ForcePressStepDirective implements AfterViewInit, OnChanges, OnDestroy {
  /**
   * The field to step up, as an element or an `ElementRef`. Anything else, such as
   * `#field="ngModel"` or an `<input type="text">`, throws a `RangeError` that names it.
   */
  readonly forcePressIncrement = input<HTMLInputElement | ElementRef<HTMLInputElement>>();
  /**
   * The field to step down, given in the same way. A host with both directions throws a
   * `RangeError`.
   */
  readonly forcePressDecrement = input<HTMLInputElement | ElementRef<HTMLInputElement>>();
  /** The ms before the repeats begin. See {@link ForcePressOptions.delay}. Default: 500. */
  readonly forcePressDelay = input(undefined, { transform: readDelay });
  /**
   * The ms after each repeat, or a function of that repeat. See {@link ForcePressOptions.interval}.
   * Default: 100.
   */
  readonly forcePressInterval = input(undefined, { transform: readInterval });
  /**
   * How many of the field's steps each step takes. Factors below 1 add up until they make a whole
   * step. See {@link ForcePressOptions.acceleration}. Default: `'linear'`.
   */
  readonly forcePressAcceleration = input(undefined, { transform: readAcceleration });
  /**
   * With `'capture'`, a finger holds at once, wherever it moves, and never scrolls. A change counts
   * from the next press. See {@link ForcePressOptions.touch}. Default: `'auto'`.
   */
  readonly forcePressTouch = input(undefined, { transform: readTouch });
  /** Ends a hold and starts no other. The host's own `click` still works. Default: false. */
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
