import { finalize, MonoTypeOperatorFunction, takeWhile, tap } from 'rxjs';
import { focusedElement } from '../gesture/dom-events';
import { addExactly } from '../repeat/decimal';
import { PressStep } from '../repeat/press-step';
import { StepField } from './step-field';

/** Moves a field with the steps of one hold, with the events of a user's edit. It ends at the limit. */
export function stepWith(field: StepField, direction: 1 | -1): MonoTypeOperatorFunction<PressStep> {
  const { element } = field;
  let changed = false;
  /** The sum of the factors that have not yet made a whole step. */
  let remainder = 0;

  const step = ({ factor }: PressStep): void => {
    remainder = addExactly(remainder, factor, 1);
    const count = field.continuous ? remainder : Math.floor(remainder);
    remainder = addExactly(remainder, count, -1);
    const text = count ? field.valueAfter(count * direction) : undefined;
    if (text !== undefined) {
      element.value = text;
      changed = true;
      element.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
    }
  };
  const commit = (): void => {
    if (changed) {
      element.dispatchEvent(new Event('change', { bubbles: true }));
      // A form with `updateOn: 'blur'` waits for this, and a field without the focus would never send it.
      if (focusedElement(element.getRootNode() as Document) !== element) {
        element.dispatchEvent(new FocusEvent('blur'));
      }
    }
  };

  return (steps) =>
    steps.pipe(
      tap(step),
      takeWhile(() => field.valueAfter(direction) !== undefined),
      finalize(commit),
    );
}
