import type { Subscriber, Subscription } from 'rxjs';
import { ApiError, requestError } from '../../http/api-error';
import { shouldRetry } from '../../http/retry-policy';
import { startTimer } from '../../time/timer';
import type { PollSettings } from '../poll-options';
import type { PollState } from '../poll-state';
import type { ReceivedBody } from '../values/received-body';
import { OptimisticUpdate, ValueView } from '../values/value-view';
import type { Outcome } from './outcome';
import type { PollHost } from './poll-host';
import { isFirstReport } from './report-failure';
import type { Source } from './source';
import { ScheduleOwner, SubscriberSchedule } from './subscriber-schedule';

/** What a subscriber polls, and how. */
export interface PollDefinition {
  readonly source: Source;
  readonly settings: PollSettings<unknown>;
  /** The keys by which `refresh`, `mutate` and `reset` reach it. */
  readonly keys: readonly string[];
  /** Whether it emits values, as `poll` does, or states, as `watch` does. */
  readonly output: 'values' | 'states';
  /** Whether it stays subscribed when it is done, so that a refresh can start it again. */
  readonly isRestartable?: boolean;
}

/** The part of a subscriber's state that is the same for all of a loop's subscribers. */
export interface LoopStatus {
  readonly isHidden: boolean;
  readonly fetching: boolean;
  readonly nextAt?: number;
}

/** What a subscriber tells its loop. */
export interface SubscriberListener {
  /** It has ended, or has started again. */
  setActive(subscriber: PollSubscriber, isActive: boolean): void;
  /** Something of its own has changed, so the loop should update. */
  changed(subscriber: PollSubscriber): void;
}

/** One subscriber of a loop. It applies its own options to the loop's bodies and failures. */
export class PollSubscriber implements ScheduleOwner {
  readonly definition: PollDefinition;
  readonly settings: PollSettings<unknown>;
  readonly schedule: SubscriberSchedule;

  readonly #observer: Subscriber<unknown>;
  readonly #host: PollHost;
  #listener: SubscriberListener | undefined;
  #view: ValueView;
  #ended: 'failed' | 'done' | undefined;
  #finalError: unknown;
  #deadline: Subscription | undefined;
  /** A first or refreshed value is delivered even during a pause. */
  #isOwedValue = true;
  #seenOutcome: Outcome | undefined;
  #seenBody: ReceivedBody | undefined;
  /** Why `parse` refused the latest body. */
  #parseError: ApiError | undefined;
  #emittedState: PollState<unknown> | undefined;

  constructor(definition: PollDefinition, observer: Subscriber<unknown>, host: PollHost) {
    this.definition = definition;
    this.settings = definition.settings;
    this.schedule = new SubscriberSchedule(this, host);
    this.#observer = observer;
    this.#host = host;
    this.#view = new ValueView(this.settings);
  }

  /** Set once it needs no more requests, which a refresh may undo. One that has left is `'done'`. */
  get ended(): 'failed' | 'done' | undefined {
    return this.#ended;
  }

