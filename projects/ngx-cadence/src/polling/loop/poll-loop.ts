import { Subscription } from 'rxjs';
import { ApiError, withAttempts } from '../../http/api-error';
import { now } from '../../time/timer';
import type { Reply } from '../sources/source';
import type { TabLink } from '../tabs/tab-link';
import { sendAttempt } from './attempt';
import { DueTimer } from './due-timer';
import type { PollHost } from './poll-host';
import type { PollMember, Reported } from './poll-member';
import { PushFeeds } from './push-feeds';
import { Outcome, outcomeNow, Reading, serverWaitLeft, startOver } from './schedule';

/**
 * Polls one source for all its members, one request at a time.
 *
 * Every event only records a fact and calls `update`, which works out what follows from all the
 * facts. So the app's callbacks may subscribe, leave, refresh or mutate at any moment.
 */
export class PollLoop {
  members: readonly PollMember[] = [];
  outcome: Outcome;
  /** The latest body, unless a save has made it stale. */
  reading: Reading | undefined;
  /** The same loop in other tabs, with `acrossTabs`. */
  tabs: TabLink | undefined;
  /** The timeout of the request under way, if one is. */
  attemptTimeout: number | undefined;

  readonly #host: PollHost;
  readonly #isSaving: (member: PollMember) => boolean;
  readonly #timer: DueTimer;
  readonly #reported: Reported = new Set();
  #pushes: PushFeeds | undefined;
  #attempt: Subscription | undefined;
  /** An attempt that the members have been told of, and may still call off. */
  #unsent: Subscription | undefined;
  #isFirst = true;
  #refreshing = false;
  #cameOnline = false;
  #updating = false;
  #outdated = false;

  constructor(host: PollHost, outcome: Outcome, isSaving: (member: PollMember) => boolean) {
    this.outcome = outcome;
    this.#host = host;
    this.#isSaving = isSaving;
    this.#timer = new DueTimer(outcome.at, () => this.update());
  }

