import { Observable, Subscription } from 'rxjs';
import { ApiError, withAttempts } from '../../http/api-error';
import { backoff, RetryPolicy } from '../../http/retry-policy';
import { outsideAngular } from '../../http/zones';
import { startTimer } from '../../time/timer';
import type { PollSettings } from '../poll-options';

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
    const connection = new Subscription();
    let failures = 0;

    const reconnect = (): void => {
      const wait = backoff(++failures, policy, Math.random());
      // The stream may end inside the zone, where a waiting timer would keep the app unstable.
      connection.add(outsideAngular(() => startTimer(wait, subscribe)));
    };
    const subscribe = (): void => {
      // What comes at once is a replay, as of `shareReplay`, and may be of any age.
      let replaying = true;
      connection.add(
        push.subscribe({
          next: (body) => {
            failures = replaying ? failures : 0;
            this.#onValue(body, replaying);
          },
          error: (cause: unknown) => {
            reconnect();
            const error = withAttempts(ApiError.from(cause), failures);
            const occasion = {};
            this.#membersOf(push).forEach((member) => member.report(error, occasion));
          },
          complete: reconnect,
        }),
      );
      replaying = false;
    };

    subscribe();
    return connection;
  }
}
