import type { Subscription } from 'rxjs';
import { now, startTimer } from '../../time/timer';
import type { PeerLoop, Peers } from '../loop/loop-links';
import type { Outcome } from '../loop/outcome';
import { nextSequence } from '../loop/sequence';
import { PEER_MUTATION_TIMEOUT } from '../mutations/loop-mutations';
import type { ReceivedBody } from '../values/received-body';
import { TabLock } from './tab-lock';
import {
  channelName,
  Command,
  Envelope,
  fromSentOutcome,
  lockName,
  LoopMessage,
  toSentOutcome,
  VERSION,
} from './tab-messages';

/** The most ms that the leading tab may be late with a request before another takes over. */
const TAKE_OVER_AFTER = 500;

/** The ms by which a tab's last message may trail its release of the lock. */
const MESSAGE_LAG = 100;

/** Where the link reports other tabs' mutations. */
export interface PeerMutations {
  readonly isPausing: boolean;
  startForPeer(id: number): void;
  endForPeer(id: number): void;
}

/**
 * Joins a loop to the same loop in other tabs. Each tab runs the whole schedule from the shared
 * outcomes, but only the holder of a lock sends. So any tab can take over, mid-backoff too, and
 * does when a request that it finds due is not made.
 *
 * Sequence numbers mean nothing to another tab, so requests are ordered by when they began.
 */
export class TabLink implements Peers {
  readonly key: string;
  readonly #loop: PeerLoop;
  readonly #mutations: PeerMutations;
  readonly #tabId: number;
  readonly #lockName: string;
  readonly #lock: TabLock;
  readonly #channel: BroadcastChannel;
  /** Runs while another tab's request is under way. */
  #peerTimeout: Subscription | undefined;
  /** The sequence number that was drawn for another tab's latest request. */
  #peerSequence = 0;
  #takeOverTimer: Subscription | undefined;
  /** Whether sharing has failed, so that this tab polls by itself. */
  #isSolo = false;
  #isClosed = false;
  #ownRequestBeganAt = 0;
  #lastOutcomeBeganAt = 0;
  /** A request that began before this time is stale. It never goes back, though the clock may. */
  #trustedFrom = 0;
  /** When this tab last refreshed, mutated or reset. */
  #invalidatedAt = 0;

