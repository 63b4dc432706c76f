import { InjectionToken } from '@angular/core';
import { checkDuration, rejectOption } from '../../options/check-option';
import { PressStep } from './press-step';

/**
 * The pace and the size of a hold's steps, and what a finger does. An option that is `undefined`
 * takes its default, and a bad one throws a `RangeError` that names it.
 *
 * If an `interval` or `acceleration` function throws or returns a bad value, that hold ends. A
 * directive gives the error to `ErrorHandler`, and a stream of the service fails with it.
 */
export interface ForcePressOptions {
  /**
   * The ms from the start of a press to its first repeat. With `Infinity` it never repeats.
   * Default: 500.
   */
  delay?: number;
  /** The ms after each repeat, or a function of that repeat. Default: 100. */
  interval?: number | ((step: PressStep) => number);
  /**
   * A step's `factor`. Default: `'linear'`.
   *
   * - `'linear'` is always 1.
   * - `'exponential'` is `round((1.25 + n/10) ^ (1 + n/5))`, at most 1000, where `n` counts the
   *   whole half seconds after the first second: 1, 1, 2, 2, 2, 3, 4, 5, 6, 9 and so on. At the
   *   default pace a mouse takes a value from 0 to 100 in 4,800 ms, where `'linear'` needs
   *   10,300 ms.
   * - A function gets the ms since the press began, and returns a finite number, 0 or more.
   */
  acceleration?: 'linear' | 'exponential' | ((elapsed: number) => number);
  /**
   * What a finger or pen does. Default: `'auto'`.
   *
   * - With `'auto'` it may scroll the page, so its first step waits for its release or for `delay`.
   * - With `'capture'` it holds at once, wherever it then moves, and never scrolls, zooms or swipes
   *   back. Each host has its own finger, so two thumbs work a pad. On a host that must still
   *   scroll, use `longPress` and `longPressEnd` instead.
   */
  touch?: 'auto' | 'capture';
}

/** The options, with a default in place of each that was left out. */
export type ForcePressSettings = Required<ForcePressOptions>;

const LARGEST_FACTOR = 1000;

export const BUILT_IN_DEFAULTS: ForcePressSettings = {
  delay: 500,
  interval: 100,
  acceleration: 'linear',
  touch: 'auto',
};

export const FORCE_PRESS_DEFAULTS = new InjectionToken<ForcePressSettings>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ForcePress defaults' : '',
  {
    factory: () => BUILT_IN_DEFAULTS,
  },
);

export function checkInterval(name: string, value: unknown): ForcePressSettings['interval'] {
  return typeof value === 'function'
    ? (value as (step: PressStep) => number)
    : checkDuration(name, value);
}

export function checkAcceleration(
  name: string,
  value: unknown,
): ForcePressSettings['acceleration'] {
  return value === 'linear' || value === 'exponential' || typeof value === 'function'
    ? (value as ForcePressSettings['acceleration'])
    : rejectOption(name, '"linear", "exponential" or a function', value);
}

export function checkTouch(name: string, value: unknown): ForcePressSettings['touch'] {
  return value === 'auto' || value === 'capture'
    ? value
    : rejectOption(name, '"auto" or "capture"', value);
}

export function checkSettings(settings: ForcePressSettings): ForcePressSettings {
  checkDuration('delay', settings.delay);
  checkInterval('interval', settings.interval);
  checkAcceleration('acceleration', settings.acceleration);
  checkTouch('touch', settings.touch);
  return settings;
}

/** The size of the step that comes `elapsed` ms into a hold. */
export function factorAt(
  elapsed: number,
  acceleration: ForcePressSettings['acceleration'],
): number {
  if (acceleration === 'linear') {
    return 1;
  }
  if (acceleration === 'exponential') {
    // The curve starts to grow after the first second, and then grows every half second.
    const stage = Math.max(0, Math.floor((elapsed - 1000) / 500));
    return Math.min(LARGEST_FACTOR, Math.round((1.25 + stage / 10) ** (1 + stage / 5)));
  }
  const factor = acceleration(elapsed);
  return Number.isFinite(factor) && factor >= 0
    ? factor
    : rejectOption('The result of acceleration', 'a finite number, 0 or more', factor);
}

/** The ms from a repeat to the next. */
export function waitAfter(step: PressStep, interval: ForcePressSettings['interval']): number {
  return typeof interval === 'function'
    ? checkDuration('The result of interval', interval(step))
    : interval;
}
