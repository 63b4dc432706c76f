import { checkCount, checkDuration } from '../options/check-option';
import type { ApiError } from './api-error';

/** When to try again, and how soon. */
export interface RetryOptions {
  /**
   * How many retries may follow a first failure. A reply that a poll's `parse` refuses is a failure
   * too. Default: 3; for a poll, `Infinity`.
   */
  count?: number;
  /**
   * The ms before the first retry; it doubles with each failure. Default: 1000. A poll that sets none
   * of `delay`, `maxDelay` and `jitter: false` doubles it only up to its interval, and from there
   * adds a quarter each time.
   */
  delay?: number;
  /** The longest wait in ms. Default: 30,000; for a poll, its interval if that is longer. */
  maxDelay?: number;
  /** Draws each wait from 50–100% of its length, so that clients spread out. Default: true. */
  jitter?: boolean;
  /** Which failures to retry. Default: those that are `retryable`. */
  when?: (error: ApiError) => boolean;
}

export type RetryPolicy = Readonly<Required<RetryOptions>>;

/** Checks the options and fills in their defaults. `prefix` is where they stand, for messages. */
export function retryPolicy(options: RetryOptions, prefix = ''): RetryPolicy {
  const { count = 3, delay = 1000, maxDelay = 30_000, jitter = true } = options;
  return {
    count: checkCount(`${prefix}count`, count, 0),
    delay: checkDuration(`${prefix}delay`, delay),
    maxDelay: checkDuration(`${prefix}maxDelay`, maxDelay),
    jitter,
    when: options.when ?? isRetryable,
  };
}

function isRetryable(error: ApiError): boolean {
  return error.retryable;
}

export function shouldRetry(error: ApiError, policy: RetryPolicy): boolean {
  return error.attempts <= policy.count && policy.when(error);
}

/** The ms to wait after so many failures in a row. `random` is a number from 0 to 1. */
export function backoff(failures: number, policy: RetryPolicy, random: number): number {
  const full = Math.min(doubledDelay(policy.delay, failures), policy.maxDelay);
  return jittered(full, policy, random);
}

/** `delay`, doubled for each failure after the first. */
export function doubledDelay(delay: number, failures: number): number {
  // Past 2^1023 the factor is Infinity, and a delay of 0 would give NaN.
  return delay * 2 ** Math.min(failures - 1, 1023);
}

/** Shortens a wait by up to a half, if the policy has jitter. */
export function jittered(wait: number, policy: RetryPolicy, random: number): number {
  return policy.jitter ? Math.round(wait * (0.5 + random / 2)) : wait;
}
