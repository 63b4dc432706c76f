import { Press } from '../gesture/press';

/** A page that is this many ms behind is busy. Any smaller lag is that of every page, and is ignored. */
const BUSY = 50;

/**
 * Tells how far a busy page is behind the user during one press. A long task delays timers and events
 * alike, and afterwards the timer may run first, although the user let go long before it was due.
 *
 * It judges only the browser's own events. A test's events never queue, and their `timeStamp` follows
 * no fake clock.
 */
export class EventLag {
  readonly #isRealPress: boolean;
  readonly #lagOfDown: number;
  #lastTick = 0;
  #lastBusy = -Infinity;

  constructor({ event, input }: Press) {
    // A virtual click has no duration to judge.
    this.#isRealPress = event.isTrusted && input !== 'virtual';
    this.#lagOfDown = lagOf(event);
  }

  /** Notes that a timer has run, this many ms into the press. A long gap shows a busy page. */
  noteTick(elapsed: number): void {
    if (elapsed - this.#lastTick > BUSY) {
      this.#lastBusy = elapsed;
    }
    this.#lastTick = elapsed;
  }

  /** Whether the page was busy so lately that the release may still be waiting in its queue. */
  mayHaveQueuedEvents(): boolean {
    return this.#isRealPress && this.#lastTick - this.#lastBusy < BUSY;
  }

  /**
   * How long the press really lasted, given the ms that passed between hearing of its two events. It
   * is `undefined` if the events cannot tell. Correcting `heardAfter`, rather than subtracting the
   * two time stamps, keeps real input working on a fake clock.
   */
  durationUntil(release: Event, heardAfter: number): number | undefined {
    if (!this.#isRealPress || !release.isTrusted) {
      return undefined;
    }
    const extraLag = Math.round(lagOf(release) - this.#lagOfDown);
    return Math.abs(extraLag) > BUSY ? Math.max(0, heardAfter - extraLag) : heardAfter;
  }
}

/** The ms since the event happened. */
function lagOf(event: Event): number {
  return performance.now() - event.timeStamp;
}
