import { InjectionToken } from '@angular/core';
import { checkDuration, rejectOption } from '../../options/check-option';
import { PressStep } from '../gesture/press-info';

/** The pace and the size of a hold's steps. */
export interface ForcePressOptions {
  /** The ms before the repeats begin. Default: 500. */
  delay?: number;
  /** The ms after each repeat, or a function of that repeat. Default: 100. */
  interval?: number | ((step: PressStep) => number);
  /** A step's `factor`, from the ms since the press began. Default: `'linear'`, always 1. */
  acceleration?: 'linear' | 'exponential' | ((elapsed: number) => number);
}

export type ForcePressSettings = Required<ForcePressOptions>;

export const BUILT_IN: ForcePressSettings = { delay: 500, interval: 100, acceleration: 'linear' };

export const FORCE_PRESS_DEFAULTS = new InjectionToken<ForcePressSettings>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ForcePress defaults' : '',
  {
    factory: () => BUILT_IN,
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

export function checkSettings(settings: ForcePressSettings): ForcePressSettings {
  checkDuration('delay', settings.delay);
  checkInterval('interval', settings.interval);
  checkAcceleration('acceleration', settings.acceleration);
  return settings;
}

/** The size of the step that comes `elapsed` ms into a hold. */
export function factorAt(elapsed: number, curve: ForcePressSettings['acceleration']): number {
  if (typeof curve === 'function') {
    const factor = curve(elapsed);
    return Number.isFinite(factor) && factor >= 0
      ? factor
      : rejectOption('The result of acceleration', 'a finite number, 0 or more', factor);
  }
  const n = Math.max(0, Math.floor((elapsed - 1000) / 500));
  return curve === 'linear' ? 1 : Math.min(1000, Math.round((1.25 + n / 10) ** (1 + n / 5)));
}

/** The ms from a repeat to the next. */
export function waitAfter(step: PressStep, interval: ForcePressSettings['interval']): number {
  return typeof interval === 'function'
    ? checkDuration('The result of interval', interval(step))
    : interval;
}