  /** Whether a `mutate`, here or in another tab, holds the loop back. */
  get held(): boolean {
    return this.members.some(this.#isSaving) || !!this.tabs?.held;
  }

  get stopped(): boolean {
    return this.members.every((member) => member.ended);
  }

  add(member: PollMember): void {
    this.#reviveIfStopped();
    if (member.settings.push && !this.#host.onServer) {
      this.#pushes ??= new PushFeeds(this.#host, (body) => this.#takePush(body));
    }
    // `paused` may emit as it is subscribed, and must be known before the member counts.
    member.start(() => this.members.includes(member) && this.wake());
    this.members = [...this.members, member];
    this.wake();
  }

  remove(member: PollMember): void {
    this.members = this.members.filter((other) => other !== member);
    if (this.stopped) {
      this.#abort();
    }
    this.update();
  }

  /** Something outside changed, perhaps after a sleep that stopped the timers. */
  wake(cameOnline = false): void {
    this.#cameOnline ||= cameOnline && !!this.outcome.error;
    this.#timer.catchUp();
    this.update();
  }

  refresh(): void {
    this.#reviveIfStopped();
    this.members.forEach((member) => member.refresh(this.outcome));
    this.#refreshing = true;
    this.drop();
  }

  /** A save has begun, so whatever was read before it must reach nobody from now on. */
  invalidate(): void {
    this.reading = undefined;
    this.drop();
  }

  /** Aborts the request under way. */
  drop(): void {
    this.#abort();
    this.update();
  }

  /** Records how an attempt ended, in this tab or another. */
  settle(outcome: Outcome, reading = this.reading): void {
    this.outcome = outcome;
    this.reading = reading;
    this.#refreshing = this.#cameOnline = false;
    this.#reported.clear();
    this.#timer.restart(outcome.at);
    this.drop();
  }

  update(): void {
    this.#outdated = true;
    if (this.#updating) {
      return;
    }
    this.#updating = true;
    try {
      this.#host.outside(() => {
        while (this.#outdated) {
          this.#outdated = false;
          this.#step();
        }
      });
    } finally {
      this.#updating = false;
    }
  }

  #step(): void {
    const { members, outcome, tabs } = this;
    for (const member of members) {
      member.absorb(outcome, this.reading, this.#reported);
    }
    if (this.#outdated) {
      return;
    }

    const live = members.filter((member) => !member.ended);
    // The first request goes in a hidden tab too.
    const hidden = !outcome.untried && this.#host.hidden;
    const nextAt = this.#plan(live, hidden);
    // One subscription for all tabs, or a slower tab's message could undo a newer one.
    this.#pushes?.follow(tabs?.leads === false ? [] : live);
    for (const member of members) {
      member.publish(hidden, !!this.#attempt || !!tabs?.fetching, nextAt);
    }
    if (this.#unsent && !this.#outdated) {
      this.#send(this.#unsent, live);
    }
  }

  /** Begins an attempt if one is due, and otherwise returns when the next one is. */
  #plan(live: readonly PollMember[], hidden: boolean): number | undefined {
    const { outcome, tabs, held } = this;
    if (!live.length) {
      this.#abort();
      this.#timer.stop();
      tabs?.plan(false, false);
      return undefined;
    }
    if (this.#attempt) {
      return undefined;
    }

    // A resting loop still times its wait, so that it knows on waking whether a poll is due.
    const awake = live.filter((member) => !member.rests(hidden));
    const waits = (awake.length ? awake : live).map((member) => member.wait(outcome, hidden));
    const wait = Math.max(this.#cameOnline ? 0 : Math.min(...waits), outcome.serverWait);
    const isDue = this.#refreshing || this.#timer.check(wait);
    const isWanted = this.#refreshing || awake.length > 0;
    const goes = isDue && isWanted && !held && !tabs?.fetching;

    // A resting tab keeps the lead until a backoff is over, so that a new tab learns of it.
    tabs?.plan(isWanted || (!isDue && !!(outcome.error || outcome.serverWait)), goes);
    if (goes && tabs?.leads !== false) {
      this.#timer.stop();
      this.#attempt = this.#unsent = new Subscription();
    }
    return held || this.#refreshing ? undefined : this.#timer.dueAt;
  }

  #send(attempt: Subscription, live: readonly PollMember[]): void {
    const first = this.#isFirst;
    const timeout = Math.max(...live.map((member) => member.settings.timeout));
    this.#isFirst = false;
    this.attemptTimeout = timeout;
    this.#unsent = undefined;
    this.tabs?.announceAttempt(timeout);
    attempt.add(this.#host.holdRendering());
    sendAttempt(live[0].feed, first, timeout, attempt, (result) => this.#take(result));
  }

  #take(result: Reply | ApiError): void {
    let { reading } = this;
    let outcome: Outcome;
    if (result instanceof ApiError) {
      const failures = (this.outcome.error?.attempts ?? 0) + 1;
      outcome = outcomeNow(result.retryAfter, withAttempts(result, failures));
    } else {
      outcome = outcomeNow(result.serverWait);
      reading = result.empty ? reading : { body: result.body, last: result.last, at: now() };
    }
    this.tabs?.announceOutcome(outcome, reading);
    this.settle(outcome, reading);
  }

  #takePush(body: unknown): void {
    // During a save the message may predate it, and the refresh that follows brings the truth.
    if (!this.held) {
      this.tabs?.nextTurn();
      this.#take({ body, serverWait: serverWaitLeft(this.outcome) });
    }
  }

  #reviveIfStopped(): void {
    if (this.stopped) {
      // After a final failure the session may be another user's.
      this.reading = this.outcome.error ? undefined : this.reading;
      this.outcome = startOver(this.outcome);
    }
  }

  #abort(): void {
    const attempt = this.#attempt;
    this.#attempt = this.#unsent = this.attemptTimeout = undefined;
    attempt?.unsubscribe();
  }
}
