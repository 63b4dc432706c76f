import type { Subscription } from 'rxjs';
import { checkDuration } from '../../options/check-option';
import { DEFAULT_INTERVAL, PollSettings } from '../poll-options';
import type { Wish } from './plan';
import type { PollHost } from './poll-host';
import { Outcome, ownWait } from './schedule';

/** The subscriber whose pace it is. */
export interface Paced {
  readonly settings: PollSettings<unknown>;
  /** Runs the app's code, unless the subscriber has ended. A throw ends it. */
  guard<R>(work: () => R): R | undefined;
  fail(error: unknown): void;
}

/** How often one subscriber wants a request, by options that may change while it runs. */
export class Pace {
  readonly #member: Paced;
  #interval: number;
  #pausedByStream = false;

  constructor(member: Paced) {
    const { interval } = member.settings;
    this.#member = member;
    this.#interval = typeof interval === 'number' ? interval : DEFAULT_INTERVAL;
  }

  get paused(): boolean {
    const { paused } = this.#member.settings;
    // Read, not waited for: the effect that follows a signal only runs with change detection.
    return typeof paused === 'function' ? !!this.#member.guard(paused) : this.#pausedByStream;
  }

  /** Follows the options until `lifetime` ends. */
  start(host: PollHost, lifetime: Subscription, onChange: () => void): void {
    const { paused } = this.#member.settings;
    lifetime.add(
      typeof paused === 'function'
        ? host.listenToSignal(paused, onChange)
        : paused?.subscribe({
            next: (isPaused) => {
              this.#pausedByStream = isPaused;
              onChange();
            },
            error: (error: unknown) => this.#member.fail(error),
          }),
    );
  }

  /** Asks an `interval` function for the wait after this value. */
  after(value: unknown): void {
    const { interval } = this.#member.settings;
    if (typeof interval === 'function') {
      this.#interval = checkDuration('interval', interval(value));
    }
  }

  rest(hidden: boolean): Wish['rest'] {
    const hides = hidden && this.#member.settings.whenHidden === 'pause';
    return this.paused ? 'paused' : hides ? 'hidden' : undefined;
  }

  wish(outcome: Outcome, hidden: boolean): Wish {
    const wait = ownWait(outcome, this.#interval, this.#member.settings, hidden);
    return { wait, rest: this.rest(hidden) };
  }
}
