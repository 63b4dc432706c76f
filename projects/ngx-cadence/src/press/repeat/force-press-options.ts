import { InjectionToken } from '@angular/core';
import { checkDuration, rejectOption } from '../../options/check-option';
import { PressStep } from './press-step';

/** The pace and the size of a hold's steps, and what a finger does. */
export interface ForcePressOptions {
  /** The ms before the repeats begin. Default: 500. */
  delay?: number;
  /** The ms after each repeat, or a function of that repeat. Default: 100. */
  interval?: number | ((step: PressStep) => number);
  /** A step's `factor`, from the ms since the press began. Default: `'linear'`, always 1. */
  acceleration?: 'linear' | 'exponential' | ((elapsed: number) => number);
  /**
   * What a finger or pen does. With `'auto'` it may scroll, so its first step waits. With `'capture'`
   * it holds at once, wherever it then moves, and never scrolls or zooms. Default: `'auto'`.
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
