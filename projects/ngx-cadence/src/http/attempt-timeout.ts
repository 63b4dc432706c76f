import { HttpContextToken } from '@angular/common/http';

/** The timeout of the attempt that a poll's or a job's request belongs to. */
export interface AttemptTimeout {
  /** Stops the timeout until the returned function is called. */
  suspendTimeout(): () => void;
}

/** Lets `rateLimitInterceptor` keep the time in its queue from counting towards that timeout. */
export const ATTEMPT_TIMEOUT = /* @__PURE__ */ new HttpContextToken<AttemptTimeout | undefined>(
  () => undefined,
);
