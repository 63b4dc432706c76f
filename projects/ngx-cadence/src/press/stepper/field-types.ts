/** How one type of `<input>` writes its values, as numbers in the unit of its `step` attribute. */
export interface FieldType {
  /** Returns `NaN` for text that is no value of this type. */
  readonly parse: (text: string) => number;
  readonly format: (value: number, step: number) => string;
  /** The limits and the step of a field that names none. */
  readonly min: number;
  readonly max: number;
  readonly step: number;
  /** Whether the unit cannot be split, as a day or a month. */
  readonly wholeUnits?: boolean;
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
};

const DATE: FieldType = {
  parse: (text) => {
    const [year, month, day] = numbersIn(/^(\d{4,})-(\d\d)-(\d\d)$/, text);
    return new Date(0).setUTCFullYear(year, month - 1, day) / DAY_MS;
  },
  format: (days) => {
    const date = new Date(days * DAY_MS);
    return `${pad(date.getUTCFullYear(), 4)}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
  },
  // The limits run from the year 1 to the last day that a `Date` can hold.
  min: -719_162,
  max: 100_000_000,
  step: 1,
  wholeUnits: true,
  currentValue: (now) => Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / DAY_MS,
};

const MONTH: FieldType = {
  parse: (text) => {
    const [year, month] = numbersIn(/^(\d{4,})-(0[1-9]|1[0-2])$/, text);
    return monthsSince1970(year, month);
  },
  format: (months) => {
    const years = Math.floor(months / 12);
    return `${pad(1970 + years, 4)}-${pad(months - years * 12 + 1)}`;
  },
  // The limits cover the same years as those of a date.
  min: -23_628,
  max: 3_285_488,
  step: 1,
  wholeUnits: true,
  currentValue: (now) => monthsSince1970(now.getFullYear(), now.getMonth() + 1),
};

const TIME: FieldType = {
  parse: (text) => {
    const [hours, minutes, seconds] = numbersIn(/^(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?$/, text);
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
  period: 86_400,
  currentValue: (now) => now.getHours() * 3600 + now.getMinutes() * 60,
};

const RANGE: FieldType = { parse: parseNumber, format: String, min: 0, max: 100, step: 1 };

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
