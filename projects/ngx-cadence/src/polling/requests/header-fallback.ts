import type { HttpEvent, HttpResponseBase } from '@angular/common/http';
import { catchError, concat, defer, EMPTY, Observable, tap } from 'rxjs';
import { ApiError, requestError } from '../../http/api-error';
import { isCacheable } from '../../http/is-cacheable';
import { now, since } from '../../time/timer';
import { responseIn } from './response-in';

type Events = Observable<HttpEvent<unknown>>;

/** The ms from one test to the next, which double while tests leave a doubt. */
const FIRST_GAP = 10_000;
const LONGEST_GAP = 60_000;

/**
 * Keeps our headers from costing a reply. A preflight that rejects them looks just like an outage,
 * so a request that gets no response is sent once more without them. That is a test, and it costs a
 * request, so its verdict is remembered.
 */
export class HeaderFallback {
  readonly #respondsFromSameOrigin: () => boolean;
  /** What another origin has made of our headers. */
  #verdict: 'unknown' | 'allowed' | 'rejected' = 'unknown';
  #testedAt = 0;
  #gap = 0;

  constructor(respondsFromSameOrigin: () => boolean) {
    this.#respondsFromSameOrigin = respondsFromSameOrigin;
  }

  /** Whether the headers are to be left off for now. */
  get isRejected(): boolean {
    return this.#verdict === 'rejected' && !this.#isTestDue;
  }

  get #isTestDue(): boolean {
    return this.#verdict !== 'allowed' && since(this.#testedAt) >= this.#gap;
  }

  /** For when the page's own origin responds again. */
  forgetVerdict(): void {
    this.#verdict = 'unknown';
    this.#gap = 0;
  }

  send(withHeaders: Events, withoutHeaders: () => Events): Events {
    // An interceptor may swallow the failure, so the first request can also end with no error at all.
    let hasResponded = false;
    let failure: unknown;

    const checkFirst = (result: unknown): void => {
      if (responseIn(result)) {
        hasResponded = true;
        // The page's own origin may yet redirect to one that rejects the headers.
        this.#verdict = this.#respondsFromSameOrigin() ? 'unknown' : 'allowed';
        this.#gap = 0;
      }
    };
    const firstTry = withHeaders.pipe(
      tap<HttpEvent<unknown>>({ next: checkFirst, error: checkFirst }),
    );
    if (!this.#isTestDue) {
      return firstTry;
    }

    const holdFailure = (error: unknown): Events => {
      if (!this.#mayBeRejection(error)) {
        throw error;
      }
      failure = error;
      return EMPTY;
    };
    return concat(
      firstTry.pipe(catchError(holdFailure)),
      defer(() => (hasResponded ? EMPTY : this.#test(withoutHeaders(), failure))),
    );
  }

  #test(withoutHeaders: Events, firstFailure: unknown): Events {
    const conclude = (response: HttpResponseBase | undefined): void => {
      // The page's own origin needs no preflight. If the second request ends there, the failure was
      // real, and what has answered now is probably a cache.
      if (this.#respondsFromSameOrigin()) {
        this.#postponeNextTest();
        throw firstFailure ?? requestError('unknown', 'ended without a value', {});
      }
      if (response) {
        this.#verdict = 'rejected';
        // A cache also answers in an outage, so only a response that none may keep is proof.
        if (isCacheable(response.headers)) {
          this.#postponeNextTest();
        } else {
          this.#gap = Infinity;
        }
      }
    };
    return withoutHeaders.pipe(
      tap({
        next: (event) => {
          const response = responseIn(event);
          if (response) {
            conclude(response);
          }
        },
        error: (error: unknown) => conclude(responseIn(error)),
      }),
    );
  }

  #postponeNextTest(): void {
    this.#testedAt = now();
    this.#gap = Math.min(this.#gap * 2 || FIRST_GAP, LONGEST_GAP);
  }

  #mayBeRejection(error: unknown): boolean {
    if (responseIn(error)) {
      return false;
    }
    const { kind, status } = ApiError.from(error);
    // Angular's service worker makes a 504 of a request that got no response.
    const mayBeFromWorker = status === 504 && !this.#respondsFromSameOrigin();
    return kind === 'network' || (kind === 'unknown' && !status) || mayBeFromWorker;
  }
}
