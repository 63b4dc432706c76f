export const FAULTS = ['none', 'slow', 'error', 'rate-limit', 'hang', 'outage'] as const;

/** How a part of the API misbehaves. */
export type Fault = (typeof FAULTS)[number];
