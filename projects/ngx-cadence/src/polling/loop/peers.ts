import type { Reading } from '../values/bodies';
import type { Outcome } from './schedule';

/** Other loops for the same source, of which one sends for all. */
export interface Peers {
  /** Whether this loop is the one to send. */
  readonly leads: boolean;
  /** Whether a peer is sending. */
  readonly fetching: boolean;
  /** Whether a peer is saving. */
  readonly saving: boolean;
  /** Hears whether this loop is willing to lead, and whether it finds a request due. */
  plan(willing: boolean, due: boolean): void;
  /** Hears that a request goes now. Without a timeout it is a body that came unasked. */
  begin(timeout?: number): void;
  /** Hears how that ended. */
  share(outcome: Outcome, reading: Reading | undefined): void;
}
