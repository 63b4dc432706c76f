import type { Subscriber } from 'rxjs';
import { ApiError, requestError } from '../../http/api-error';
import type { PollSettings } from '../poll-options';
import type { PollState } from '../poll-state';
import type { ReceivedBody } from '../values/received-body';
import { OptimisticUpdate, ValueView } from '../values/value-view';
import { Deadline, DeadlineListener } from './deadline';
import type { Outcome } from './outcome';
import type { PollDefinition } from './poll-definition';
import type { PollEnvironment } from './poll-environment';
import { isFirstReport, warnIfUnheard } from './report-failure';
import { ScheduleOwner, SubscriberSchedule } from './subscriber-schedule';
import { differs, LoopStatus, SubscriberFacts, toPollState } from './subscriber-state';

/** What a subscriber tells its loop. */
export interface SubscriberListener {
  /** The loop's subscribers. */
  readonly all: readonly PollSubscriber[];
  /** It has ended, or has started again. */
  setActive(subscriber: PollSubscriber, isActive: boolean): void;
  /** Something of its own has changed, so the loop should update. */
  changed(subscriber: PollSubscriber): void;
}

/** One subscriber of a loop. It applies its own options to the loop's bodies and failures. */
export class PollSubscriber implements ScheduleOwner, DeadlineListener {
  readonly definition: PollDefinition;
  readonly settings: PollSettings<unknown>;
  readonly schedule: SubscriberSchedule;

  readonly #observer: Subscriber<unknown>;
  readonly #environment: PollEnvironment;
  #listener: SubscriberListener | undefined;
  #view: ValueView;
  #ended: 'failed' | 'done' | undefined;
  #finalError: unknown;
  #deadline: Deadline | undefined;
  /** A first or refreshed value is delivered even during a pause. */
  #isOwedValue = true;
  #seenOutcome: Outcome | undefined;
  #seenBody: ReceivedBody | undefined;
  /** Why `parse` refused the latest body. Its `attempts` are all failures since the last value. */
  #parseError: ApiError | undefined;
  /** Whether `onError` has been called since the last value, so that the app shows a failure. */
  #owesRecovery = false;
  #emittedState: PollState<unknown> | undefined;

  constructor(
    definition: PollDefinition,
    observer: Subscriber<unknown>,
    environment: PollEnvironment,
  ) {
    this.definition = definition;
    this.settings = definition.settings;
    this.schedule = new SubscriberSchedule(this, environment);
    this.#observer = observer;
    this.#environment = environment;
    this.#view = new ValueView(this.settings);
  }

  /** Set once it needs no more requests, which a refresh may undo. One that has left is `'done'`. */
  get ended(): 'failed' | 'done' | undefined {
    return this.#ended;
  }

  get hasRefusedBody(): boolean {
    return !!this.#parseError;
  }

