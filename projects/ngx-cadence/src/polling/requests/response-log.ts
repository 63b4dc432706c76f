import { HttpEvent, HttpResponse } from '@angular/common/http';
import { MonoTypeOperatorFunction, tap } from 'rxjs';
import { ApiError, judgeByStatus } from '../../http/api-error';
import { serverWait } from '../../http/server-wait';
import { unwrap } from '../../http/wrapped-errors';

/** What the server said to the requests of one `SourceCall`. The source passes on only a body. */
export class ResponseLog {
  #isEmpty = true;
  #longestWait = 0;
  #lastUrl: string | undefined;
  #lastFailure: ApiError | undefined;
  /** If a request succeeded after the failure, the source has probably dealt with that failure. */
  #succeededSince = false;

  /** Whether no request has been answered or has failed yet. */
  get isEmpty(): boolean {
    return this.#isEmpty;
  }

  /** The longest wait that any response asked for. */
  get serverWait(): number {
    return this.#longestWait;
  }

  /** The URL of the last response. */
  get url(): string | undefined {
    return this.#lastUrl;
  }

  /** An operator that records how the request to `url` ends. */
  record(url: string): MonoTypeOperatorFunction<HttpEvent<unknown>> {
    return tap({
      next: (event) => {
        if (event instanceof HttpResponse) {
          this.#succeededSince = true;
          this.#add(serverWait(event.headers), event.url ?? undefined);
        }
      },
      error: (error: unknown) => {
        this.#lastFailure = judgeByStatus(error, url);
        this.#succeededSince = false;
        this.#add(this.#lastFailure.retryAfter ?? 0, this.#lastFailure.url);
      },
    });
  }

  /** Gives an error of the source the status of the request behind it, and the longest wait. */
  explain(error: unknown): ApiError {
    const thrown = ApiError.from(error);
    const actual = this.#failureBehind(thrown) ?? thrown;
    const retryAfter = this.#waitAfter(actual);
    if (actual === thrown && retryAfter === thrown.retryAfter) {
      return thrown;
    }
    return new ApiError(actual.kind, actual.message, {
      ...actual,
      cause: thrown.cause,
      response: actual.response,
      retryAfter,
    });
  }

  #add(wait: number, url: string | undefined): void {
    this.#isEmpty = false;
    this.#longestWait = Math.max(this.#longestWait, wait);
    this.#lastUrl = url;
  }

  #waitAfter({ status, retryAfter }: ApiError): number | undefined {
    // A 403 with a wait counts as a rate limit and is retried. Another request's wait must not turn
    // a plain 403 into one.
    if (status === 403 && retryAfter === undefined) {
      return undefined;
    }
    return this.#longestWait > (retryAfter ?? 0) ? this.#longestWait : retryAfter;
  }

  /** The failed request that an error of the source's own stands for, unless it has another cause. */
  #failureBehind({ kind, status, cause: ownError }: ApiError): ApiError | undefined {
    const failure = this.#lastFailure;
    if (!failure || kind !== 'unknown') {
      return undefined;
    }
    const wrapsFailure = unwrap(ownError).some((wrapped) => wrapped === failure.cause);
    if (wrapsFailure || (!!status && status === failure.status)) {
      return failure;
    }
    const isBug = ownError instanceof TypeError || ownError instanceof ReferenceError;
    return isBug || this.#succeededSince ? undefined : failure;
  }
}
