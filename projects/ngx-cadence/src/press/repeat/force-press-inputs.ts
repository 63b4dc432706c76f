import { inject } from '@angular/core';
import { checkDuration } from '../../options/check-option';
import { readAttribute } from '../gesture/attribute';
import {
  checkAcceleration,
  checkInterval,
  checkTouch,
  FORCE_PRESS_DEFAULTS,
  ForcePressOptions,
  ForcePressSettings,
} from './force-press-options';

interface ForcePressInputs {
  forcePressDelay(): ForcePressOptions['delay'];
  forcePressInterval(): ForcePressOptions['interval'];
  forcePressAcceleration(): ForcePressOptions['acceleration'];
  forcePressTouch(): ForcePressOptions['touch'];
}

export function readDelay(value: number | string | undefined): ForcePressOptions['delay'] {
  return readAttribute('forcePressDelay', value, checkDuration);
}

export function readInterval(
  value: ForcePressOptions['interval'] | string,
): ForcePressOptions['interval'] {
  return readAttribute('forcePressInterval', value, checkInterval);
}

export function readAcceleration(
  value: ForcePressOptions['acceleration'],
): ForcePressOptions['acceleration'] {
  return readAttribute('forcePressAcceleration', value, checkAcceleration);
}

export function readTouch(value: ForcePressOptions['touch']): ForcePressOptions['touch'] {
  return readAttribute('forcePressTouch', value, checkTouch);
}

/** Reads a directive's inputs as they are at each call, over its injector's defaults. */
export function injectSettings(inputs: ForcePressInputs): () => ForcePressSettings {
  const defaults = inject(FORCE_PRESS_DEFAULTS);
  return () => ({
    delay: inputs.forcePressDelay() ?? defaults.delay,
    interval: inputs.forcePressInterval() ?? defaults.interval,
    acceleration: inputs.forcePressAcceleration() ?? defaults.acceleration,
    touch: inputs.forcePressTouch() ?? defaults.touch,
  });
}
