import type { Subscriber, Subscription } from 'rxjs';
import { ApiError, requestError } from '../../http/api-error';
import { shouldRetry } from '../../http/retry-policy';
import { startTimer } from '../../time/timer';
import type { PollSettings } from '../poll-options';
import type { PollState } from '../poll-state';
import type { Source } from './source';
import type { Bodies, Reading } from '../values/bodies';
import { ValueView } from '../values/value-view';
import { Pace, Paced } from './pace';
import type { PollHost } from './poll-host';
import type { Outcome } from './schedule';

/** What a loop tells all its members after a step. */
export interface Beat {
  readonly hidden: boolean;
  readonly fetching: boolean;
  readonly nextAt?: number;
}

/** For each failure, the `onError` handlers that have heard of it, so that a shared one hears once. */
const heard = /* @__PURE__ */ new WeakMap<object, Set<unknown>>();

/** One subscriber of a loop: tells it of the loop's replies and failures, until it ends. */
export class PollMember implements Paced {
  readonly source: Source;
  readonly settings: PollSettings<unknown>;
  readonly keys: readonly string[];
  readonly owner: object | undefined;
  readonly pace: Pace;
  view: ValueView;
  onChange!: () => void;
  /** Set once this subscriber needs no more requests. A refresh may undo it. */
  ended: 'failed' | 'done' | undefined;

  readonly #output: 'values' | 'states';
  readonly #subscriber: Subscriber<unknown>;
  readonly #host: PollHost;
  #deadline: Subscription | undefined;
  /** A first or refreshed value is delivered even during a pause. */
  #asked = true;
  #outcome: Outcome | undefined;
  #reading: Reading | undefined;
  /** Why `parse` refused the latest reading. */
  #invalid: ApiError | undefined;
  #fatal: unknown;
  #published: PollState<unknown> | undefined;

  constructor(
    source: Source,
    settings: PollSettings<unknown>,
    output: 'values' | 'states',
    subscriber: Subscriber<unknown>,
    host: PollHost,
  ) {
    this.source = source;
    this.settings = settings;
    this.keys = settings.key === undefined ? source.keys : [settings.key];
    this.owner = settings.owner;
    this.pace = new Pace(this, host);
    this.#output = output;
    this.#subscriber = subscriber;
    this.#host = host;
    this.view = new ValueView(settings);
  }

