import { ElementRef } from '@angular/core';
import { rejectOption } from '../../options/check-option';
import { now } from '../../time/timer';
import { readGrid } from './field-grid';
import { FieldType, fieldTypeOf } from './field-types';
import { firstValue, nextValue } from './next-value';

const EXPECTED = 'an <input> of type number, range, date, month or time';

/** A native `<input>`, seen as a value that can be stepped. It is read anew for each step. */
export class StepField {
  readonly element: HTMLInputElement;
  readonly #type: FieldType;

  /** Throws if `target`, the value of the input called `name`, cannot be stepped. */
  constructor(name: string, target: unknown) {
    this.element = (
      target instanceof ElementRef ? target.nativeElement : target
    ) as HTMLInputElement;
    const type = this.element?.localName === 'input' && this.element.getAttribute('type');
    this.#type = fieldTypeOf(type || '') ?? rejectOption(name, EXPECTED, describe(this.element));
  }

  /** Whether the field can move by a part of a step. */
  get continuous(): boolean {
    return readGrid(this.element, this.#type).grid.continuous;
  }

  /** The field's value after `count` steps, which is negative for down. It is `undefined` if it cannot move. */
  valueAfter(count: number): string | undefined {
    const { element } = this;
    // Text that is half typed reads as empty, and a step would wipe it out.
    if (element.readOnly || element.matches(':disabled') || element.validity.badInput) {
      return undefined;
    }
    const { parse, format, currentValue } = this.#type;
    const { grid, toGrid, fromGrid } = readGrid(element, this.#type);
    let next: number | undefined;
    if (element.value) {
      next = nextValue(toGrid(parse(element.value)), count, grid);
    } else if (currentValue) {
      next = firstValue(toGrid(currentValue(new Date(now()))), 0, grid);
    } else {
      next = firstValue(0, count, grid);
    }
    return next === undefined ? undefined : format(fromGrid(next), grid.step);
  }
}

/** What an error calls a value: `<input type="text">`, or `an instance of NgModel`. */
function describe(target: unknown): unknown {
  if (typeof target !== 'object' || !target) {
    return target;
  }
  const element = target as Partial<Element>;
  const type = element.getAttribute?.('type');
  const text = element.localName
    ? `<${element.localName}${type ? ` type="${type}"` : ''}>`
    : `an instance of ${target.constructor?.name}`;
  // A string would be shown in quotes, as if the app had passed that text.
  return { toString: () => text };
}
