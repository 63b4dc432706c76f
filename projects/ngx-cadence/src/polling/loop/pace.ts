import { isSignal } from '@angular/core';
import type { Observable, Subscription } from 'rxjs';
import type { ApiError } from '../../http/api-error';
import { checkDuration } from '../../options/check-option';
import { DEFAULT_INTERVAL, PollSettings } from '../poll-options';
import { stayConnected } from './stay-connected';
import { stamp } from './demands';
import type { Wish } from './plan';
import type { PollHost } from './poll-host';
import { Outcome, ownWait } from './schedule';

/** The subscriber whose pace it is. */
export interface Paced {
  readonly settings: PollSettings<unknown>;
  /** Runs the app's code, unless the subscriber has ended. A throw ends it. */
  guard<R>(work: () => R): R | undefined;
  fail(error: unknown): void;
  report(error: ApiError, occasion: object): void;
  /** Makes the loop look again. */
  onChange(): void;
}

/** How often one subscriber wants a request, by options that may change while it runs. */
export class Pace {
  interval = DEFAULT_INTERVAL;
  readonly #member: Paced;
  readonly #host: PollHost;
  #pausedByStream = false;
  /** The stamp of `refreshOn`'s latest value. */
  #staleSince = 0;
  #stopTracking: (() => void) | undefined;

  constructor(member: Paced, host: PollHost) {
    this.#member = member;
    this.#host = host;
  }

  get paused(): boolean {
    const { paused } = this.#member.settings;
    // Read, not waited for: a change of a signal is only heard of with change detection.
    return typeof paused === 'function' ? !!this.#member.guard(paused) : this.#pausedByStream;
  }

  /** Follows the options until `lifetime` ends. */
  start(lifetime: Subscription): void {
    const member = this.#member;
    const { paused, interval, refreshOn, retry } = member.settings;
    const follow = <T>(stream: Observable<T> | undefined, take: (value: T) => void): void =>
      lifetime.add(
        stream?.subscribe({
          next: (value) => {
            take(value);
            member.onChange();
          },
          error: (error: unknown) => member.fail(error),
        }),
      );

    if (refreshOn) {
      lifetime.add(
        stayConnected(refreshOn, retry, {
          next: () => {
            this.#staleSince = stamp();
            member.onChange();
          },
          error: (error) => member.report(error, {}),
        }),
      );
    }
    if (typeof paused === 'function') {
      lifetime.add(this.#host.track(paused, member.onChange));
    } else {
      follow(paused, (isPaused) => (this.#pausedByStream = isPaused));
    }
    if (typeof interval === 'number') {
      this.interval = interval;
    } else if (typeof interval === 'function') {
      if (isSignal(interval)) {
        this.after(undefined, 0);
      }
      lifetime.add(() => this.#stopTracking?.());
    } else {
      follow(interval, (ms) => this.#set(() => ms));
    }
  }

  /** Asks an `interval` function for the wait after this value, and again if its signals change. */
  after(value: unknown, unchanged: number): void {
    const { settings, onChange } = this.#member;
    const { interval } = settings;
    if (typeof interval === 'function') {
      this.#stopTracking?.();
      this.#stopTracking = this.#host.track(
        () => this.#set(() => interval(value, { unchanged })),
        onChange,
      );
    }
  }

  rest(hidden: boolean): Wish['rest'] {
    const hides = hidden && this.#member.settings.whenHidden === 'pause';
    return this.paused ? 'paused' : hides ? 'hidden' : undefined;
  }

  /** `answered` is the stamp with which the attempt behind `outcome` began. */
  wish(outcome: Outcome, hidden: boolean, answered: number): Wish {
    const interval = this.#staleSince > answered && !outcome.error ? 0 : this.interval;
    const wait = ownWait(outcome, interval, this.#member.settings, hidden);
    return { wait, rest: this.rest(hidden) };
  }

  /** It runs for a subscriber that has failed too, which a refresh revives at the latest rate. */
  #set(read: () => number): void {
    try {
      this.interval = checkDuration('interval', read());
    } catch (error) {
      this.#member.fail(error);
    }
  }
}