  constructor(
    loop: PeerLoop,
    mutations: PeerMutations,
    key: string,
    requestId: string,
    tabId: number,
  ) {
    this.key = key;
    this.#loop = loop;
    this.#mutations = mutations;
    this.#tabId = tabId;
    this.#lockName = lockName(key, requestId);
    this.#lock = new TabLock(
      this.#lockName,
      () => this.#leaderChanged(),
      () => this.#goSolo(),
    );
    this.#channel = new BroadcastChannel(channelName(key));
    this.#channel.onmessage = ({ data }): void => this.#receive(data);
    this.#channel.onmessageerror = (): void => this.#goSolo();
    this.#post({ type: 'hello' });
  }

  get isLeader(): boolean {
    return this.#isSolo || this.#lock.isHeld;
  }

  get isFetching(): boolean {
    return !!this.#peerTimeout;
  }

  planned(wantsToLead: boolean, isDue: boolean): void {
    if (wantsToLead && !this.#isSolo && !this.#isClosed) {
      this.#lock.queue();
    } else {
      this.#lock.release();
    }
    if (isDue && !this.isLeader) {
      // At random, so that the waiting tabs do not all step in together.
      const wait = TAKE_OVER_AFTER * (0.5 + Math.random() / 2);
      this.#takeOverTimer ??= startTimer(wait, () => this.#lock.steal());
    } else {
      this.#takeOverTimer?.unsubscribe();
      this.#takeOverTimer = undefined;
    }
  }

  invalidated(discardsReply: boolean, at = now()): void {
    this.#invalidatedAt = at;
    if (discardsReply) {
      this.#trustedFrom = Math.max(at, this.#trustedFrom);
    }
  }

  attemptBegan(timeout?: number): void {
    this.invalidated(true);
    // Two requests in the same ms must still have an order.
    this.#ownRequestBeganAt = this.#trustedFrom++;
    if (timeout !== undefined) {
      this.#post({ type: 'attempt', timeout });
    }
  }

  attemptEnded(outcome: Outcome, body: ReceivedBody | undefined): void {
    this.#lastOutcomeBeganAt = this.#ownRequestBeganAt;
    this.#postOutcome(outcome, body);
  }

  close(): void {
    this.#isClosed = true;
    this.#channel.close();
    this.planned(false, false);
    this.#stopWaitingForPeer();
  }

  #postOutcome(outcome: Outcome, received: ReceivedBody | undefined): void {
    this.#post({
      type: 'outcome',
      turn: this.#lastOutcomeBeganAt,
      outcome: toSentOutcome(outcome),
      reading: received && { body: received.body, at: received.at },
    });
  }

  #post(message: LoopMessage): void {
    if (this.#isSolo || this.#isClosed) {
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
        this.#receiveCommand(message);
      }
    } else if (message.lock === this.#lockName && !this.#isSolo) {
      this.#receiveFromLoop(message);
    }
  }

  #receiveCommand({ type, saveId }: Command): void {
    if (saveId === undefined) {
      void this.#loop.refresh({ isFromPeer: true });
    } else if (type === 'hold') {
      this.#mutations.startForPeer(saveId);
    } else {
      this.#mutations.endForPeer(saveId);
    }
  }

  #receiveFromLoop(message: LoopMessage): void {
    switch (message.type) {
      case 'hello':
        return this.#updateNewTab();
      case 'attempt':
        this.#peerSequence = nextSequence();
        this.#waitForPeer(this.isLeader ? MESSAGE_LAG : message.timeout);
        return this.#loop.update();
      case 'outcome':
        return this.#receiveOutcome(message);
      default:
        return this.#goSolo();
    }
  }

  #receiveOutcome(message: Extract<LoopMessage, { type: 'outcome' }>): void {
    const beganAt = message.turn;
    if (beganAt >= this.#trustedFrom) {
      this.#lastOutcomeBeganAt = beganAt;
      this.#trustedFrom = beganAt + 1;
      this.#stopWaitingForPeer();
      this.#loop.receiveFromPeer({
        outcome: fromSentOutcome(message.outcome),
        received: message.reading,
        sequence: this.#peerSequence,
        predatesRefresh: beganAt < this.#invalidatedAt,
      });
    } else if (beganAt > this.#lastOutcomeBeganAt) {
      // The reply is stale, but it is no repeat for a new tab. So that request is over, and this tab
      // must not go on waiting for it.
      this.#stopWaitingForPeer();
      this.#loop.update();
    }
  }

  /** Brings a new tab up to date, unless this one has given up, perhaps on an expired session. */
  #updateNewTab(): void {
    const { outcome, body, isStopped, attempt } = this.#loop.summarize();
    if (!isStopped && !outcome.untried) {
      this.#postOutcome(outcome, body);
    }
    // The new tab has missed the start of a mutation, so it is told to wait as it would for a request.
    const wait = this.#mutations.isPausing ? PEER_MUTATION_TIMEOUT : attempt?.timeout;
    if (wait !== undefined) {
      this.#post({ type: 'attempt', timeout: wait });
    }
  }

  #leaderChanged(): void {
    if (this.isLeader && this.isFetching) {
      this.#waitForPeer(MESSAGE_LAG);
    }
    this.#loop.abortRequest();
  }

  #waitForPeer(timeout: number): void {
    this.#stopWaitingForPeer();
    this.#peerTimeout = startTimer(timeout, () => {
      this.#stopWaitingForPeer();
      this.#loop.update();
    });
  }

  #stopWaitingForPeer(): void {
    this.#peerTimeout?.unsubscribe();
    this.#peerTimeout = undefined;
  }

  #goSolo(): void {
    if (!this.#isSolo) {
      // A release that cannot read this message goes solo too, which is what it asks for.
      this.#post({ type: 'solo' });
      this.#isSolo = true;
      this.#stopWaitingForPeer();
      this.#loop.update();
    }
  }
}
