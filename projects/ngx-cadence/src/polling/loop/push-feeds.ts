import { Observable, Subscription } from 'rxjs';
import { ApiError, withAttempts } from '../../http/api-error';
import { backoff, RetryPolicy } from '../../http/retry-policy';
import { startTimer } from '../../time/timer';
import type { PollHost } from './poll-host';
import type { PollMember } from './poll-member';

/** Keeps one subscription to each of a loop's `push` streams, however many members name it. */
export class PushFeeds {
  readonly #connections = new Map<Observable<unknown>, Subscription>();
  readonly #host: PollHost;
  readonly #onValue: (body: unknown) => void;
  #members: readonly PollMember[] = [];

  constructor(host: PollHost, onValue: (body: unknown) => void) {
    this.#host = host;
    this.#onValue = onValue;
  }

  /** Subscribes to these members' streams, and leaves all others. */
  follow(members: readonly PollMember[]): void {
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

  #membersOf(push: Observable<unknown>): PollMember[] {
    return this.#members.filter((member) => member.settings.push === push);
  }

  #connect(push: Observable<unknown>, policy: RetryPolicy): Subscription {
    const connection = new Subscription();
    let failures = 0;
    let replaying = false;

    const reconnect = (): void => {
      const wait = backoff(++failures, policy, Math.random());
      // The stream may end inside the zone, where a waiting timer would keep the app unstable.
      connection.add(this.#host.outside(() => startTimer(wait, subscribeAgain)));
    };
    // What comes at once is a replay, as of `shareReplay`, and would put off polling for good.
    const subscribeAgain = (): void => {
      replaying = true;
      subscribe();
      replaying = false;
    };
    const subscribe = (): void =>
      connection.add(
        push.subscribe({
          next: (body) => {
            if (!replaying) {
              failures = 0;
              this.#onValue(body);
            }
          },
          error: (cause: unknown) => {
            reconnect();
            const error = withAttempts(ApiError.from(cause), failures);
            const reported = new Set();
            this.#membersOf(push).forEach((member) => member.report(error, reported));
          },
          complete: reconnect,
        }),
      );

    subscribe();
    return connection;
  }
}