  /** Follows its options for as long as it is subscribed. */
  start(listener: SubscriberListener): void {
    this.#listener = listener;
    this.#startDeadline();
    this.#observer.add(() => this.#end('done'));
    this.schedule.start(this.#observer);
  }

  /** Starts again after a failure and, if `evenIfDone`, after `until` has held. */
  refresh(outcome: Outcome, body: ReceivedBody | undefined, evenIfDone: boolean): void {
    const restarts = this.#ended === 'done' && evenIfDone && this.definition.isRestartable;
    this.#isOwedValue = true;
    // The last reply is marked as seen. Otherwise the poll would end on the one that ended it before.
    if (restarts) {
      this.#seenBody = body;
    }
    if (restarts || this.#ended === 'failed') {
      this.#seenOutcome = outcome;
      this.#ended = undefined;
      this.#listener?.setActive(this, true);
      this.#host.outside(() => this.#startDeadline());
    }
  }

  /** Forgets its value, for a reset. */
  forget(): void {
    this.#view = new ValueView(this.settings);
    this.#seenBody = this.#parseError = undefined;
  }

  isShowing(update: OptimisticUpdate): boolean {
    return this.#view.isShowing(update);
  }

  /** Takes in whatever it has not seen yet. It emits nothing: `publish` does. */
  receive(
    outcome: Outcome,
    body: ReceivedBody | undefined,
    updates: readonly OptimisticUpdate[],
    isRefreshing: boolean,
  ): void {
    this.guard(() => {
      if (body && body !== this.#seenBody && (this.#isOwedValue || !this.schedule.pause(false))) {
        this.#seenBody = body;
        this.#receiveBody(body);
      }
      if (!this.#ended) {
        this.#view.showUpdates(updates, (cause) =>
          this.report(this.#validationError('an `optimistic` edit', cause)),
        );
      }
      if (!this.#ended && outcome !== this.#seenOutcome) {
        this.#isOwedValue = !!outcome.untried || (this.#isOwedValue && isRefreshing);
        this.#receiveOutcome(outcome);
      }
    });
  }

  /** Emits what has changed, and completes or errors if it has ended. */
  publish(status: LoopStatus): void {
    const observer = this.#observer;
    if (observer.closed) {
      return;
    }
    const { output, isRestartable } = this.definition;
    const hasNewValue = this.#view.takeChange();
    if (output === 'states') {
      const state = this.state(status);
      if (hasNewValue || differs(state, this.#emittedState)) {
        this.#emittedState = state;
        this.#host.inside(() => observer.next(state));
      }
    } else {
      if (hasNewValue) {
        this.#host.inside(() => observer.next(this.#view.value));
      }
      if (this.#ended === 'failed') {
        this.#host.inside(() => observer.error(this.#finalError));
      }
    }
    // A server renders once, so there a poll ends with its first attempt.
    if ((this.#ended === 'done' && !isRestartable) || (this.#host.onServer && !status.fetching)) {
      this.complete();
    }
  }

  state({ isHidden, fetching, nextAt }: LoopStatus): PollState<unknown> {
    const ended = this.#ended;
    const { value, updatedAt } = this.#view;
    const failure = ended === 'done' ? undefined : (this.#seenOutcome?.error ?? this.#parseError);
    const isPaused = !ended && !!this.schedule.pause(isHidden);
    return {
      status: ended ?? this.#runningStatus(isPaused, !!failure),
      value,
      error: ended === 'failed' ? (this.#finalError as ApiError) : failure,
      failures: failure?.attempts ?? 0,
      fetching: fetching && !ended,
      updatedAt,
      nextAt: ended || isPaused ? undefined : nextAt,
    };
  }

  complete(): void {
    this.#host.inside(() => this.#observer.complete());
  }

  /** Passes a failure to `onError`. All who report the same failure name the same `occasion`. */
  report(error: ApiError, occasion: object = error): void {
    const { onError } = this.settings;
    if (!isFirstReport(onError, occasion)) {
      return;
    }
    if (onError) {
      this.guard(() => this.#host.inside(() => onError(error)));
    } else if ((typeof ngDevMode === 'undefined' || ngDevMode) && error.attempts === 1) {
      console.warn(
        'ngx-cadence: a poll or one of its streams failed. Set `onError` to handle this.',
        error,
      );
    }
  }

  /** An error in the app's callbacks ends this subscriber, and leaves the loop to the others. */
  guard<R>(work: () => R): R | undefined {
    try {
      return this.#ended ? undefined : work();
    } catch (error) {
      this.fail(error);
      return undefined;
    }
  }

  fail(error: unknown): void {
    this.#end('failed', error);
    this.changed();
  }

  changed(): void {
    this.#listener?.changed(this);
  }

  #receiveBody(received: ReceivedBody): void {
    const view = this.#view;
    const { last, unfinished } = received;
    let value: unknown;
    try {
      value = view.parse(received.body);
    } catch (cause) {
      const error = this.#validationError('`parse`', cause, (this.#parseError?.attempts ?? 0) + 1);
      this.#parseError = error;
      this.report(error);
      if (last) {
        this.#end('failed', error);
      }
      return;
    }

    // A job's result may have another shape than the statuses that `until` was written for.
    const isDone = (last && !unfinished) || !!this.settings.until?.(value);
    view.take(received, value, isDone || !!last);
    this.#parseError = undefined;
    if (isDone) {
      this.#end('done');
    } else if (unfinished) {
      this.#end('failed', unfinished);
    } else {
      this.schedule.valueReceived(value, view.unchanged);
    }
  }

  #receiveOutcome(outcome: Outcome): void {
    const { error } = outcome;
    // A failure from before this subscriber joined shows in its state, but is not its to report.
    const hasJustJoined = !this.#seenOutcome;
    this.#seenOutcome = outcome;
    if (error && !hasJustJoined) {
      this.report(error, outcome);
      const jobForbidsRetry = this.definition.source.job?.mayRetry(error) === false;
      if (jobForbidsRetry || !shouldRetry(error, this.settings.retry)) {
        this.#end('failed', error);
      }
    }
  }

  #runningStatus(isPaused: boolean, hasFailure: boolean): PollState<unknown>['status'] {
    if (isPaused) {
      return 'paused';
    }
    if (hasFailure) {
      return 'retrying';
    }
    return this.#view.updatedAt === undefined || this.#seenOutcome?.untried ? 'loading' : 'live';
  }

  #validationError(refusedBy: string, cause: unknown, attempts?: number): ApiError {
    const details = { url: this.definition.source.url, attempts, cause };
    return requestError('validation', `got a value that ${refusedBy} refused`, details);
  }

  #startDeadline(): void {
    const { deadline } = this.settings;
    if (deadline < Infinity) {
      const { url } = this.definition.source;
      this.#deadline = startTimer(deadline, () =>
        this.fail(requestError('deadline', `passed its deadline of ${deadline} ms`, { url })),
      );
    }
  }

  #end(how: 'failed' | 'done', error?: unknown): void {
    if (this.#ended !== 'done') {
      // A state's `error` is always an ApiError, while `poll` passes on what a callback threw.
      const isForState = how === 'failed' && this.definition.output === 'states';
      this.#ended = how;
      this.#finalError = isForState ? ApiError.from(error) : error;
      this.#deadline?.unsubscribe();
      this.#listener?.setActive(this, false);
    }
  }
}

function differs(state: PollState<unknown>, old: PollState<unknown> | undefined): boolean {
  const fields = Object.keys(state) as (keyof PollState<unknown>)[];
  return !old || fields.some((field) => !Object.is(state[field], old[field]));
}
