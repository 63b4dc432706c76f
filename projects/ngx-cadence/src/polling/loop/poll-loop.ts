import { Subscription } from 'rxjs';
import { ApiError, withAttempts } from '../../http/api-error';
import { now, since } from '../../time/timer';
import type { Reply } from './source';
import { Bodies, Edit, Reading } from '../values/bodies';
import { sendAttempt } from './attempt';
import { Demands, stamp } from './demands';
import { DueTimer } from './due-timer';
import type { Peers } from './peers';
import { planNext, Reason } from './plan';
import type { PollHost } from './poll-host';
import type { Beat, PollMember } from './poll-member';
import { Outcome, outcomeNow, serverWaitLeft, startOver } from './schedule';

/** A request. It has a timeout once it is sent; until then the members may still call it off. */
interface Attempt {
  readonly subscription: Subscription;
  readonly began: number;
  timeout?: number;
}

/** Hears what a loop does. */
export interface LoopObserver {
  /** `recovered` is true for a request that succeeded after a failure. */
  settled(loop: PollLoop, recovered: boolean): void;
  stepped(loop: PollLoop): void;
}

/**
 * Polls one source for all its members, one request at a time.
 *
 * Every event only records a fact and calls `update`, which works out what follows from all the
 * facts. So the app's callbacks may subscribe, leave, refresh or mutate at any moment.
 */
export class PollLoop {
  readonly bodies = new Bodies();
  readonly demands = new Demands();
  members: readonly PollMember[] = [];
  /** The saves of this app that hold the loop back. */
  saves: readonly Edit[] = [];
  outcome: Outcome;
  attempt: Attempt | undefined;
  /** Whether nothing has happened yet that a cached or replayed body could be older than. */
  first = true;
  /** The URL that last answered. */
  url: string | undefined;
  /** What the last step found. */
  beat: Beat & { readonly reason?: Reason } = { hidden: false, fetching: false };
  peers: Peers | undefined;
  /** Something that brings bodies unasked, for the members that this loop sends for. */
  feeder: { follow(members: readonly PollMember[]): void } | undefined;

  readonly #host: PollHost;
  readonly #observer: LoopObserver;
  readonly #timer: DueTimer;
  #backoffLimit = Infinity;
  #pass: 'idle' | 'running' | 'outdated' = 'idle';

  constructor(host: PollHost, observer: LoopObserver, outcome: Outcome) {
    this.outcome = outcome;
    this.#host = host;
    this.#observer = observer;
    this.#timer = new DueTimer(outcome.at, () => this.update());
  }

  /** Whether a `mutate`, here or at a peer, holds the loop back. */
  get held(): boolean {
    return !this.demands.starved && (this.saves.length > 0 || !!this.peers?.saving);
  }

  get stopped(): boolean {
    return this.members.every((member) => member.ended);
  }

