import { parseUrl, resolveUrl } from '../../http/urls';
import type { PollLoop } from '../loop/poll-loop';
import { DEFAULT_INTERVAL } from '../poll-options';
import { KeyIndex } from './key-index';

/** Lets one poll's success shorten the backoff of the app's other polls of that origin. */
export class Recovery {
  /** The loops that are backing off and have not been woken yet. */
  readonly #byOrigin = new KeyIndex<PollLoop>();
  readonly #origins = new Map<PollLoop, string>();

  attemptEnded(loop: PollLoop, failed: boolean, hasRecovered: boolean): void {
    this.forget(loop);
    const origin = failed || hasRecovered ? originOfLoop(loop) : undefined;
    if (origin && failed) {
      this.#origins.set(loop, origin);
      this.#byOrigin.add(loop, [origin]);
    } else if (origin) {
      for (const other of this.#byOrigin.under(origin)) {
        this.forget(other);
        // At random, so that a fleet of such apps does not come back all at once.
        other.wake((Math.random() * shortestInterval(other)) / 2);
      }
    }
  }

  forget(loop: PollLoop): void {
    const origin = this.#origins.get(loop);
    if (origin) {
      this.#origins.delete(loop);
      this.#byOrigin.delete(loop, [origin]);
    }
  }
}

/** The URL of a reply or an error shows what interceptors made of the one that the app wrote. */
function originOfLoop(loop: PollLoop): string | undefined {
  const url = loop.url ?? loop.subscribers[0]?.definition.source.url;
  return url && parseUrl(url, resolveUrl(''))?.origin;
}

function shortestInterval({ subscribers }: PollLoop): number {
  const shortest = subscribers.reduce((ms, it) => Math.min(ms, it.schedule.interval), Infinity);
  return shortest < Infinity ? shortest : DEFAULT_INTERVAL;
}
