import { now } from '../../time/timer';
import { Outcome, serverWaitLeft, startOver } from '../loop/schedule';
import type { Reading } from '../values/bodies';

const MOST_BODIES = 100;

/** What a loop left behind. An outcome that is `untried` holds the wait of a refusal. */
export interface Parked {
  readonly keys: readonly string[];
  readonly keptUntil: number;
  outcome: Outcome;
  reading: Reading | undefined;
}

/**
 * What outlives a loop's last subscriber: its body, for `keepFor`, and a server's refusal, which
 * coming back does not cut short. It sets no timer: age is checked on use.
 */
export class ParkedLoops {
  readonly entries = new Map<unknown, Parked>();

  put(id: unknown, parked: Parked): void {
    const { outcome } = parked;
    if (outcome.error) {
      parked.outcome = startOver(outcome);
      // After a final failure the session may be another user's.
      parked.reading = outcome.error.retryable ? parked.reading : undefined;
    }
    if (tidy(parked, true)) {
      this.entries.set(id, parked);
      let room = MOST_BODIES;
      for (const [other, entry] of [...this.entries].reverse()) {
        if (!tidy(entry, room > 0)) {
          this.entries.delete(other);
        }
        room -= Number(!!entry.reading);
      }
    }
  }

  take(id: unknown): Parked | undefined {
    const parked = this.entries.get(id);
    this.entries.delete(id);
    return parked && tidy(parked, true) ? parked : undefined;
  }
}

/**
 * Drops a body that may not stay, and tells whether anything of use is left. The hint on a good
 * reply is not: the next subscriber would wait it out with nothing to show.
 */
function tidy(parked: Parked, hasRoom: boolean): boolean {
  if (!hasRoom || now() >= parked.keptUntil) {
    parked.reading = undefined;
  }
  return !!(parked.reading || (parked.outcome.untried && serverWaitLeft(parked.outcome)));
}