  add(member: PollMember): void {
    if (this.#revive()) {
      this.bodies.forget();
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

  /** Something outside changed, perhaps after a sleep. `within` ms is all that a backoff has left. */
  wake(within = Infinity): void {
    if (this.outcome.error) {
      const limit = within && since(this.outcome.at) + within;
      this.#backoffLimit = Math.min(this.#backoffLimit, limit);
    }
    this.#timer.catchUp();
    this.update();
  }

  /** `restarts` picks the members that go on even if they are done. */
  refresh(
    cause: 'call' | 'save' | 'reset',
    restarts: (member: PollMember) => boolean,
  ): Promise<void> {
    const afterSave = cause === 'save';
    const drops = this.demands.mayDrop(afterSave);
    const answered = this.demands.refresh(cause === 'reset' && serverWaitLeft(this.outcome) > 0);
    this.first = false;
    // A tab that opened during a save was never held, and has read the old data.
    if (this.#revive() || afterSave) {
      this.bodies.current = undefined;
    }
    this.members.forEach((it) => it.refresh(this.outcome, this.bodies.current, restarts(it)));
    this.drop(drops);
    return answered;
  }

  /** A save has begun, here or at a peer, so what was read before it must reach nobody new. */
  hold(save?: Edit): void {
    if (save) {
      this.saves = [...this.saves, save];
      this.bodies.edit(save, (edit) => this.members.some((member) => member.view.shows(edit)));
    }
    this.demands.save();
    this.bodies.current = undefined;
    this.drop(this.demands.mayDrop(true));
  }

  /** Forgets all that has happened but the wait of a refusal, and loads again. */
  reset(): void {
    const { outcome } = this;
    this.#abort();
    this.bodies.forget();
    this.outcome = startOver(outcome.error || outcome.untried ? outcome : undefined);
    this.members.forEach((member) => member.forget());
    // A connection that was made for the last user would go on bringing that user's data.
    this.feeder?.follow([]);
    void this.refresh('reset', () => true);
  }

  /** Aborts the request under way. */
  drop(really = true): void {
    if (really) {
      this.#abort();
    }
    this.update();
  }

  /** Takes a body that came unasked. One of unknown age only fills the wait for the first reply. */
  offer(body: unknown, isReplay: boolean): void {
    if (this.held) {
      // It may predate the save, and the refresh that follows brings the truth.
    } else if (!isReplay) {
      this.peers?.begin();
      this.#take({ body, serverWait: serverWaitLeft(this.outcome) });
    } else if (this.first) {
      this.bodies.take({ body, at: now(), began: 0 });
      this.update();
    }
  }

  /** Records how an attempt ended, here or at a peer. */
  settle(outcome: Outcome, reading: Reading | undefined, began: number): void {
    const recovered = !!this.outcome.error && !outcome.error && began > this.demands.answered;
    this.outcome = outcome;
    this.first = false;
    this.bodies.take(reading);
    this.demands.settle(began);
    this.#backoffLimit = Infinity;
    this.#timer.restart(outcome.at);
    this.#observer.settled(this, recovered);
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
    const { members, outcome, peers, demands } = this;
    for (const member of members) {
      member.absorb(outcome, this.bodies, demands.urge !== 'none');
    }
    if (this.#pass === 'outdated') {
      return;
    }

    const live = members.filter((member) => !member.ended);
    // The first request goes in a hidden tab too.
    const hidden = !outcome.untried && this.#host.hidden;
    const { move, reason, dueAfter, needed } = planNext({
      wishes: live.map((member) => member.pace.wish(outcome, hidden, demands.answered)),
      request: this.attempt ? 'here' : peers?.fetching ? 'elsewhere' : 'none',
      saving: this.held,
      urge: demands.urge,
      failed: !!outcome.error,
      backoffLimit: this.#backoffLimit,
      serverWait: outcome.serverWait,
      waited: this.#timer.waited,
    });
    this.#timer.set(dueAfter);
    peers?.plan(!!needed, move === 'send');
    const leads = peers?.leads ?? true;
    if (move === 'finish') {
      this.#abort();
    } else if (move === 'send' && leads) {
      this.attempt = { subscription: new Subscription(), began: stamp() };
    }

    // Only the sender is fed, or a slower peer's body could undo a newer one.
    this.feeder?.follow(leads ? live : []);
    const fetching = !!this.attempt || !!peers?.fetching;
    const nextAt = reason === 'save' ? undefined : this.#timer.dueAt;
    const beat = (this.beat = { hidden, fetching, nextAt, reason });
    for (const member of members) {
      member.publish(beat);
    }
    if (this.#pass === 'running') {
      demands.resolve(move === 'finish');
      this.#observer.stepped(this);
      if (this.attempt && this.attempt.timeout === undefined) {
        this.#send(this.attempt, live);
      }
    }
  }

  #send(attempt: Attempt, live: readonly PollMember[]): void {
    const { subscription } = attempt;
    const timeout = (attempt.timeout = Math.max(...live.map(({ settings }) => settings.timeout)));
    const turn = { first: this.first, previous: this.bodies.last?.body };
    this.first = false;
    this.peers?.begin(timeout);
    subscription.add(this.#host.holdRendering());
    sendAttempt(live[0].source, turn, timeout, subscription, (result) => this.#take(result));
  }

  #take(result: Reply | ApiError): void {
    const began = this.attempt?.began ?? this.demands.answered;
    let reading = this.bodies.current;
    let outcome: Outcome;
    if (result instanceof ApiError) {
      const failures = (this.outcome.error?.attempts ?? 0) + 1;
      outcome = outcomeNow(result.retryAfter, withAttempts(result, failures));
    } else {
      const { body, last, unfinished } = result;
      outcome = outcomeNow(result.serverWait);
      reading = result.empty ? reading : { body, last, unfinished, began, at: outcome.at };
      this.url = result.url ?? this.url;
    }
    this.peers?.share(outcome, reading);
    this.settle(outcome, reading, began);
  }

  /**
   * Starts over if all members have ended. It tells whether the last body is of no more use: a
   * finished job's would end the next run at once, and after a failure the user may be another.
   */
  #revive(): boolean {
    const { members, outcome } = this;
    if (!members.length || !this.stopped) {
      return false;
    }
    const finished = members.some(({ ended }) => ended === 'done');
    this.outcome = startOver(finished && !outcome.error ? undefined : outcome);
    return finished || !!outcome.error;
  }

  #abort(): void {
    const { attempt } = this;
    this.attempt = undefined;
    attempt?.subscription.unsubscribe();
  }
}
