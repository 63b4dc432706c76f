import type { Subscription } from 'rxjs';
import { ApiError } from '../../http/api-error';
import { now, startTimer } from '../../time/timer';
import { stamp } from '../loop/demands';
import type { Peers } from '../loop/peers';
import type { PollLoop } from '../loop/poll-loop';
import type { Outcome } from '../loop/schedule';
import type { Reading } from '../values/bodies';
import { TabLock } from './tab-lock';
import { channelName, Command, Envelope, lockName, LoopMessage, VERSION } from './tab-messages';

/** The most ms that the leading tab may be late with a request before another takes over. */
const PATIENCE = 500;

/** The ms by which a tab's last message may trail its release of the lock. */
const LAST_WORD = 100;

/** How long another tab's save holds this one back, in case that tab dies in the middle of it. */
const SAVE_LEASE = 30_000;

/**
 * Joins a loop to the same loop in other tabs. Each tab runs the whole schedule from the shared
 * outcomes, but only the holder of a lock sends. So any tab can take over, mid-backoff too, and
 * does when a request that it finds due is not made.
 */
export class TabLink implements Peers {
  readonly key: string;
  readonly #loop: PollLoop;
  readonly #tabId: number;
  readonly #lockName: string;
  readonly #lock: TabLock;
  readonly #channel: BroadcastChannel;
  readonly #saves = new Map<number | undefined, Subscription>();
  /** Runs while another tab's request is under way. */
  #remoteAttempt: Subscription | undefined;
  #takeOver: Subscription | undefined;
  #solo = false;
  #closed = false;
  /** Orders outcomes across tabs by when their requests began: the time, but never going back. */
  #turn = 0;
  #outcomeTurn = 0;
  #oldestTrustedTurn = 0;
  /** When this tab last refreshed or saved. */
  #demandTurn = 0;
  /** The stamp with which it heard of another tab's latest request. */
  #began = 0;

