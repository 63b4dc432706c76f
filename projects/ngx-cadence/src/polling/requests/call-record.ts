import { HttpEvent, HttpResponse } from '@angular/common/http';
import { MonoTypeOperatorFunction, tap } from 'rxjs';
import { ApiError } from '../../http/api-error';
import { serverWait } from '../../http/server-wait';
import type { SourceCall } from './source-call';

const records = /* @__PURE__ */ new WeakMap<SourceCall, CallRecord>();

/** What the server said to the requests of one call, which the source itself keeps from the poll. */
export class CallRecord {
  /** Whether any request has been answered or has failed. */
  hasReply = false;
  readonly #call: SourceCall;
  #longestWait = 0;
  #failure: ApiError | undefined;
  /** A request succeeded after the failure, so the source has probably dealt with it. */
  #wentOn = false;

  private constructor(call: SourceCall) {
    this.#call = call;
    call.explain = (error): unknown => this.#explain(error);
  }

  static of(call: SourceCall): CallRecord {
    const record = records.get(call) ?? new CallRecord(call);
    records.set(call, record);
    return record;
  }

  follow(): MonoTypeOperatorFunction<HttpEvent<unknown>> {
    return tap({
      next: (event) => {
        if (event instanceof HttpResponse) {
          this.#wentOn = true;
          this.#hear(serverWait(event.headers), event.url ?? undefined);
        }
      },
      error: (error: unknown) => {
        this.#failure = ApiError.from(error);
        this.#wentOn = false;
        this.#hear(this.#failure.retryAfter ?? 0, this.#failure.url);
      },
    });
  }

  #hear(wait: number, url: string | undefined): void {
    this.hasReply = true;
    this.#longestWait = Math.max(this.#longestWait, wait);
    this.#call.heard = { serverWait: this.#longestWait, url };
  }

  #explain(error: unknown): unknown {
    const thrown = ApiError.from(error);
    const known = thrown.kind === 'unknown' && this.#wraps(thrown.cause) ? this.#failure! : thrown;
    // On a 403 a wait means "not now", so another request's wait must not make it say that.
    const isRefusal = known.status === 403 && known.retryAfter === undefined;
    const retryAfter =
      isRefusal || this.#longestWait <= (known.retryAfter ?? 0)
        ? known.retryAfter
        : this.#longestWait;
    return known === thrown && retryAfter === thrown.retryAfter
      ? thrown
      : new ApiError(known.kind, known.message, { ...known, cause: thrown.cause, retryAfter });
  }

  /** Whether an error of the source's own stands for the failed request, or came of something else. */
  #wraps(error: unknown): boolean {
    const failure = this.#failure;
    if (!failure) {
      return false;
    }
    const { status, statusCode, cause } = Object(error) as Record<string, unknown>;
    if (
      cause === failure.cause ||
      (failure.status && [status, statusCode].includes(failure.status))
    ) {
      return true;
    }
    return !this.#wentOn && !(error instanceof TypeError || error instanceof ReferenceError);
  }
}
