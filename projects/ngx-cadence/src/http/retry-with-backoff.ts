import { defer, type MonoTypeOperatorFunction, retry } from 'rxjs';
import { after } from '../time/timer';
import { ApiError, judgeByStatus, withAttempts } from './api-error';
import { backoff, type RetryOptions, retryPolicy, shouldRetry } from './retry-policy';
import { inThisZone, subscribeOutside } from './zones';

/**
 * Subscribes again after a failure that may pass, waiting longer each time and never less than the
 * server asks. The failure that ends it is an `ApiError`. `onRetry` is called before each wait.
 * An error that carries a status, as one that an interceptor has wrapped does, is judged by it.
 *
 * Do not retry a write that is not idempotent: a request whose reply was lost may have taken effect.
 *
 * - The server's wait holds also past `maxDelay`.
 * - `count` is for the whole subscription: a value does not reset it.
 * - A server render does not wait between attempts, unless Angular's `pendingUntilEvent()` follows
 *   this operator.
 */
export function retryWithBackoff<T>(
  options: RetryOptions & { onRetry?: (error: ApiError, wait: number) => void } = {},
): MonoTypeOperatorFunction<T> {
  const policy = retryPolicy(options);
  return (source) =>
    defer(() => {
      const inCallerZone = inThisZone<void>();
      // A value does not reset the count: each attempt may emit progress events and then fail.
      return source.pipe(
        retry({
          delay: (thrown: unknown, attempts) => {
            const error = withAttempts(judgeByStatus(thrown), attempts);
            if (!shouldRetry(error, policy)) {
              throw error;
            }
            const wait = Math.max(backoff(attempts, policy, Math.random()), error.retryAfter ?? 0);
            options.onRetry?.(error, wait);
            return subscribeOutside(after(wait)).pipe(inCallerZone);
          },
        }),
      );
    });
}
