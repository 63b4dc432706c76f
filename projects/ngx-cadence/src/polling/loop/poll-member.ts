import type { Subscriber, Subscription } from 'rxjs';
import { ApiError, requestError } from '../../http/api-error';
import { shouldRetry } from '../../http/retry-policy';
import { checkDuration } from '../../options/check-option';
import { startTimer } from '../../time/timer';
import { DEFAULT_INTERVAL, PollSettings } from '../poll-options';
import type { PollState } from '../poll-state';
import type { Source } from '../sources/source';
import type { PollHost } from './poll-host';
import { Outcome, ownWait, Reading } from './schedule';
import { shareStructure } from '../values/share-structure';

/** The `onError` handlers that have heard of a failure, so that a shared one hears of it once. */
export type Reported = Set<unknown>;

/** One subscriber of a loop: what its own options make of the loop's replies and failures. */
export class PollMember {
  readonly feed: Source;
  readonly settings: PollSettings<unknown>;
  readonly keys: readonly string[];
  /** Set once this subscriber needs no more requests. A refresh undoes `'failed'`. */
  ended: 'failed' | 'done' | undefined;

  readonly #output: 'values' | 'states';
  readonly #subscriber: Subscriber<unknown>;
  readonly #host: PollHost;
  #onChange!: () => void;
  #deadline: Subscription | undefined;
  #pausedByStream = false;
  /** A first or refreshed value is delivered even during a pause. */
  #asked = true;
  #interval: number;

  #outcome: Outcome | undefined;
  #reading: Reading | undefined;
  #value: unknown;
  #valueIsNew = false;
  #updatedAt: number | undefined;
  /** Why `parse` refused the latest reading. */
  #invalid: ApiError | undefined;
  #fatal: unknown;
  #published: PollState<unknown> | undefined;

  constructor(
    feed: Source,
    settings: PollSettings<unknown>,
    output: 'values' | 'states',
    subscriber: Subscriber<unknown>,
    host: PollHost,
  ) {
    this.feed = feed;
    this.settings = settings;
    this.keys = settings.key === undefined ? feed.keys : [settings.key];
    this.#output = output;
    this.#subscriber = subscriber;
    this.#host = host;
    this.#interval = typeof settings.interval === 'number' ? settings.interval : DEFAULT_INTERVAL;
  }

