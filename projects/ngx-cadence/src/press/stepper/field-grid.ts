import { addExactly } from '../repeat/decimal';
import { FieldType } from './field-types';
import { Grid, snap } from './next-value';

/** A field's grid, with the way between the field's values and their places on that grid. */
export interface FieldGrid {
  readonly grid: Grid;
  readonly toGrid: (value: number) => number;
  readonly fromGrid: (place: number) => number;
}

/** Reads the values that a field allows from its `min`, `max`, `step` and `value` attributes. */
export function readGrid(field: HTMLInputElement, type: FieldType): FieldGrid {
  const read = (name: string): number | undefined => {
    const text = field.getAttribute(name) ?? '';
    const value = type.isNumeric ? parseAsBrowser(text, field) : type.parse(text);
    return Number.isFinite(value) ? value : undefined;
  };
  const min = read('min') ?? type.min;
  const max = read('max') ?? type.max;
  const base = read('min') ?? read('value') ?? 0;
  const grid: Grid = { min, max, base, ...readStep(field, type, min, max) };

  if (type.period && min > max) {
    return acrossMidnight(grid, type.max, type.period);
  }
  return { grid, toGrid: (value) => value, fromGrid: (place) => place };
}

function readStep(
  field: HTMLInputElement,
  type: FieldType,
  min: number,
  max: number,
): Pick<Grid, 'step' | 'continuous'> {
  const text = field.getAttribute('step') ?? '';
  if (text.toLowerCase() === 'any') {
    // Days and months cannot be split.
    return { step: type.stepForAny?.(min, max) ?? 1, continuous: type.resolution !== 1 };
  }
  const written = parseAsBrowser(text, field);
  const step = written > 0 && Number.isFinite(written) ? written : type.step;
  if (!type.resolution) {
    return { step, continuous: false };
  }
  const units = Math.max(1, Math.round(step / type.resolution));
  return { step: addExactly(0, type.resolution, units), continuous: false };
}

/**
 * Joins the evening and the morning of a range such as 22:00 to 06:00 into one grid. The browser
 * counts the morning's steps backwards from `min`, so they need not continue those of the evening.
 * The morning is therefore placed so that its first value comes one step after the evening's last.
 */
function acrossMidnight(grid: Grid, endOfDay: number, dayLength: number): FieldGrid {
  const lastOfEvening = snap(endOfDay, Math.floor, grid);
  const firstOfMorning = snap(0, Math.ceil, grid);
  const shift = grid.continuous
    ? dayLength
    : addExactly(addExactly(lastOfEvening, grid.step, 1), firstOfMorning, -1);
  return {
    grid: { ...grid, max: addExactly(grid.max, shift, 1) },
    toGrid: (value) => (value <= grid.max ? addExactly(value, shift, 1) : value),
    fromGrid: (place) => (place > lastOfEvening ? addExactly(place, shift, -1) : place),
  };
}

/**
 * Reads a number in an attribute, or returns `NaN`. Browsers disagree on text such as `"+2"` or
 * `"2px"`, so a spare field is asked whether this one takes it for a number.
 */
function parseAsBrowser(text: string, { ownerDocument }: HTMLInputElement): number {
  const number = parseFloat(text);
  if (Number.isNaN(number) || String(number) === text) {
    return number;
  }
  const probe = ownerDocument.createElement('input');
  Object.assign(probe, { type: 'number', min: text, value: '-1e300' });
  return probe.validity.rangeUnderflow ? number : NaN;
}
