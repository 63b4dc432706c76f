import { addExactly } from '../repeat/decimal';

/** How one type of `<input>` writes its values, as numbers in the unit of its `step` attribute. */
export interface FieldType {
  /** Returns `NaN` for text that is no value of this type. */
  readonly parse: (text: string) => number;
  readonly format: (value: number, step: number) => string;
  /** The limits and the step of a field that names none. */
  readonly min: number;
  readonly max: number;
  readonly step: number;
  /** Whether its `min`, `max` and `value` attributes are plain numbers. */
  readonly isNumeric?: boolean;
  /** The smallest part of the unit that it can hold. The browser rounds `step` to a multiple of that. */
  readonly resolution?: number;
  /** How far a step goes under `step="any"`. Without it, that is 1. */
  readonly stepForAny?: (min: number, max: number) => number;
  /** After how many units the values repeat. `min` may then be later than `max`. */
  readonly period?: number;
  /** The value for the present moment, where an empty field starts. Other types start from 0. */
  readonly currentValue?: (now: Date) => number;
}

const DAY_MS = 86_400_000;

// The browser's own `stepUp()` would not do. It starts an empty date in 1970, throws for
// `step="any"`, and is missing for a month in Firefox and Safari, which show that as a text field.
const NUMBER: FieldType = {
  parse: parseNumber,
  format: String,
  min: -Infinity,
  max: Infinity,
  step: 1,
  isNumeric: true,
};

const DATE: FieldType = {
  parse: (text) => {
    const [year, month, day] = numbersIn(/^(\d{4,})-(\d\d)-(\d\d)$/, text);
    const date = new Date(0);
    date.setUTCFullYear(year, month - 1, day);
    // `Date` takes 30 February for a day in March, where the browser sees no date at all.
    return year > 0 && date.getUTCMonth() === month - 1 ? date.getTime() / DAY_MS : NaN;
  },
  format: (days) => {
    const date = new Date(days * DAY_MS);
    return `${pad(date.getUTCFullYear(), 4)}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
  },
  // The limits run from the year 1 to the last day that a `Date` can hold.
  min: -719_162,
  max: 100_000_000,
  step: 1,
  resolution: 1,
  currentValue: (now) => Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / DAY_MS,
};

const MONTH: FieldType = {
  parse: (text) => {
    const [year, month] = numbersIn(/^(\d{4,})-(0[1-9]|1[0-2])$/, text);
    return year > 0 ? monthsSince1970(year, month) : NaN;
  },
  format: (months) => {
    const years = Math.floor(months / 12);
    return `${pad(1970 + years, 4)}-${pad(months - years * 12 + 1)}`;
  },
  // The limits cover the same years as those of a date.
  min: -23_628,
  max: 3_285_488,
  step: 1,
  resolution: 1,
  currentValue: (now) => monthsSince1970(now.getFullYear(), now.getMonth() + 1),
};

const TIME: FieldType = {
  parse: (text) => {
    const [hours, minutes, seconds] = numbersIn(
      /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d{1,3})?))?$/,
      text,
    );
    return Math.round((hours * 3600 + minutes * 60 + (seconds || 0)) * 1000) / 1000;
  },
  format: (seconds, step) => {
    const full = new Date(Math.round(seconds * 1000)).toISOString().slice(11, 23);
    const needsOnly = (unit: number): boolean => seconds % unit === 0 && step % unit === 0;
    if (needsOnly(60)) {
      return full.slice(0, 'hh:mm'.length);
    }
    return needsOnly(1) ? full.slice(0, 'hh:mm:ss'.length) : full;
  },
  min: 0,
  max: 86_399.999,
  step: 60,
  resolution: 0.001,
  period: 86_400,
  currentValue: (now) => now.getHours() * 3600 + now.getMinutes() * 60,
};

const RANGE: FieldType = {
  parse: parseNumber,
  format: String,
  min: 0,
  max: 100,
  step: 1,
  isNumeric: true,
  // A step of 1 would cross a slider from 0 to 1 at once.
  stepForAny: (min, max) => Math.min(1, addExactly(0, addExactly(max, min, -1), 0.01)),
};

/** What a `type` attribute stands for, if it can be stepped. */
export function fieldTypeOf(attribute: string): FieldType | undefined {
  const types = { number: NUMBER, range: RANGE, date: DATE, month: MONTH, time: TIME };
  return new Map(Object.entries(types)).get(attribute.toLowerCase());
}

function parseNumber(text: string): number {
  return /^-?(\d+|\d*\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
}

function numbersIn(pattern: RegExp, text: string): number[] {
  return pattern.exec(text)?.slice(1).map(Number) ?? [];
}

function monthsSince1970(year: number, month: number): number {
  return (year - 1970) * 12 + month - 1;
}

function pad(value: number, length = 2): string {
  return String(value).padStart(length, '0');
}
