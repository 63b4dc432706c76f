import { Observable, Subscription } from 'rxjs';
import type { PushSource } from '../loop/loop-links';
import type { PollLoop } from '../loop/poll-loop';
import type { PollSubscriber } from '../loop/poll-subscriber';
import { stayConnected } from '../loop/stay-connected';

interface Connection {
  readonly listeners: Set<PollSubscriber>;
  readonly subscription: Subscription;
}

/** Keeps one subscription to each of a loop's `push` streams, however many subscribers name it. */
export class PushStreams implements PushSource {
  readonly #loop: PollLoop;
  #connections: Map<Observable<unknown>, Connection> | undefined;

  constructor(loop: PollLoop) {
    this.#loop = loop;
  }

  setListening(subscriber: PollSubscriber, isListening: boolean): void {
    const { push } = subscriber.settings;
    if (!push) {
      return;
    }
    const connections = (this.#connections ??= new Map<Observable<unknown>, Connection>());
    const connection = connections.get(push);
    if (!isListening) {
      connection?.listeners.delete(subscriber);
      if (connection?.listeners.size === 0) {
        connections.delete(push);
        connection.subscription.unsubscribe();
      }
    } else if (connection) {
      connection.listeners.add(subscriber);
    } else {
      const listeners = new Set([subscriber]);
      const subscription = new Subscription();
      // Listed before it connects. A stream may fail at once, and `onError` may then unsubscribe.
      connections.set(push, { listeners, subscription });
      subscription.add(
        stayConnected(push, subscriber.settings.retry, {
          next: (body, isReplay) => this.#loop.offer(body, isReplay),
          error: (error) => {
            const occasion = {};
            [...listeners].forEach((listener) => listener.report(error, occasion));
          },
          reopens: true,
        }),
      );
    }
  }
}
