import type { Observable, Subscription } from 'rxjs';
import type { ApiError } from '../../http/api-error';
import type { RetryPolicy } from '../../http/retry-policy';
import type { PollSettings } from '../poll-options';
import { stayConnected } from '../loop/stay-connected';

/** A subscriber that may name a `push` stream, and hears of its failures. */
interface Listener {
  readonly settings: PollSettings<unknown>;
  report(error: ApiError, occasion: object): void;
}

/** Keeps one subscription to each of a loop's `push` streams, however many members name it. */
export class PushFeeds {
  readonly #connections = new Map<Observable<unknown>, Subscription>();
  readonly #onValue: (body: unknown, isReplay: boolean) => void;
  #members: readonly Listener[] = [];

  constructor(onValue: (body: unknown, isReplay: boolean) => void) {
    this.#onValue = onValue;
  }

  /** Subscribes to these members' streams, and leaves all others. */
  follow(members: readonly Listener[]): void {
    this.#members = members;
    for (const [push, connection] of this.#connections) {
      if (!this.#membersOf(push).length) {
        this.#connections.delete(push);
        connection.unsubscribe();
      }
    }
    for (const { push, retry } of members.map((member) => member.settings)) {
      if (push && !this.#connections.has(push)) {
        this.#connections.set(push, this.#connect(push, retry));
      }
    }
  }

  #membersOf(push: Observable<unknown>): Listener[] {
    return this.#members.filter((member) => member.settings.push === push);
  }

  #connect(push: Observable<unknown>, policy: RetryPolicy): Subscription {
    return stayConnected(push, policy, {
      next: this.#onValue,
      error: (error) => {
        const occasion = {};
        this.#membersOf(push).forEach((member) => member.report(error, occasion));
      },
      reopens: true,
    });
  }
}
