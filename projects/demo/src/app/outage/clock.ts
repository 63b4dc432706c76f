import type { Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { interval, map } from 'rxjs';

/** How many ms of the past the chart and the timeline show, and their labels for it. */
export const SPAN = 30_000;
export const SPAN_TICKS = ['30 s ago', '20 s', '10 s', 'now'];

/** The time, often enough for a countdown. It moves once a second for those who want less motion. */
export function injectNow(): Signal<number> {
  const tick = matchMedia('(prefers-reduced-motion: reduce)').matches ? 1000 : 100;
  return toSignal(interval(tick).pipe(map(() => Date.now())), { initialValue: Date.now() });
}
