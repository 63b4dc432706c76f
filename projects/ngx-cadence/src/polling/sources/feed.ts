import type { Observable } from 'rxjs';

/** What one successful attempt brought. */
export interface Reply {
  readonly body: unknown;
  /** The ms that the server asked the client to wait. */
  readonly serverWait?: number;
  /** A sign of life from a job, with nothing to emit. */
  readonly empty?: boolean;
  /** The job's result: nothing follows. */
  readonly last?: boolean;
}

/** Any kind of source, as the loop sees it. */
export interface Feed {
  /** Feeds with the same id share a loop. One without an id never shares. */
  readonly id?: string;
  /** Like `id`, but the same in every tab. It may hold header values. */
  readonly portableId?: string;
  readonly url?: string;
  /** The keys that reach it, unless its subscriber names one. */
  readonly keys: readonly string[];
  /** A job may itself be the change of a save, so no save holds it back. */
  readonly isJob?: boolean;
  /** Makes one attempt. `first` is true for a loop's first. */
  send(first: boolean): Observable<Reply>;
  /** False while a failed attempt must not be repeated, whatever the retry policy says. */
  canRetry?(): boolean;
}
