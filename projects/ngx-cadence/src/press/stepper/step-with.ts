import { finalize, MonoTypeOperatorFunction, takeWhile, tap } from 'rxjs';
import { addExactly } from '../repeat/decimal';
import { focusedIn } from '../gesture/field-focus';
import { PressStep } from '../gesture/press-info';
import { StepField } from './step-field';

/** Moves a field with the steps of one hold, with the events of a user's edit. It ends at the limit. */
export function stepWith(field: StepField, direction: 1 | -1): MonoTypeOperatorFunction<PressStep> {
  const { element } = field;
  let changed = false;
  /** Factors that have not yet added up to a whole step. */
  let owed = 0;

  const step = ({ factor }: PressStep): void => {
    owed = addExactly(owed, factor, 1);
    const count = field.continuous ? owed : Math.floor(owed);
    owed = addExactly(owed, count, -1);
    const text = count ? field.after(count * direction) : undefined;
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
      if (focusedIn(element.getRootNode() as Document) !== element) {
        element.dispatchEvent(new FocusEvent('blur'));
      }
    }
  };

  return (steps) =>
    steps.pipe(
      tap(step),
      takeWhile(() => field.after(direction) !== undefined),
      finalize(commit),
    );
}