  get wantsLastAttempt(): boolean {
    return !!this.#deadline?.wantsLastAttempt;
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
    this.schedule.endInitialDelay();
    // The last reply is marked as seen. Otherwise the poll would end on the one that ended it before.
    if (restarts) {
      this.#seenBody = body;
    }
    if (restarts || this.#ended === 'failed') {
      this.#seenOutcome = outcome;
      this.#ended = this.#parseError = undefined;
      this.#listener?.setActive(this, true);
      this.#environment.outside(() => this.#startDeadline());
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
        this.#receiveBody(body, !outcome.error);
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
        this.#environment.inside(() => observer.next(state));
      }
    } else {
      if (hasNewValue) {
        this.#environment.inside(() => observer.next(this.#view.value));
      }
      if (this.#ended === 'failed') {
        this.#environment.inside(() => observer.error(this.#finalError));
      }
    }
    // A server renders once, so there a poll ends with its first attempt.
    if (
      (this.#ended === 'done' && !isRestartable) ||
      (this.#environment.onServer && !status.fetching)
    ) {
      this.complete();
    }
  }

  state(status: LoopStatus): PollState<unknown> {
    const facts: SubscriberFacts = {
      ended: this.#ended,
      finalError: this.#finalError as ApiError | undefined,
      lastFailure: this.#seenOutcome?.error ?? this.#parseError,
      isStartingOver: !!this.#seenOutcome?.untried,
      value: this.#view.value,
      updatedAt: this.#view.updatedAt,
      isPaused: !this.#ended && !!this.schedule.pause(status.isHidden),
    };
    return toPollState(facts, status);
  }

  complete(): void {
    this.#environment.inside(() => this.#observer.complete());
  }

  /** Reports a failure that shows in no state. All who report the same one name the same `occasion`. */
  report(error: ApiError, occasion: object = error): void {
    this.#callOnError(error, occasion);
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && !this.settings.onError) {
      warnIfUnheard(error, occasion, () => []);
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

  /** Ends it for an error in one of the app's callbacks or streams. */
  fail(error: unknown): void {
    const isNews = !this.#ended;
    this.#end('failed', error);
    // `poll` passes the error on. In a state it could go unread, or be taken for a failed request.
    if (isNews && this.definition.output === 'states') {
      this.#environment.reportError(error);
    }
    this.changed();
  }

  deadlinePassed(): void {
    const { url } = this.definition.source;
    const { deadline } = this.settings;
    const error = requestError('deadline', `passed its deadline of ${deadline} ms`, { url });
    this.#end('failed', error);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnIfUnheard(error, error, () => [this]);
    }
    this.changed();
  }

  changed(): void {
    this.#listener?.changed(this);
  }

  /** `isHealthy` is false if a request has failed since this body came. */
  #receiveBody(received: ReceivedBody, isHealthy: boolean): void {
    const view = this.#view;
    const { last, errorUnlessDone } = received;
    let value: unknown;
    try {
      value = view.parse(received.body);
    } catch (cause) {
      this.#refuseBody(cause, !!last);
      return;
    }

    // A job's result may have another shape than the statuses that `until` was written for.
    const isDone = (last && !errorUnlessDone) || !!this.settings.until?.(value);
    const hasRecovered = this.#owesRecovery && isHealthy;
    view.take(received, value, isDone || !!last || hasRecovered);
    if (hasRecovered) {
      this.#owesRecovery = false;
      view.repeat();
    }
    this.#parseError = undefined;
    if (isDone) {
      this.#end('done');
    } else if (errorUnlessDone) {
      this.#end('failed', errorUnlessDone);
    } else {
      this.schedule.valueReceived(value, view.unchanged);
    }
  }

  #refuseBody(cause: unknown, isLast: boolean): void {
    const before = (this.#parseError?.attempts ?? 0) + (this.#seenOutcome?.error?.attempts ?? 0);
    const error = this.#validationError('`parse`', cause, before + 1);
    this.#parseError = error;
    this.#callOnError(error, error);
    if (!this.#ended && (isLast || error.attempts > this.settings.retry.count)) {
      this.#end('failed', error);
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnIfUnheard(error, error, () => [this]);
    }
  }

  #receiveOutcome(outcome: Outcome): void {
    // A failure from before this subscriber joined shows in its state, but is not its to report.
    const hasJustJoined = !this.#seenOutcome;
    this.#seenOutcome = outcome;
    if (outcome.error && !hasJustJoined) {
      this.#receiveFailure(outcome.error, outcome);
    }
    if (!this.#ended && !outcome.untried) {
      this.#deadline?.attemptEnded(outcome);
    }
  }

  #receiveFailure(error: ApiError, occasion: object): void {
    const { retry } = this.settings;
    this.#callOnError(error, occasion);
    if (this.#ended) {
      // `onError` has unsubscribed, or has thrown an error that this failure must not replace.
      return;
    }
    const jobForbidsRetry = this.definition.source.job?.mayRetry(error) === false;
    const failures = error.attempts + (this.#parseError?.attempts ?? 0);
    if (jobForbidsRetry || failures > retry.count || !retry.when(error)) {
      this.#end('failed', error);
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnIfUnheard(error, occasion, () => this.#listener?.all ?? []);
    }
  }

  #callOnError(error: ApiError, occasion: object): void {
    const { onError } = this.settings;
    if (onError) {
      // A stream of states shows the recovery by its status.
      this.#owesRecovery = this.definition.output === 'values';
      if (isFirstReport(onError, occasion)) {
        this.guard(() => this.#environment.inside(() => onError(error)));
      }
    }
  }

  #validationError(refusedBy: string, cause: unknown, attempts?: number): ApiError {
    const details = { url: this.definition.source.url, attempts, cause };
    return requestError('validation', `got a value that ${refusedBy} refused`, details);
  }

  #startDeadline(): void {
    const { deadline, timeout } = this.settings;
    if (deadline < Infinity) {
      this.#deadline = new Deadline(deadline, timeout, this);
    }
  }

  #end(how: 'failed' | 'done', error?: unknown): void {
    if (this.#ended !== 'done') {
      // A state's `error` is always an ApiError, while `poll` passes on what a callback threw.
      const isForState = how === 'failed' && this.definition.output === 'states';
      this.#ended = how;
      this.#finalError = isForState ? ApiError.from(error) : error;
      this.#deadline?.stop();
      this.#listener?.setActive(this, false);
    }
  }
}
