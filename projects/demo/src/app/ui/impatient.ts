import type { ApiPollingDefaults } from 'ngx-cadence';

/** Both are far shorter than their defaults, so that nobody has to wait to see them work. */
export const IMPATIENT = { timeout: 4000, retry: { maxDelay: 8000 } } satisfies ApiPollingDefaults;
