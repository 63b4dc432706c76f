import { isSignal } from '@angular/core';
import type { Observable, Subscription } from 'rxjs';
import type { ApiError } from '../../http/api-error';
import { checkDuration } from '../../options/check-option';
import { now, startTimer } from '../../time/timer';
import { DEFAULT_INTERVAL } from '../poll-options';
import type { Outcome } from './outcome';
import type { RequestedDelay } from './plan';
import { pollBackoff } from './poll-backoff';
import type { PollDefinition } from './poll-definition';
import type { PollEnvironment } from './poll-environment';
import { nextSequence } from './sequence';
import { stayConnected } from './stay-connected';

/** A `paused` function may read plain fields, whose changes nothing announces. */
const RECHECK_PAUSE_EVERY = 1000;

/** What a schedule needs of its subscriber. */
export interface ScheduleOwner {
  readonly definition: PollDefinition;
  /** Whether `parse` has refused the latest body. */
  readonly hasRefusedBody: boolean;
  /** Whether its deadline has passed in a sleep, and waits for one more request. */
  readonly wantsLastAttempt: boolean;
  /** Runs the app's code, unless the subscriber has ended. A throw ends it. */
  guard<R>(work: () => R): R | undefined;
  fail(error: unknown): void;
  report(error: ApiError, occasion: object): void;
  /** Asks the loop for an update. */
  changed(): void;
}

/** When one subscriber wants requests, by options that may change while it runs. */
export class SubscriberSchedule {
  readonly #owner: ScheduleOwner;
  readonly #environment: PollEnvironment;
  #interval = DEFAULT_INTERVAL;
  #isPausedByStream = false;
  /** The sequence number of `refreshOn`'s latest value. */
  #staleSince = 0;
  #stopTrackingInterval: (() => void) | undefined;
  #initialDelay: { readonly endsAt: number; readonly timer: Subscription } | undefined;
  #pauseRecheck: Subscription | undefined;

  constructor(owner: ScheduleOwner, environment: PollEnvironment) {
    this.#owner = owner;
    this.#environment = environment;
  }

  get interval(): number {
    return this.#interval;
  }

  /** Follows `refreshOn`, `paused` and `interval` until `lifetime` ends. */
  start(lifetime: Subscription): void {
    const owner = this.#owner;
    const { paused, interval, refreshOn, retry } = owner.definition.settings;
    this.#startInitialDelay(lifetime);
    if (refreshOn) {
      const connection = stayConnected(refreshOn, retry, {
        next: (_, isReplay) => {
          if (!isReplay) {
            this.endInitialDelay();
          }
          this.#staleSince = nextSequence();
          owner.changed();
        },
        error: (error) => owner.report(error, {}),
      });
      lifetime.add(connection);
    }

    if (typeof paused === 'function') {
      lifetime.add(this.#environment.track(paused, () => owner.changed()));
      lifetime.add(() => this.#pauseRecheck?.unsubscribe());
    } else if (paused) {
      lifetime.add(this.#follow(paused, (isPaused) => (this.#isPausedByStream = isPaused)));
    }

    if (typeof interval === 'number') {
      this.#interval = interval;
    } else if (typeof interval === 'function') {
      // A signal has a value from the start. Any other function needs the poll's first value.
      if (isSignal(interval)) {
        this.valueReceived(undefined, 0);
      }
      lifetime.add(() => this.#stopTrackingInterval?.());
    } else {
      lifetime.add(this.#follow(interval, (ms) => this.#setInterval(() => ms)));
    }
  }

  endInitialDelay(): void {
    this.#initialDelay?.timer.unsubscribe();
    this.#initialDelay = undefined;
  }

  /** Asks an `interval` function for the wait after this value, and again if its signals change. */
  valueReceived(value: unknown, unchanged: number): void {
    const { interval } = this.#owner.definition.settings;
    if (typeof interval === 'function') {
      this.#stopTrackingInterval?.();
      this.#stopTrackingInterval = this.#environment.track(
        () => this.#setInterval(() => interval(value, { unchanged })),
        () => this.#owner.changed(),
      );
    }
  }

  /** Why the subscriber wants no request at present, if so. */
  pause(isHidden: boolean): RequestedDelay['pause'] {
    const { paused, whenHidden } = this.#owner.definition.settings;
    // A signal is read afresh, since its change is only announced with the next change detection.
    if (typeof paused === 'function' ? this.#owner.guard(paused) : this.#isPausedByStream) {
      return 'paused';
    }
    return isHidden && whenHidden === 'pause' ? 'hidden' : undefined;
  }

  /** `sequence` is that of the attempt behind `outcome`. */
  requestedDelay(outcome: Outcome, sequence: number, isHidden: boolean): RequestedDelay {
    const pause = this.pause(isHidden);
    if (pause === 'paused') {
      this.#recheckPauseSoon();
    }
    const ms = this.#delayAfter(outcome, sequence, isHidden);
    const initialDelay = this.#initialDelay ? this.#initialDelay.endsAt - outcome.at : 0;
    return { ms: this.#owner.wantsLastAttempt ? 0 : Math.max(ms, initialDelay), pause };
  }

  #delayAfter({ error, jitter, untried }: Outcome, sequence: number, isHidden: boolean): number {
    const { settings, source } = this.#owner.definition;
    const { whenHidden, initialDelay, retry } = settings;
    const shortest = isHidden && typeof whenHidden === 'number' ? whenHidden : 0;
    const interval = Math.max(this.#interval, shortest);
    if (error) {
      return pollBackoff(error.attempts, jitter, interval, settings);
    }
    if (untried) {
      return 0;
    }
    const usual = initialDelay > 0 && source.job?.awaitsFirstStatus ? initialDelay : interval;
    const delay = this.#staleSince > sequence ? shortest : usual;
    return this.#owner.hasRefusedBody ? Math.max(delay, retry.delay) : delay;
  }

  #startInitialDelay(lifetime: Subscription): void {
    const { settings, source } = this.#owner.definition;
    const { initialDelay } = settings;
    // A job's start goes at once, and its initial delay comes after that.
    if (initialDelay > 0 && !source.job) {
      // `endsAt` alone would stall the poll if the system clock were set back.
      const timer = startTimer(initialDelay, () => {
        this.endInitialDelay();
        this.#owner.changed();
      });
      this.#initialDelay = { endsAt: now() + initialDelay, timer };
      lifetime.add(timer);
    }
  }

  #recheckPauseSoon(): void {
    const { paused } = this.#owner.definition.settings;
    const isWaiting = this.#pauseRecheck && !this.#pauseRecheck.closed;
    if (typeof paused === 'function' && !isSignal(paused) && !isWaiting) {
      this.#pauseRecheck = startTimer(RECHECK_PAUSE_EVERY, () => this.#owner.changed());
    }
  }

  #follow<T>(stream: Observable<T>, take: (value: T) => void): Subscription {
    return stream.subscribe({
      next: (value) => {
        take(value);
        this.#owner.changed();
      },
      error: (error: unknown) => this.#owner.fail(error),
    });
  }

  /** Unlike `guard`, this also runs after a failure, so that a refresh resumes at the latest rate. */
  #setInterval(read: () => number): void {
    try {
      this.#interval = checkDuration('interval', read());
    } catch (error) {
      this.#owner.fail(error);
    }
  }
}
