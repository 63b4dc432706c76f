import type { ApiError } from '../../http/api-error';
import type { RetryOptions } from '../../http/retry-policy';
import { tellsOfNoReply } from '../../http/wrapped-errors';

const MAX_SERVER_ERRORS = 3;

/** These tell of an outage, a rate limit or an expired token. 0 stands for no response. */
const PASSING_STATUSES = [0, 401, 403, 408, 425, 429, 502, 503, 504];

/** Statuses from here on are a CDN's, for a server that it cannot reach. */
const FIRST_CDN_STATUS = 520;

/**
 * Decides whether a failed status request is retried. Many servers report a failed job with a 500,
 * so the third server error in a row is final, unless the app has a rule of its own.
 */
export class JobRetry {
  readonly #appDecides: boolean;
  #serverErrorsInARow = 0;

  constructor(retry: RetryOptions | undefined) {
    this.#appDecides = retry?.count !== undefined || retry?.when !== undefined;
  }

  /** Counts a failure, and returns whether another attempt may follow it. */
  recordFailure(error: ApiError): boolean {
    // `attempts` starts again after a success, and so this count does too.
    this.#serverErrorsInARow = mayBeJobFailure(statusOf(error))
      ? Math.min(this.#serverErrorsInARow + 1, error.attempts)
      : 0;
    if (error.kind === 'validation') {
      return false;
    }
    return this.#appDecides || this.#serverErrorsInARow < MAX_SERVER_ERRORS;
  }
}

/**
 * Whether a failure of the status request may be that of the job itself, and not an outage.
 *
 * @param status is 0 if no response came, and `undefined` if an interceptor has hidden it
 */
export function mayBeJobFailure(status: number | undefined): boolean {
  const code = status ?? 500;
  return code < FIRST_CDN_STATUS && !PASSING_STATUSES.includes(code);
}

function statusOf({ kind, status, cause }: ApiError): number | undefined {
  const isHidden = kind === 'unknown' && !tellsOfNoReply(cause);
  return isHidden ? status : (status ?? 0);
}
