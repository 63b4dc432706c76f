// Press

// Polling

// HTTP
export { ApiError } from './http/api-error';
export { IS_POLL } from './http/is-poll';
export type { RetryOptions } from './http/retry-policy';
