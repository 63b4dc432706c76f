import { ElementRef } from '@angular/core';
import { rejectOption } from '../../options/check-option';
import { now } from '../../time/timer';
import { FieldType, fieldTypeOf } from './field-types';
import { firstValue, Grid, nextValue } from './next-value';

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
    return this.#grid().step === 'any';
  }

  /** The field's value after `count` steps, which is negative for down. It is `undefined` if it cannot move. */
  valueAfter(count: number): string | undefined {
    const { element } = this;
    // Text that is half typed reads as empty, and a step would wipe it out.
    if (element.readOnly || element.matches(':disabled') || element.validity.badInput) {
      return undefined;
    }
    const { parse, format, currentValue } = this.#type;
    const grid = this.#grid();
    let next: number | undefined;
    if (element.value) {
      next = nextValue(this.#unwrap(parse(element.value)), count, grid);
    } else if (currentValue) {
      next = firstValue(this.#unwrap(currentValue(new Date(now()))), 0, grid);
    } else {
      next = firstValue(0, count, grid);
    }
    if (next === undefined) {
      return undefined;
    }
    return format(next, grid.step === 'any' ? 1 : grid.step);
  }

  #grid(): Grid {
    const type = this.#type;
    return {
      min: this.#readAttribute('min') ?? type.min,
      max: this.#unwrap(this.#readAttribute('max') ?? type.max),
      base: this.#readAttribute('min') ?? this.#readAttribute('value') ?? 0,
      step: stepOf(this.element.getAttribute('step') ?? '', type),
    };
  }

  /** In a range of times that spans midnight, as from 22:00 to 06:00, the morning is the next day's. */
  #unwrap(value: number): number {
    const [min = -Infinity, max = Infinity] = [
      this.#readAttribute('min'),
      this.#readAttribute('max'),
    ];
    return min > max && value <= max ? value + (this.#type.period ?? 0) : value;
  }

  #readAttribute(attribute: string): number | undefined {
    const value = this.#type.parse(this.element.getAttribute(attribute) ?? '');
    return Number.isFinite(value) ? value : undefined;
  }
}

function stepOf(text: string, type: FieldType): Grid['step'] {
  if (text.toLowerCase() === 'any') {
    return type.wholeUnits ? 1 : 'any';
  }
  const step = Number(text) > 0 && Number.isFinite(Number(text)) ? Number(text) : type.step;
  return type.wholeUnits ? Math.max(1, Math.round(step)) : step;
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
