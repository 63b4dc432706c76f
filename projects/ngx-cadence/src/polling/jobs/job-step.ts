/** What is known of a 2xx reply to a job's start or status request. */
export interface JobFacts {
  readonly isStart: boolean;
  /** Whether its status is 202, which says that the job is not done. */
  readonly accepted: boolean;
  /** Whether the start named an `Operation-Location`, where only the body tells how a job stands. */
  readonly monitored: boolean;
  readonly hasLink: boolean;
  readonly hasBody: boolean;
  readonly redirected: boolean;
  readonly hasUntil: boolean;
  /** Whether `until` holds for an empty body. It runs the app's code, so it is asked last. */
  endsEmpty(): boolean;
}

/**
 * - `result`: emit the body, and complete.
 * - `status`: emit the body, and go on unless `until` holds.
 * - `verdict`: emit the body, and fail unless `until` holds.
 * - `wait`: emit nothing, and go on.
 * - `lost`: fail, since the job may be running and cannot be followed.
 */
export type JobStep = 'result' | 'status' | 'verdict' | 'wait' | 'lost';

export function jobStep(facts: JobFacts): JobStep {
  const { isStart, accepted, monitored, hasLink, hasBody, redirected, hasUntil, endsEmpty } = facts;
  // The body of such a start is a receipt, of another shape than a status.
  if (isStart && (accepted || monitored)) {
    return hasLink && (accepted || hasUntil) ? 'wait' : 'lost';
  }
  if (!accepted && (redirected || !hasUntil)) {
    return 'result';
  }
  if (isStart && !hasLink) {
    return hasBody ? 'verdict' : endsEmpty() ? 'result' : 'lost';
  }
  if (hasBody) {
    return 'status';
  }
  return isStart || accepted || monitored || !endsEmpty() ? 'wait' : 'result';
}

/**
 * Whether a failure of the status request may be that of the job itself, and not an outage.
 * Statuses from 520 are a CDN's, for a server that it cannot reach.
 *
 * @param status the reply's; 0 if none came, and `undefined` if an interceptor has hidden it
 */
export function mayBeResult(status = 500): boolean {
  return status < 520 && ![0, 401, 403, 408, 425, 429, 502, 503, 504].includes(status);
}
