import { Observable, Subscription } from 'rxjs';
import { ApiError, withAttempts } from '../../http/api-error';
import { backoff, RetryPolicy } from '../../http/retry-policy';
import { outsideAngular } from '../../http/zones';
import { startTimer } from '../../time/timer';

/** Observes a stream, such as a socket's, across its connections. */
export interface Receiver {
  /** What comes as it is subscribed is a replay, as of `shareReplay`, and may be of any age. */
  next(value: unknown, isReplay: boolean): void;
  error(error: ApiError): void;
  /** Whether a stream that completes is subscribed again, like one that fails. */
  readonly reopens?: boolean;
}

/** Subscribes to a stream, and again with backoff each time that it fails. */
export function stayConnected(
  stream: Observable<unknown>,
  policy: RetryPolicy,
  receiver: Receiver,
): Subscription {
  const connection = new Subscription();
  let failures = 0;

  const reconnect = (): void => {
    const wait = backoff(++failures, policy, Math.random());
    // The stream may end inside the zone, where a waiting timer would keep the app unstable.
    connection.add(outsideAngular(() => startTimer(wait, subscribe)));
  };
  const subscribe = (): void => {
    let replaying = true;
    connection.add(
      stream.subscribe({
        next: (value) => {
          // A replay does not show that the connection works.
          if (!replaying) {
            failures = 0;
          }
          receiver.next(value, replaying);
        },
        error: (cause: unknown) => {
          reconnect();
          receiver.error(withAttempts(ApiError.from(cause), failures));
        },
        complete: receiver.reopens ? reconnect : undefined,
      }),
    );
    replaying = false;
  };

  subscribe();
  return connection;
}
