import type { Target } from './findings';

/** What this benchmark measured for 0.1.0. A time is a ratio to query-core's in the same run. */
export const RELEASED = {
  outageRequests: 17.8,
  busiestSecond: 611,
  medianRecovery: 11.1,
  longestRecovery: 29.1,
  dashboardRequests: 178,
  httpTime: 0.77,
} as const;

/** No worse than 0.1.0, to the decimals that its figure has. */
export function asReleased(released: number, figure: number, decimals: number, unit = ''): Target {
  return {
    text: `${unit}≤ ${released.toFixed(decimals)}, as in 0.1`,
    met: Number(figure.toFixed(decimals)) <= released,
  };
}
