import { compareUrgency, RequestedDelay } from './plan';
import type { PollSubscriber, SubscriberListener } from './poll-subscriber';

/**
 * A loop's subscribers. It knows which of them need a visit and which delay is the most urgent, so
 * that one subscriber's joining, leaving or pausing costs the same however many others there are.
 */
export class SubscriberSet implements SubscriberListener {
  /** Every subscriber, with the delay that it last asked for. */
  readonly #delays = new Map<PollSubscriber, RequestedDelay | undefined>();
  /** Those that have ended. Most loops never have any. */
  #ended: Set<PollSubscriber> | undefined;
  readonly #onChange: () => void;
  #changed: PollSubscriber[] | 'all' | undefined;
  #mostUrgent: RequestedDelay | undefined;
  /** How many subscribers ask for `#mostUrgent`. At 0 it has to be looked for again. */
  #mostUrgentCount = 0;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get all(): PollSubscriber[] {
    return [...this.#delays.keys()];
  }

  get active(): PollSubscriber[] {
    return this.all.filter((subscriber) => !this.#ended?.has(subscriber));
  }

  get isEmpty(): boolean {
    return this.#delays.size === 0;
  }

  /** Whether every subscriber has failed or is done. */
  get isStopped(): boolean {
    return this.#delays.size === (this.#ended?.size ?? 0);
  }

  /** Those for which something has changed since `markVisited`. */
  get toVisit(): readonly PollSubscriber[] {
    return this.#changed === 'all' ? this.all : [...(this.#changed ?? [])];
  }

  get mostUrgentDelay(): RequestedDelay | undefined {
    if (this.#mostUrgentCount === 0) {
      this.#mostUrgent = undefined;
      this.#delays.forEach((delay) => this.#count(delay));
    }
    return this.#mostUrgent;
  }

  add(subscriber: PollSubscriber): void {
    this.#delays.set(subscriber, undefined);
    this.setActive(subscriber, !subscriber.ended);
    this.changed(subscriber);
  }

  delete(subscriber: PollSubscriber): void {
    this.setDelay(subscriber, undefined);
    this.#delays.delete(subscriber);
    this.#ended?.delete(subscriber);
  }

  setActive(subscriber: PollSubscriber, isActive: boolean): void {
    this.setDelay(subscriber, undefined);
    if (isActive) {
      this.#ended?.delete(subscriber);
    } else if (this.#delays.has(subscriber)) {
      this.#ended ??= new Set();
      this.#ended.add(subscriber);
    }
  }

  setDelay(subscriber: PollSubscriber, delay: RequestedDelay | undefined): void {
    if (this.#delays.has(subscriber) && !this.#ended?.has(subscriber)) {
      const old = this.#delays.get(subscriber);
      if (old && this.#mostUrgent && compareUrgency(old, this.#mostUrgent) === 0) {
        this.#mostUrgentCount--;
      }
      this.#delays.set(subscriber, delay);
      this.#count(delay);
    }
  }

  changed(subscriber: PollSubscriber): void {
    if (this.#delays.has(subscriber)) {
      if (this.#changed !== 'all') {
        const changed = this.#changed ?? [];
        changed.push(subscriber);
        this.#changed = changed;
      }
      this.#onChange();
    }
  }

  markAllChanged(): void {
    this.#changed = 'all';
  }

  markVisited(): void {
    this.#changed = undefined;
  }

  #count(delay: RequestedDelay | undefined): void {
    if (delay) {
      const order = this.#mostUrgent ? compareUrgency(delay, this.#mostUrgent) : -1;
      if (order <= 0) {
        this.#mostUrgent = delay;
        this.#mostUrgentCount = order === 0 ? this.#mostUrgentCount + 1 : 1;
      }
    }
  }
}
