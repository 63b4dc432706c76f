import type { Observable } from 'rxjs';
import type { ApiError } from '../../http/api-error';

/** What a loop tells a source about the attempt to make. */
export interface AttemptContext {
  /** Whether a cache that came with the page may answer: true until a request or a refresh. */
  readonly mayUseCaches: boolean;
  /** The last good body. */
  readonly previous: unknown;
  /** Stops the attempt's timeout until the returned function is called. Calls may overlap. */
  suspendTimeout(): () => void;
}

/** What one successful attempt brought. */
export interface Reply {
  readonly body: unknown;
  /** The ms that the server asked the client to wait. */
  readonly serverWait?: number;
  /** A sign of life from a job, with nothing to emit. */
  readonly empty?: boolean;
  /** The job's result: nothing follows. */
  readonly last?: boolean;
  /** With `last`: the failure of the job, should `until` not hold for this body. */
  readonly errorUnlessDone?: ApiError;
  /** The URL that answered, where it is known. */
  readonly url?: string;
}

/** What sets a job apart. A job may itself be the change of a mutation, so no mutation pauses it. */
export interface Job {
  /** Whether its start has been answered, and no status has been asked for yet. */
  readonly awaitsFirstStatus: boolean;
  /** Whether another attempt may follow this failure. The retry policy has to agree. */
  mayRetry(error: ApiError): boolean;
}

/**
 * A request, a function, an Observable or a job, as the loop sees it. A new kind of source
 * implements this, and `toSource` learns to recognise it.
 */
export interface Source {
  /** Sources with the same id share a loop. One without an id never shares. */
  readonly id?: string;
  /** Like `id`, but the same in every tab. It may hold header values. */
  readonly portableId?: string;
  readonly url?: string;
  /** The `params` that a `loader` is called with, for the inspector. */
  readonly params?: unknown;
  /** The keys that reach it, unless its subscriber names one. */
  readonly keys: readonly string[];
  readonly job?: Job;
  /** Makes one attempt. */
  send(context: AttemptContext): Observable<Reply>;
}
