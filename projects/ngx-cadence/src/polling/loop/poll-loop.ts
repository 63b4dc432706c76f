import { Subscription } from 'rxjs';
import { ApiError, withAttempts } from '../../http/api-error';
import { now } from '../../time/timer';
import type { Reply } from '../sources/source';
import { sendAttempt } from './attempt';
import { DueTimer } from './due-timer';
import type { Peers } from './peers';
import { planNext, Urge } from './plan';
import type { PollHost } from './poll-host';
import type { PollMember } from './poll-member';
import { Outcome, outcomeNow, Reading, serverWaitLeft, startOver } from './schedule';

/** A request. It has a timeout once it is sent; until then the members may still call it off. */
interface Attempt {
  readonly subscription: Subscription;
  timeout?: number;
}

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
  attempt: Attempt | undefined;
  peers: Peers | undefined;
  /** Something that brings bodies unasked, for the members that this loop sends for. */
  feeder: { follow(members: readonly PollMember[]): void } | undefined;

  readonly #host: PollHost;
  readonly #isSaving: (member: PollMember) => boolean;
  readonly #timer: DueTimer;
  #turns = 0;
  #urge: Urge = 'none';
  #pass: 'idle' | 'running' | 'outdated' = 'idle';

  constructor(host: PollHost, outcome: Outcome, isSaving: (member: PollMember) => boolean) {
    this.outcome = outcome;
    this.#host = host;
    this.#isSaving = isSaving;
    this.#timer = new DueTimer(outcome.at, () => this.update());
  }

  /** Whether a `mutate`, here or at a peer, holds the loop back. */
  get held(): boolean {
    return this.members.some(this.#isSaving) || !!this.peers?.saving;
  }

  get stopped(): boolean {
    return this.members.every((member) => member.ended);
  }

  add(member: PollMember): void {
    this.#reviveIfStopped();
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
    if (cameOnline && this.outcome.error && this.#urge === 'none') {
      this.#urge = 'online';
    }
    this.#timer.catchUp();
    this.update();
  }

  refresh(): void {
    this.#reviveIfStopped();
    this.members.forEach((member) => member.refresh(this.outcome));
    this.#urge = 'refresh';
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

  /** Takes a body that came unasked. */
  offer(body: unknown): void {
    // During a save it may predate the change, and the refresh that follows brings the truth.
    if (!this.held) {
      this.peers?.begin();
      this.#take({ body, serverWait: serverWaitLeft(this.outcome) });
    }
  }

  /** Records how an attempt ended, here or at a peer. */
  settle(outcome: Outcome, reading = this.reading): void {
    this.outcome = outcome;
    this.reading = reading;
    this.#urge = 'none';
    this.#timer.restart(outcome.at);
    this.drop();
  }

  update(): void {
    const isNested = this.#pass !== 'idle';
    this.#pass = 'outdated';
    if (isNested) {
      return;
    }
    try {
      this.#host.outside(() => {
        while (this.#pass === 'outdated') {
          this.#pass = 'running';
          this.#step();
        }
      });
    } finally {
      this.#pass = 'idle';
    }
  }

  #step(): void {
    const { members, outcome, peers } = this;
    for (const member of members) {
      member.absorb(outcome, this.reading);
    }
    if (this.#pass === 'outdated') {
      return;
    }

    const live = members.filter((member) => !member.ended);
    // The first request goes in a hidden tab too.
    const hidden = !outcome.untried && this.#host.hidden;
    const { move, reason, dueAfter, needed } = planNext({
      wishes: live.map((member) => member.pace.wish(outcome, hidden)),
      request: this.attempt ? 'here' : peers?.fetching ? 'elsewhere' : 'none',
      saving: this.held,
      urge: this.#urge,
      failed: !!outcome.error,
      serverWait: outcome.serverWait,
      waited: this.#timer.waited,
    });
    this.#timer.set(dueAfter);
    peers?.plan(!!needed, move === 'send');
    const leads = peers?.leads ?? true;
    if (move === 'finish') {
      this.#abort();
    } else if (move === 'send' && leads) {
      this.attempt = { subscription: new Subscription() };
    }

    // Only the sender is fed, or a slower peer's body could undo a newer one.
    this.feeder?.follow(leads ? live : []);
    const nextAt = reason === 'save' ? undefined : this.#timer.dueAt;
    for (const member of members) {
      member.publish(hidden, !!this.attempt || !!peers?.fetching, nextAt);
    }
    if (this.attempt && this.attempt.timeout === undefined && this.#pass === 'running') {
      this.#send(this.attempt, live);
    }
  }

  #send(attempt: Attempt, live: readonly PollMember[]): void {
    const { subscription } = attempt;
    const timeout = (attempt.timeout = Math.max(...live.map(({ settings }) => settings.timeout)));
    this.peers?.begin(timeout);
    subscription.add(this.#host.holdRendering());
    sendAttempt(live[0].source, { first: !this.#turns++ }, timeout, subscription, (result) =>
      this.#take(result),
    );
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
    this.peers?.share(outcome, reading);
    this.settle(outcome, reading);
  }

  #reviveIfStopped(): void {
    if (this.stopped) {
      // After a final failure the session may be another user's.
      this.reading = this.outcome.error ? undefined : this.reading;
      this.outcome = startOver(this.outcome);
    }
  }

  #abort(): void {
    const { attempt } = this;
    this.attempt = undefined;
    attempt?.subscription.unsubscribe();
  }
}