  constructor(loop: PollLoop, key: string, requestId: string, tabId: number) {
    this.key = key;
    this.#loop = loop;
    this.#tabId = tabId;
    this.#lockName = lockName(key, requestId);
    this.#lock = new TabLock(
      this.#lockName,
      () => this.#leadChanged(),
      () => this.#goSolo(),
    );
    this.#channel = new BroadcastChannel(channelName(key));
    this.#channel.onmessage = ({ data }): void => this.#receive(data);
    this.#channel.onmessageerror = (): void => this.#goSolo();
    this.#post({ type: 'hello' });
  }

  get leads(): boolean {
    return this.#solo || this.#lock.held;
  }

  get fetching(): boolean {
    return !!this.#remoteAttempt;
  }

  get saving(): boolean {
    return this.#saves.size > 0;
  }

  plan(willing: boolean, due: boolean): void {
    if (willing && !this.#solo && !this.#closed) {
      this.#lock.queue();
    } else {
      this.#lock.release();
    }
    if (due && !this.leads) {
      // At random, so that the waiting tabs do not all step in together.
      const wait = PATIENCE * (0.5 + Math.random() / 2);
      this.#takeOver ??= startTimer(wait, () => this.#lock.steal());
    } else {
      this.#takeOver?.unsubscribe();
      this.#takeOver = undefined;
    }
  }

  /** After a refresh or a save here, a request that another tab had begun may bring stale data. */
  noteDemand(drops: boolean, at = now()): void {
    this.#demandTurn = at;
    if (drops) {
      this.#oldestTrustedTurn = Math.max(at, this.#oldestTrustedTurn);
    }
  }

  begin(timeout?: number): void {
    this.noteDemand(true);
    this.#turn = this.#oldestTrustedTurn++;
    if (timeout !== undefined) {
      this.#post({ type: 'attempt', timeout });
    }
  }

  share(outcome: Outcome, reading: Reading | undefined, turn = this.#turn): void {
    const { error } = outcome;
    this.#outcomeTurn = turn;
    this.#post({
      type: 'outcome',
      turn,
      // A spread leaves `cause` behind, which may not be cloneable and holds the reply's headers.
      outcome: { ...outcome, error: error && { ...error, message: error.message } },
      reading,
    });
  }

  close(): void {
    this.#closed = true;
    this.#channel.close();
    this.plan(false, false);
    this.#endRemoteAttempt();
    this.#saves.forEach((lease) => lease.unsubscribe());
  }

  #post(message: LoopMessage): void {
    if (this.#solo || this.#closed) {
      return;
    }
    try {
      this.#channel.postMessage({ ...message, version: VERSION, lock: this.#lockName });
    } catch {
      // The value cannot be cloned, so every tab has to fetch its own.
      this.#goSolo();
    }
  }

  #receive(message: Envelope | null): void {
    if (message?.version !== VERSION) {
      this.#goSolo();
    } else if ('from' in message) {
      if (message.from !== this.#tabId && !message.forReset) {
        this.#obey(message);
      }
    } else if (message.lock === this.#lockName && !this.#solo) {
      this.#hear(message);
    }
  }

  #obey({ type, saveId }: Command): void {
    this.#saves.get(saveId)?.unsubscribe();
    this.#saves.delete(saveId);
    if (type === 'hold') {
      const lease = startTimer(SAVE_LEASE, () => this.#obey({ type: 'refresh', saveId }));
      this.#saves.set(saveId, lease);
      this.#loop.hold();
    } else {
      void this.#loop.refresh(saveId === undefined ? 'call' : 'save', () => true);
    }
  }

  #hear(message: LoopMessage): void {
    const loop = this.#loop;
    if (message.type === 'hello') {
      this.#welcome();
    } else if (message.type === 'attempt') {
      this.#began = stamp();
      this.#awaitOutcome(this.leads ? LAST_WORD : message.timeout);
      loop.update();
    } else if (message.type !== 'outcome') {
      this.#goSolo();
    } else if (message.turn >= this.#oldestTrustedTurn) {
      const { turn, outcome, reading } = message;
      const { error } = outcome;
      this.#outcomeTurn = turn;
      this.#oldestTrustedTurn = turn + 1;
      this.#endRemoteAttempt();
      if (!loop.held) {
        // A request that crossed a refresh on the way does not answer it.
        const began = Math.min(
          this.#began,
          turn < this.#demandTurn ? loop.demands.asked : Infinity,
        );
        loop.settle(
          { ...outcome, error: error && new ApiError(error.kind, error.message, error) },
          // A failure brings no new value, only the last one for a tab that has none.
          (error && loop.bodies.current) || (reading && { ...reading, began }),
          began,
        );
      }
    } else if (message.turn > this.#outcomeTurn) {
      // It is not a repeat for a new tab, so that request is over, and this tab still needs one.
      this.#endRemoteAttempt();
      loop.update();
    }
  }

  /** Brings a new tab up to date, unless this one has given up, perhaps on an expired session. */
  #welcome(): void {
    const { outcome, bodies, stopped, held } = this.#loop;
    if (!stopped && !outcome.untried) {
      this.share(outcome, bodies.current, this.#outcomeTurn);
    }
    const timeout = held ? SAVE_LEASE : this.#loop.attempt?.timeout;
    if (timeout !== undefined) {
      this.#post({ type: 'attempt', timeout });
    }
  }

  #leadChanged(): void {
    if (this.leads && this.fetching) {
      this.#awaitOutcome(LAST_WORD);
    }
    this.#loop.drop();
  }

  #awaitOutcome(timeout: number): void {
    this.#endRemoteAttempt();
    this.#remoteAttempt = startTimer(timeout, () => {
      this.#endRemoteAttempt();
      this.#loop.update();
    });
  }

  #goSolo(): void {
    if (!this.#solo) {
      // A release that cannot read this does the same, which is what it should do.
      this.#post({ type: 'solo' });
      this.#solo = true;
      this.#endRemoteAttempt();
      this.#loop.update();
    }
  }

  #endRemoteAttempt(): void {
    this.#remoteAttempt?.unsubscribe();
    this.#remoteAttempt = undefined;
  }
}
