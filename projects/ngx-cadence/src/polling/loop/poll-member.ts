import type { Subscriber, Subscription } from 'rxjs';
import { ApiError, requestError } from '../../http/api-error';
import { shouldRetry } from '../../http/retry-policy';
import { startTimer } from '../../time/timer';
import type { PollSettings } from '../poll-options';
import type { PollState } from '../poll-state';
import type { Source } from '../sources/source';
import { shareStructure } from '../values/share-structure';
import { ValueView } from '../values/value-view';
import { Pace, Paced } from './pace';
import type { PollHost } from './poll-host';
import type { Outcome, Reading } from './schedule';

/** For each failure, the `onError` handlers that have heard of it, so that a shared one hears once. */
const heard = /* @__PURE__ */ new WeakMap<object, Set<unknown>>();

/** One subscriber of a loop: tells it of the loop's replies and failures, until it ends. */
export class PollMember implements Paced {
  readonly source: Source;
  readonly settings: PollSettings<unknown>;
  readonly keys: readonly string[];
  readonly pace: Pace;
  /** Set once this subscriber needs no more requests. A refresh undoes `'failed'`. */
  ended: 'failed' | 'done' | undefined;

  readonly #output: 'values' | 'states';
  readonly #subscriber: Subscriber<unknown>;
  readonly #host: PollHost;
  readonly #view: ValueView;
  #onChange!: () => void;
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
    this.pace = new Pace(this);
    this.#output = output;
    this.#subscriber = subscriber;
    this.#host = host;
    this.#view = new ValueView(settings);
  }

  /** Follows its options for as long as the subscriber stays. */
  start(onChange: () => void): void {
    this.#onChange = onChange;
    this.#startDeadline();
    this.#subscriber.add(() => this.#end('done'));
    this.pace.start(this.#host, this.#subscriber, onChange);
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
  absorb(outcome: Outcome, reading: Reading | undefined): void {
    this.guard(() => {
      if (reading && reading !== this.#reading && (this.#asked || !this.pace.paused)) {
        this.#reading = reading;
        this.#read(reading);
      }
      if (outcome !== this.#outcome && !this.ended) {
        // A failure from before it joined shows in its state, but was not its attempt.
        const error = this.#outcome && outcome.error;
        this.#outcome = outcome;
        this.#asked = !!outcome.untried;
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
        'ngx-cadence: a poll or its push stream failed. Set `onError` to handle this.',
        error,
      );
    }
  }

  /** Tells the subscriber what has changed. */
  publish(hidden: boolean, fetching: boolean, nextAt: number | undefined): void {
    const subscriber = this.#subscriber;
    const view = this.#view;
    if (subscriber.closed) {
      return;
    }
    if (this.#output === 'states') {
      const state = this.#state(hidden, fetching, nextAt);
      if (view.isNew || shareStructure(this.#published, state) !== this.#published) {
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
    if (this.ended === 'done' || (this.#host.onServer && !fetching)) {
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
    this.#onChange();
  }

  #read({ body, at, last }: Reading): void {
    let value: unknown;
    try {
      value = this.#view.parse(body);
    } catch (cause) {
      const attempts = (this.#invalid?.attempts ?? 0) + 1;
      const details = { url: this.source.url, attempts, cause };
      this.#invalid = requestError('validation', 'got a value that `parse` refused', details);
      this.report(this.#invalid);
      if (last) {
        this.#end('failed', this.#invalid);
      }
      return;
    }

    const isLast = last || !!this.settings.until?.(value);
    this.#view.take(value, at, isLast);
    this.#invalid = undefined;
    if (isLast) {
      this.#end('done');
    } else {
      this.pace.after(value);
    }
  }

  #state(hidden: boolean, fetching: boolean, nextAt: number | undefined): PollState<unknown> {
    const { ended } = this;
    const { value, updatedAt } = this.#view;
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
