/** A month as one number, `year * 12 + month`, so that stepping cannot trip over a 31st. */
export type Month = number;

export const FIRST_MONTH: Month = 1 * 12;
export const LAST_MONTH: Month = 9999 * 12 + 11;

export function monthOf(date: Date): Month {
  return date.getFullYear() * 12 + date.getMonth();
}

/** Midnight in UTC, where no day is ever skipped. Day 0 is the last of the month before. */
export function dayOf(month: Month, day: number): Date {
  const date = new Date(0);
  // `Date.UTC` would read the years up to 99 as 1900 to 1999.
  date.setUTCFullYear(0, month, day);
  return date;
}

export function lengthOf(month: Month): number {
  return dayOf(month + 1, 0).getUTCDate();
}

export function inLeapYear(month: Month): boolean {
  const february = month - (month % 12) + 1;
  return lengthOf(february) === 29;
}

/** Always six weeks from Monday, so that the page keeps its height. Other months' days are null. */
export function weeksOf(month: Month): (number | null)[][] {
  const blanks = (dayOf(month, 1).getUTCDay() + 6) % 7;
  const length = lengthOf(month);
  return Array.from({ length: 6 }, (_, week) =>
    Array.from({ length: 7 }, (_, weekday) => {
      const day = week * 7 + weekday - blanks + 1;
      return day >= 1 && day <= length ? day : null;
    }),
  );
}