  /** Follows its options for as long as the subscriber stays. */
  start(onChange: () => void): void {
    this.onChange = onChange;
    this.#startDeadline();
    this.#subscriber.add(() => this.#end('done'));
    this.pace.start(this.#subscriber);
  }

  /** The loop's latest outcome must not fail it a second time, nor its latest body finish it. */
  refresh(outcome: Outcome, reading: Reading | undefined, evenIfDone: boolean): void {
    const restarts = this.ended === 'done' && evenIfDone && !!this.owner;
    this.#asked = true;
    if (restarts) {
      this.#reading = reading;
    }
    if (restarts || this.ended === 'failed') {
      this.ended = undefined;
      this.#outcome = outcome;
      this.#host.outside(() => this.#startDeadline());
    }
  }

  forget(): void {
    this.view = new ValueView(this.settings);
    this.#reading = this.#invalid = undefined;
  }

  /** Takes in whatever it has not seen yet. */
  absorb(outcome: Outcome, bodies: Bodies, isRefreshing: boolean): void {
    this.guard(() => {
      const reading = bodies.offered;
      if (reading && reading !== this.#reading && (this.#asked || !this.pace.paused)) {
        this.#reading = reading;
        this.#read(reading);
      }
      if (!this.ended) {
        this.view.edit(bodies.edits, (cause) =>
          this.report(this.#refusal('an `optimistic` edit', cause)),
        );
      }
      if (outcome !== this.#outcome && !this.ended) {
        // A failure from before it joined shows in its state, but was not its attempt.
        const error = this.#outcome && outcome.error;
        this.#outcome = outcome;
        this.#asked = !!outcome.untried || (this.#asked && isRefreshing);
        if (error) {
          this.report(error, outcome);
          if (
            this.source.job?.mayRetry(error) === false ||
            !shouldRetry(error, this.settings.retry)
          ) {
            this.#end('failed', error);
          }
        }
      }
    });
  }

  /** `occasion` is the same for all who report this failure; a source may throw one error often. */
  report(error: ApiError, occasion: object = error): void {
    const { onError } = this.settings;
    const handlers = heard.get(occasion) ?? new Set();
    if (handlers.has(onError)) {
      return;
    }
    heard.set(occasion, handlers.add(onError));
    if (onError) {
      this.guard(() => this.#host.inside(() => onError(error)));
    } else if ((typeof ngDevMode === 'undefined' || ngDevMode) && error.attempts === 1) {
      console.warn(
        'ngx-cadence: a poll or one of its streams failed. Set `onError` to handle this.',
        error,
      );
    }
  }

  /** Tells the subscriber what has changed. */
  publish(beat: Beat): void {
    const subscriber = this.#subscriber;
    const { view } = this;
    if (subscriber.closed) {
      return;
    }
    if (this.#output === 'states') {
      const state = this.state(beat);
      if (view.isNew || differs(state, this.#published)) {
        this.#published = state;
        this.#host.inside(() => subscriber.next(state));
      }
    } else {
      if (view.isNew) {
        this.#host.inside(() => subscriber.next(view.value));
      }
      if (this.ended === 'failed') {
        this.#host.inside(() => subscriber.error(this.#fatal));
      }
    }
    view.isNew = false;
    // An `injectPoll` stays when it is done, so that a refresh can start it again.
    if ((this.ended === 'done' && !this.owner) || (this.#host.onServer && !beat.fetching)) {
      this.complete();
    }
  }

  complete(): void {
    this.#host.inside(() => this.#subscriber.complete());
  }

  /** An error in the app's callbacks ends this subscriber, and leaves the loop to the others. */
  guard<R>(work: () => R): R | undefined {
    try {
      return this.ended ? undefined : work();
    } catch (error) {
      this.fail(error);
      return undefined;
    }
  }

  fail(error: unknown): void {
    this.#end('failed', error);
    this.onChange();
  }

  #read(reading: Reading): void {
    const { view } = this;
    let value: unknown;
    try {
      value = view.parse(reading.body);
    } catch (cause) {
      const error = this.#refusal('`parse`', cause, (this.#invalid?.attempts ?? 0) + 1);
      this.#invalid = error;
      this.report(error);
      if (reading.last) {
        this.#end('failed', error);
      }
      return;
    }

    // A job's result may have another shape than the statuses that `until` was written for.
    const holds = (reading.last && !reading.unfinished) || !!this.settings.until?.(value);
    const isLast = holds || !!reading.last;
    view.take(reading, value, isLast);
    this.#invalid = undefined;
    if (!holds && reading.unfinished) {
      this.#end('failed', reading.unfinished);
    } else if (isLast) {
      this.#end('done');
    } else {
      this.pace.after(value, view.unchanged);
    }
  }

  #refusal(by: string, cause: unknown, attempts?: number): ApiError {
    const details = { url: this.source.url, attempts, cause };
    return requestError('validation', `got a value that ${by} refused`, details);
  }

  state({ hidden, fetching, nextAt }: Beat): PollState<unknown> {
    const { ended } = this;
    const { value, reading } = this.view;
    const updatedAt = reading?.at;
    const failure = ended === 'done' ? undefined : (this.#outcome?.error ?? this.#invalid);
    const rests = !ended && this.pace.rest(hidden);
    const isLoading = updatedAt === undefined || this.#outcome?.untried;
    return {
      status: ended ?? (rests ? 'paused' : failure ? 'retrying' : isLoading ? 'loading' : 'live'),
      value,
      error: ended === 'failed' ? (this.#fatal as ApiError) : failure,
      failures: failure?.attempts ?? 0,
      fetching: fetching && !ended,
      updatedAt,
      nextAt: ended || rests ? undefined : nextAt,
    };
  }

  #startDeadline(): void {
    const { deadline } = this.settings;
    this.#deadline = startTimer(deadline, () =>
      this.fail(
        requestError('deadline', `passed its deadline of ${deadline} ms`, { url: this.source.url }),
      ),
    );
  }

  #end(how: 'failed' | 'done', error?: unknown): void {
    if (this.ended !== 'done') {
      this.ended = how;
      this.#fatal = how === 'failed' && this.#output === 'states' ? ApiError.from(error) : error;
      this.#deadline?.unsubscribe();
    }
  }
}

function differs(state: PollState<unknown>, old: PollState<unknown> | undefined): boolean {
  const fields = Object.keys(state) as (keyof PollState<unknown>)[];
  return !old || fields.some((field) => !Object.is(state[field], old[field]));
}