  /** Follows `paused` and `deadline` for as long as the subscriber stays. */
  start(onChange: () => void): void {
    const { paused } = this.settings;
    this.#onChange = onChange;
    this.#startDeadline();
    this.#subscriber.add(() => this.#end('done'));
    this.#subscriber.add(
      typeof paused === 'function'
        ? this.#host.listenToSignal(paused, onChange)
        : paused?.subscribe({
            next: (isPaused) => {
              this.#pausedByStream = isPaused;
              onChange();
            },
            error: (error: unknown) => this.#failNow(error),
          }),
    );
  }

  rests(hidden: boolean): boolean {
    return this.#isPaused() || (hidden && this.settings.whenHidden === 'pause');
  }

  wait(outcome: Outcome, hidden: boolean): number {
    return ownWait(outcome, this.#interval, this.settings, hidden);
  }

  /** `outcome` is the loop's latest, which must not fail this subscriber a second time. */
  refresh(outcome: Outcome): void {
    this.#asked = true;
    if (this.ended === 'failed') {
      this.ended = undefined;
      this.#outcome = outcome;
      this.#host.outside(() => this.#startDeadline());
    }
  }

  /** Takes in whatever it has not seen yet. */
  absorb(outcome: Outcome, reading: Reading | undefined, reported: Reported): void {
    this.#guard(() => {
      if (reading && reading !== this.#reading && (this.#asked || !this.#isPaused())) {
        this.#reading = reading;
        this.#read(reading);
      }
      if (outcome !== this.#outcome && !this.ended) {
        // A failure from before it joined shows in its state, but was not its attempt.
        const error = this.#outcome && outcome.error;
        this.#outcome = outcome;
        this.#asked = !!outcome.untried;
        if (error) {
          this.report(error, reported);
          if (
            this.feed.job?.mayRetry(error) === false ||
            !shouldRetry(error, this.settings.retry)
          ) {
            this.#end('failed', error);
          }
        }
      }
    });
  }

  report(error: ApiError, reported?: Reported): void {
    const { onError } = this.settings;
    if (reported?.has(onError)) {
      return;
    }
    reported?.add(onError);
    if (onError) {
      this.#guard(() => this.#host.inside(() => onError(error)));
    } else if ((typeof ngDevMode === 'undefined' || ngDevMode) && error.attempts === 1) {
      console.warn(
        'ngx-cadence: a poll or its push stream failed. Set `onError` to handle this.',
        error,
      );
    }
  }

  /** Tells the subscriber what has changed. */
  publish(hidden: boolean, fetching: boolean, nextAt: number | undefined): void {
    const subscriber = this.#subscriber;
    if (subscriber.closed) {
      return;
    }
    if (this.#output === 'states') {
      const state = this.#state(hidden, fetching, nextAt);
      if (this.#valueIsNew || shareStructure(this.#published, state) !== this.#published) {
        this.#published = state;
        this.#host.inside(() => subscriber.next(state));
      }
    } else {
      if (this.#valueIsNew) {
        this.#host.inside(() => subscriber.next(this.#value));
      }
      if (this.ended === 'failed') {
        this.#host.inside(() => subscriber.error(this.#fatal));
      }
    }
    this.#valueIsNew = false;
    if (this.ended === 'done' || (this.#host.onServer && !fetching)) {
      this.complete();
    }
  }

  complete(): void {
    this.#host.inside(() => this.#subscriber.complete());
  }

  #read({ body, at, last }: Reading): void {
    const { parse, equal, until, interval } = this.settings;
    let value: unknown;
    try {
      value = parse ? parse(body) : body;
    } catch (cause) {
      const attempts = (this.#invalid?.attempts ?? 0) + 1;
      const details = { url: this.feed.url, attempts, cause };
      this.#invalid = requestError('validation', 'got a value that `parse` refused', details);
      this.report(this.#invalid);
      if (last) {
        this.#end('failed', this.#invalid);
      }
      return;
    }

    const isFirst = this.#updatedAt === undefined;
    const isLast = last || until?.(value);
    if (isFirst || isLast || !equal?.(this.#value, value)) {
      const shared = shareStructure(this.#value, value);
      this.#valueIsNew ||= isFirst || !!equal || !Object.is(shared, this.#value);
      this.#value = shared;
    }
    this.#invalid = undefined;
    this.#updatedAt = at;
    if (isLast) {
      this.#end('done');
    } else if (typeof interval === 'function') {
      this.#interval = checkDuration('interval', interval(value));
    }
  }

  #state(hidden: boolean, fetching: boolean, nextAt: number | undefined): PollState<unknown> {
    const { ended } = this;
    const failure = ended === 'done' ? undefined : (this.#outcome?.error ?? this.#invalid);
    const rests = !ended && this.rests(hidden);
    const isLoading = this.#updatedAt === undefined || this.#outcome?.untried;
    return {
      status: ended ?? (rests ? 'paused' : failure ? 'retrying' : isLoading ? 'loading' : 'live'),
      value: this.#value,
      error: ended === 'failed' ? (this.#fatal as ApiError) : failure,
      failures: failure?.attempts ?? 0,
      fetching: fetching && !ended,
      updatedAt: this.#updatedAt,
      nextAt: ended || rests ? undefined : nextAt,
    };
  }

  #isPaused(): boolean {
    const { paused } = this.settings;
    // Read, not waited for: the effect that follows a signal only runs with change detection.
    return typeof paused === 'function' ? !!this.#guard(paused) : this.#pausedByStream;
  }

  #startDeadline(): void {
    const { deadline } = this.settings;
    this.#deadline = startTimer(deadline, () =>
      this.#failNow(
        requestError('deadline', `passed its deadline of ${deadline} ms`, { url: this.feed.url }),
      ),
    );
  }

  /** An error in the app's callbacks ends this subscriber, and leaves the loop to the others. */
  #guard<R>(work: () => R): R | undefined {
    try {
      return this.ended ? undefined : work();
    } catch (error) {
      this.#failNow(error);
      return undefined;
    }
  }

  #failNow(error: unknown): void {
    this.#end('failed', error);
    this.#onChange();
  }

  #end(how: 'failed' | 'done', error?: unknown): void {
    if (this.ended !== 'done') {
      this.ended = how;
      this.#fatal = how === 'failed' && this.#output === 'states' ? ApiError.from(error) : error;
      this.#deadline?.unsubscribe();
    }
  }
}
