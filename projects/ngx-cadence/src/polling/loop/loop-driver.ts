import type { ApiError } from '../../http/api-error';
import { since } from '../../time/timer';
import { Attempt } from './attempt';
import { DueTimer } from './due-timer';
import type { LastResults } from './last-results';
import type { LoopLinks } from './loop-links';
import type { PendingRefreshes } from './pending-refreshes';
import { Plan, planNext, WaitReason } from './plan';
import type { PollEnvironment } from './poll-environment';
import type { PollSubscriber } from './poll-subscriber';
import type { Reply } from './source';
import type { SubscriberSet } from './subscriber-set';
import type { LoopStatus } from './subscriber-state';

/** What a driver reads its facts from, and where it reports. */
export interface DrivenLoop {
  readonly environment: PollEnvironment;
  readonly subscribers: SubscriberSet;
  readonly results: LastResults;
  readonly refreshes: PendingRefreshes;
  readonly links: LoopLinks;
  onResult(result: Reply | ApiError): void;
}

/** What a loop's last step found. */
export interface StepResult extends LoopStatus {
  readonly reason?: WaitReason;
  /** False while another tab sends for this one. */
  readonly isLeader: boolean;
}

/**
 * Acts on a loop's facts: it brings the subscribers up to date, asks `planNext` what to do, and then
 * waits or sends. It owns the loop's timer and the request under way.
 */
export class LoopDriver {
  readonly #loop: DrivenLoop;
  readonly #timer: DueTimer;
  #attempt: Attempt | undefined;
  #backoffLimit = Infinity;
  #status: StepResult = { isHidden: false, fetching: false, isLeader: true };
  /** `'outdated'` means that a callback has changed a fact in the middle of a step. */
  #stepping: 'idle' | 'running' | 'outdated' = 'idle';

  constructor(loop: DrivenLoop) {
    this.#loop = loop;
    this.#timer = new DueTimer(loop.results.outcome.at, () => this.updateAll());
  }

  get status(): StepResult {
    return this.#status;
  }

  /** This tab's request, while one is under way. */
  get attempt(): Attempt | undefined {
    return this.#attempt;
  }

  abort(): void {
    const attempt = this.#attempt;
    // Cleared first, since the abort runs the app's teardown, which may call into this loop.
    this.#attempt = undefined;
    attempt?.abort();
  }

  /** Begins the wait after a new outcome. */
  restartWait(): void {
    this.#backoffLimit = Infinity;
    this.#timer.restart(this.#loop.results.outcome.at);
  }

  /** Looks at the clock, perhaps after a sleep. A backoff then has at most `backoffLeft` ms to go. */
  catchUp(backoffLeft = Infinity): void {
    const { error, at } = this.#loop.results.outcome;
    if (error) {
      const limit = backoffLeft === 0 ? 0 : since(at) + backoffLeft;
      this.#backoffLimit = Math.min(this.#backoffLimit, limit);
    }
    this.#timer.catchUp();
  }

  /** For a fact that concerns every subscriber. */
  updateAll(): void {
    this.#loop.subscribers.markAllChanged();
    this.update();
  }

  /** Takes a step, and another for as long as the app's callbacks change the facts. */
  update(): void {
    const isNested = this.#stepping !== 'idle';
    this.#stepping = 'outdated';
    if (isNested) {
      return;
    }
    try {
      this.#loop.environment.outside(() => {
        while (this.#stepping === 'outdated') {
          this.#stepping = 'running';
          this.#step();
        }
      });
    } finally {
      this.#stepping = 'idle';
    }
  }

  #step(): void {
    const { environment, subscribers, results, refreshes, links } = this.#loop;
    const { outcome } = results;
    // The first request goes in a hidden tab too.
    const isHidden = !outcome.untried && environment.isHidden;
    if (isHidden !== this.#status.isHidden) {
      subscribers.markAllChanged();
    }
    const changed = subscribers.toVisit;
    for (const subscriber of changed) {
      const updates = links.mutations.optimisticUpdates;
      const isRefreshing = refreshes.urgency !== 'none';
      subscriber.receive(outcome, results.bodyToShow(updates), updates, isRefreshing);
    }
    if (this.#stepping === 'outdated') {
      return;
    }
    subscribers.markVisited();

    const plan = this.#plan(changed, isHidden);
    this.#follow(plan);
    const notified = this.#publish(changed, plan, isHidden);
    // The request leaves last, so that a subscriber who leaves at the sight of `fetching` costs none.
    if (this.#stepping === 'running') {
      if (plan.action === 'finish') {
        refreshes.giveUp();
      } else {
        refreshes.resolveAnswered();
      }
      links.observer.stepped(notified);
      this.#send();
    }
  }

  #plan(changed: readonly PollSubscriber[], isHidden: boolean): Plan {
    const { subscribers, results, refreshes, links } = this.#loop;
    const { outcome } = results;
    for (const subscriber of changed) {
      const delay = subscriber.schedule.requestedDelay(outcome, results.sequence, isHidden);
      subscribers.setDelay(subscriber, delay);
    }
    const peerRequest = links.peers?.isFetching ? 'elsewhere' : 'none';
    return planNext({
      requested: subscribers.mostUrgentDelay,
      request: this.#attempt ? 'here' : peerRequest,
      isPausedForMutation: links.mutations.isPausing,
      refresh: refreshes.urgency,
      failed: !!outcome.error,
      backoffLimit: this.#backoffLimit,
      serverWait: outcome.serverWait,
      waited: this.#timer.waited,
    });
  }

  #follow({ action, dueAfter, wantsToLead }: Plan): void {
    const { subscribers, links, onResult } = this.#loop;
    const { peers } = links;
    this.#timer.set(dueAfter);
    peers?.planned(wantsToLead, action === 'send');
    if (action === 'finish') {
      this.abort();
    } else if (action === 'send' && (!peers || peers.isLeader)) {
      const { active } = subscribers;
      const timeout = active.reduce((most, { settings }) => Math.max(most, settings.timeout), 0);
      this.#attempt = new Attempt(active[0].definition.source, timeout, onResult);
    }
  }

  /** Returns the subscribers that it has notified, which is all of them if the status has changed. */
  #publish(
    changed: readonly PollSubscriber[],
    { reason }: Plan,
    isHidden: boolean,
  ): readonly PollSubscriber[] {
    const { subscribers, links } = this.#loop;
    const { push, peers } = links;
    const old = this.#status;
    const isLeader = !peers || peers.isLeader;
    const fetching = !!this.#attempt || !!peers?.isFetching;
    const nextAt = reason === 'mutation' ? undefined : this.#timer.dueAt;
    const status = { isHidden, fetching, nextAt, reason, isLeader };
    this.#status = status;

    const isSame = fetching === old.fetching && nextAt === old.nextAt && isLeader === old.isLeader;
    const notified = isSame ? changed : subscribers.all;
    // Only the leader listens, or a body that reached a slower tab could undo a newer one.
    notified.forEach((subscriber) => push?.setListening(subscriber, isLeader && !subscriber.ended));
    notified.forEach((subscriber) => subscriber.publish(status));
    return notified;
  }

  #send(): void {
    const { environment, results, links } = this.#loop;
    const attempt = this.#attempt;
    if (attempt && !attempt.isSent) {
      const context = { mayUseCaches: results.mayUseCaches, previous: results.body?.body };
      results.ruleOutCaches();
      links.peers?.attemptBegan(attempt.timeout);
      attempt.send(context, environment.holdRendering());
    }
  }
}
