import { Observable, Subscription } from 'rxjs';
import { ApiError, requestError } from '../../http/api-error';
import { startTimer } from '../../time/timer';
import type { Reply, Source, AttemptContext } from './source';

/**
 * Makes one attempt, which ends in its first reply or in an `ApiError`, within `timeout`.
 * Unsubscribing `attempt` aborts it, and nothing is called back after that.
 */
export function sendAttempt(
  source: Source,
  turn: AttemptContext,
  timeout: number,
  attempt: Subscription,
  settle: (result: Reply | ApiError) => void,
): void {
  const end = (result: Reply | ApiError): void => {
    if (!attempt.closed) {
      attempt.unsubscribe();
      settle(result);
    }
  };
  const fail = (kind: ApiError['kind'], happened: string): void =>
    attempt.closed ? undefined : end(requestError(kind, happened, { url: source.url }));

  attempt.add(startTimer(timeout, () => fail('timeout', `timed out after ${timeout} ms`)));
  new Observable<Reply>((subscriber) => {
    attempt.add(subscriber);
    return source.send(turn).subscribe(subscriber);
  }).subscribe({
    next: end,
    error: (error: unknown) => end(ApiError.from(error)),
    complete: () => fail('unknown', 'ended without a value'),
  });
}
