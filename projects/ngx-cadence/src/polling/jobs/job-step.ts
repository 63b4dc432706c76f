/** What is known of a 2xx reply to a job's start or status request. */
export interface JobFacts {
  readonly isStart: boolean;
  /** Whether its status is 202, which says that the job is not done. */
  readonly accepted: boolean;
  /** Whether the start named an `Operation-Location`, where only the body tells how a job stands. */
  readonly hasOperationLocation: boolean;
  readonly hasLink: boolean;
  readonly hasBody: boolean;
  /** Whether the status URL redirected to something other than a status. */
  readonly redirectedToResult: boolean;
  readonly hasUntil: boolean;
  /** Whether `until` holds for an empty body. It runs the app's code, so it is asked last. */
  endsOnEmptyBody(): boolean;
}

/**
 * - `result`: emit the body, and complete.
 * - `status`: emit the body, and go on unless `until` holds.
 * - `lastStatus`: emit the body, and fail unless `until` holds.
 * - `wait`: emit nothing, and go on.
 * - `lost`: fail, since the job may be running and cannot be followed.
 */
export type JobStep = 'result' | 'status' | 'lastStatus' | 'wait' | 'lost';

export function jobStep(facts: JobFacts): JobStep {
  const { isStart, accepted, hasOperationLocation, hasLink, hasBody, hasUntil } = facts;
  // The body of such a start is a receipt, of another shape than a status.
  if (isStart && (accepted || hasOperationLocation)) {
    return hasLink && (accepted || hasUntil) ? 'wait' : 'lost';
  }
  if (!accepted && (facts.redirectedToResult || !hasUntil)) {
    return 'result';
  }
  const isOnlyReply = isStart && !hasLink;
  if (hasBody) {
    return isOnlyReply ? 'lastStatus' : 'status';
  }
  if (isOnlyReply) {
    return facts.endsOnEmptyBody() ? 'result' : 'lost';
  }
  if (isStart || accepted || hasOperationLocation) {
    return 'wait';
  }
  return facts.endsOnEmptyBody() ? 'result' : 'wait';
}
