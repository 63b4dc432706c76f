import type { HttpResponseBase } from '@angular/common/http';
import type { Injector } from '@angular/core';
import { ApiError, requestError } from '../../http/api-error';
import { HttpExchange, urlOfLink } from '../../http/read-link';
import { serverWait } from '../../http/server-wait';
import type { Reply } from '../loop/source';
import type { PollOptions } from '../poll-options';
import { warnOfDoubtfulResult } from '../warnings/job-warnings';
import { areAmong, fieldsOf, hasRedirected } from './job-redirect';
import { jobStep } from './job-step';

/** Where a job's next status is to be had. */
export interface StatusLocation {
  readonly from: HttpExchange;
  /** The link that `from` named. Without one, the URL of `from` is itself the status URL. */
  readonly link: string | undefined;
}

/** Reads the responses of one job, and keeps track of its status URL. It sends nothing. */
export class JobProgress<T> {
  readonly #startUrl: string;
  readonly #options: PollOptions<T>;
  readonly #injector: Injector;
  #statusLocation: StatusLocation | undefined;
  #hasOperationLocation = false;
  /** Until a status has come, those of the start's body, which is often a first status. */
  #lastStatusFields: readonly string[] = [];

  constructor(startUrl: string, options: PollOptions<T>, injector: Injector) {
    this.#startUrl = startUrl;
    this.#options = options;
    this.#injector = injector;
  }

  /** It is `undefined` until the start's response has named a status URL. */
  get statusLocation(): StatusLocation | undefined {
    return this.#statusLocation;
  }

  /** Whether a response cannot be the result, so that a body such as "Accepted" does no harm. */
  mayIgnoreBody(response: HttpResponseBase): boolean {
    const isStart = !this.#statusLocation;
    const startsPolling = isStart && !!this.#options.until && !!this.#linkIn(response);
    return response.status === 202 || startsPolling;
  }

  /** Takes the job's next 2xx response. It throws if the job cannot be followed from there. */
  read(exchange: HttpExchange): Reply {
    const { response } = exchange;
    const { status, headers, body } = response;
    const previous = this.#statusLocation;
    if (!previous && operationLocation(response)) {
      this.#hasOperationLocation = true;
    }
    const accepted = status === 202;
    const link = this.#linkIn(response);
    const redirected = !!previous && hasRedirected(exchange, previous.from, previous.link);
    // A status URL that has moved redirects too, but what it gives still looks like a status.
    const fields = fieldsOf(body);
    const lastFields = this.#lastStatusFields;
    const looksLikeStatus = areAmong(fields, lastFields) && areAmong(lastFields, fields);
    const step = jobStep({
      isStart: !previous,
      accepted,
      hasOperationLocation: this.#hasOperationLocation,
      hasLink: !!link,
      hasBody: body !== null && body !== '',
      redirectedToResult: redirected && !looksLikeStatus,
      hasUntil: !!this.#options.until,
      endsOnEmptyBody: () => this.#untilHoldsFor(null) === true,
    });
    if (step === 'lost') {
      throw this.#lostError(status);
    }
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && redirected && step === 'result') {
      const isAlike = areAmong(fields, lastFields) || areAmong(lastFields, fields);
      if (isAlike && this.#untilHoldsFor(body) === false) {
        warnOfDoubtfulResult(this.#injector, this.#startUrl);
      }
    }
    if (step === 'status' || !previous) {
      this.#lastStatusFields = fields;
    }
    if (link && accepted) {
      // This throws for a link to another origin, which fails the job at once. A response other
      // than a 202 may yet satisfy `until`, so its link is checked only when it is followed.
      urlOfLink(link, exchange);
    }
    if (link || (previous && !redirected)) {
      this.#statusLocation = { from: exchange, link };
    }
    return {
      body,
      empty: step === 'wait',
      last: step === 'result' || step === 'lastStatus',
      errorUnlessDone: step === 'lastStatus' ? this.#lostError(status) : undefined,
      serverWait: serverWait(headers),
    };
  }

  /** The status URL that a response names, if any. */
  #linkIn(response: HttpResponseBase): string | undefined {
    const isStart = !this.#statusLocation;
    const prefersOperation = !!this.#options.until && (isStart || this.#hasOperationLocation);
    const operation = prefersOperation ? operationLocation(response) : null;
    if (operation) {
      return operation;
    }
    // After the start, `Location` names the result, unless it comes with a 202 and the job has no
    // `Operation-Location`.
    const locationIsStatus = isStart || (response.status === 202 && !prefersOperation);
    return locationIsStatus ? response.headers.get('Location') || undefined : undefined;
  }

  /** It is `undefined` without `until`, and for a body that the app's functions cannot read. */
  #untilHoldsFor(body: unknown): boolean | undefined {
    const { until, parse } = this.#options;
    try {
      return until && !!until((parse ? parse(body) : body) as T);
    } catch {
      // These were written for a status, and this body is none.
      return undefined;
    }
  }

  #lostError(status: number): ApiError {
    const happened = this.#hasOperationLocation
      ? 'got an Operation-Location, which needs `until`'
      : 'got no result, and no Location or other link that CORS exposes. ' +
        'For an id in the body, use `poll` with `until`';
    return requestError('validation', happened, { url: this.#startUrl, status });
  }
}

function operationLocation({ headers }: HttpResponseBase): string | null {
  return headers.get('Operation-Location') ?? headers.get('Azure-AsyncOperation');
}
