import type { ApiError } from '../../http/api-error';
import { now } from '../../time/timer';
import { ReceivedBody } from '../values/received-body';
import type { OptimisticUpdate } from '../values/value-view';
import type { LastResults } from './last-results';
import { LoopDriver, StepResult } from './loop-driver';
import type { LoopLinks, LoopSummary, PeerLoop, PeerResult, RefreshOptions } from './loop-links';
import { isSuccess, serverWaitLeft } from './outcome';
import { PendingRefreshes } from './pending-refreshes';
import type { PollEnvironment } from './poll-environment';
import type { PollSubscriber } from './poll-subscriber';
import type { Reply } from './source';
import { SubscriberSet } from './subscriber-set';

/**
 * Polls one source for all its subscribers, one request at a time.
 *
 * Each method here is an event. It may abort the request, but it never sends or emits. It records a
 * fact and asks the `LoopDriver` for an update, which works out what follows from all the facts. So
 * the app's callbacks may subscribe, leave, refresh or mutate at any moment.
 */
export class PollLoop implements PeerLoop {
  readonly #subscribers: SubscriberSet;
  readonly #refreshes = new PendingRefreshes();
  readonly #results: LastResults;
  readonly #links: LoopLinks;
  readonly #driver: LoopDriver;

  /** `links` is first read when a subscriber is added, so its parts may be made after the loop. */
  constructor(environment: PollEnvironment, results: LastResults, links: LoopLinks) {
    this.#results = results;
    this.#links = links;
    this.#subscribers = new SubscriberSet(() => {
      this.#driver.catchUp();
      this.#driver.update();
    });
    this.#driver = new LoopDriver({
      environment,
      subscribers: this.#subscribers,
      results,
      refreshes: this.#refreshes,
      links,
      onResult: (result) => this.#receive(result),
    });
  }

  get subscribers(): readonly PollSubscriber[] {
    return this.#subscribers.all;
  }

  get status(): StepResult {
    return this.#driver.status;
  }

  /** The URL that last answered, after interceptors and redirects. */
  get url(): string | undefined {
    return this.#results.url;
  }

  summarize(): LoopSummary {
    return {
      outcome: this.#results.outcome,
      body: this.#results.freshBody,
      isStopped: this.#subscribers.isStopped,
      isRefreshing: this.#refreshes.urgency !== 'none',
      attempt: this.#driver.attempt,
    };
  }

  /** Whether a subscriber shows this update, or a new one would. */
  needs(update: OptimisticUpdate): boolean {
    const { body } = this.#results;
    return !body || update.appliesTo(body) || this.subscribers.some((it) => it.isShowing(update));
  }

  add(subscriber: PollSubscriber): void {
    if (this.#startOverIfStopped()) {
      this.#forgetBody();
    }
    // `paused` may emit as it is subscribed, and must be known before the subscriber counts.
    subscriber.start(this.#subscribers);
    if (subscriber.ended !== 'done') {
      this.#subscribers.add(subscriber);
    }
  }

  remove(subscriber: PollSubscriber): void {
    this.#subscribers.delete(subscriber);
    if (this.#subscribers.isStopped) {
      this.#driver.abort();
    }
    this.#links.push?.setListening(subscriber, false);
    this.#driver.update();
  }

  /** The page or the network has changed. A backoff then has at most `backoffLeft` ms to go. */
  wake(backoffLeft: number): void {
    this.#driver.catchUp(backoffLeft);
    this.update();
  }

  /** Polls now. It resolves when the reply has been delivered, or when none will come. */
  refresh(options: RefreshOptions): Promise<void> {
    const { aborts = this.#refreshes.mayAbort, isFromPeer } = options;
    const answered = this.#addRefresh(options, false);
    this.#outdateRequest(aborts, isFromPeer);
    return answered;
  }

  /** The data is about to change, so what has been read so far must reach no new subscriber. */
  invalidate(aborts: boolean, isFromPeer: boolean): void {
    this.#results.markStale();
    this.#outdateRequest(aborts, isFromPeer);
  }

  /** Forgets the body and the failures, and loads again. Requests from before `at` are stale. */
  reset(at: number): void {
    const { push, peers, observer } = this.#links;
    const results = this.#results;
    peers?.invalidated(true, at);
    this.#driver.abort();
    this.#forgetBody();
    // The wait that came with an error still holds. One that came with a body goes with that body.
    results.startOver(!isSuccess(results.outcome));
    for (const subscriber of this.subscribers) {
      subscriber.forget();
      // A connection that was made for the last user would go on bringing that user's data.
      push?.setListening(subscriber, false);
    }
    observer.wasReset();
    void this.#addRefresh({}, serverWaitLeft(results.outcome) > 0);
    this.update();
  }

  /** Takes a body that was pushed. A replay is of unknown age, so it counts only before any request. */
  offer(body: unknown, isReplay: boolean): void {
    if (this.#links.mutations.isPausing) {
      // The body may be older than the mutation, and the refresh that follows brings the truth.
      return;
    }
    if (!isReplay) {
      this.#links.peers?.attemptBegan();
      this.#receive({ body, serverWait: serverWaitLeft(this.#results.outcome) });
    } else if (this.#results.mayUseCaches) {
      this.#results.setBody(new ReceivedBody({ body }, now(), 0));
      this.update();
    }
  }

  receiveFromPeer({ outcome, received, sequence, predatesRefresh }: PeerResult): void {
    if (this.#links.mutations.isPausing) {
      return;
    }
    const results = this.#results;
    const { failedAttempt } = results;
    const began = predatesRefresh ? Math.min(sequence, this.#refreshes.requested) : sequence;
    // With a failure comes the other tab's last body, which only a tab that has none can use.
    const takesBody = received && !(outcome.error && results.freshBody);
    const body = takesBody ? new ReceivedBody(received, received.at, began) : undefined;
    results.record(outcome, body, began);
    this.#attemptEnded(failedAttempt);
  }

  abortRequest(): void {
    this.#driver.abort();
    this.update();
  }

  update(): void {
    this.#driver.updateAll();
  }

  /** Takes what this tab's request or a push stream has brought. */
  #receive(result: Reply | ApiError): void {
    const results = this.#results;
    const { failedAttempt } = results;
    const { attempt } = this.#driver;
    results.recordOwn(result, attempt?.sequence ?? results.sequence, attempt?.sentAt);
    this.#links.peers?.attemptEnded(results.outcome, results.freshBody);
    this.#attemptEnded(failedAttempt);
  }

  /** `failedAttempt` is the sequence number of the attempt before, if that failed. */
  #attemptEnded(failedAttempt: number | undefined): void {
    const { mutations, observer } = this.#links;
    const { outcome, sequence } = this.#results;
    const failed = !!outcome.error;
    // A pushed body has no attempt of its own, and does not show that requests work again.
    const hasRecovered = !failed && failedAttempt !== undefined && sequence > failedAttempt;
    this.#refreshes.attemptEnded(sequence);
    this.#driver.restartWait();
    mutations.attemptEnded();
    observer.attemptEnded(failed, hasRecovered);
    this.abortRequest();
  }

  #addRefresh({ restarts, isStale }: RefreshOptions, obeysServer: boolean): Promise<void> {
    const results = this.#results;
    const answered = this.#refreshes.add(obeysServer);
    results.ruleOutCaches();
    if (this.#startOverIfStopped() || isStale) {
      results.markStale();
    }
    for (const subscriber of this.subscribers) {
      subscriber.refresh(results.outcome, results.freshBody, restarts?.(subscriber) ?? true);
    }
    return answered;
  }

  /**
   * Starts over if all subscribers have ended, and tells whether the last body must then go. A
   * finished job's body would end the next run at once, and after a failure the user may be another.
   */
  #startOverIfStopped(): boolean {
    if (this.#subscribers.isEmpty || !this.#subscribers.isStopped) {
      return false;
    }
    const failed = !!this.#results.outcome.error;
    const wasDone = this.subscribers.some(({ ended }) => ended === 'done');
    this.#results.startOver(failed || !wasDone);
    this.#subscribers.markAllChanged();
    return wasDone || failed;
  }

  /** The request under way, in whichever tab, began too early to be the answer. */
  #outdateRequest(aborts: boolean, isFromPeer: boolean | undefined): void {
    if (!isFromPeer) {
      this.#links.peers?.invalidated(aborts);
    }
    if (aborts) {
      this.#driver.abort();
    }
    this.update();
  }

  #forgetBody(): void {
    this.#results.setBody(undefined);
    this.#links.mutations.dropOptimisticUpdates();
  }
}
