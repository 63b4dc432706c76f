import { parseUrl, resolveUrl } from '../../http/urls';
import type { PollLoop } from '../loop/poll-loop';
import { DEFAULT_INTERVAL } from '../poll-options';

/** Lets one poll's success end the backoff of the app's other polls of that origin. */
export class Recovery {
  /** The loops that are backing off and have not been told yet, with their origins. */
  readonly failing = new Map<PollLoop, string>();

  settled(loop: PollLoop, recovered: boolean): void {
    const { error } = loop.outcome;
    const origin = (error || recovered) && originOf(loop);
    this.failing.delete(loop);
    if (origin && error) {
      this.failing.set(loop, origin);
    } else if (origin) {
      for (const [other] of [...this.failing].filter(([, its]) => its === origin)) {
        const interval = Math.min(...other.members.map(({ pace }) => pace.interval));
        this.failing.delete(other);
        // At random, so that a fleet of such apps does not come back all at once.
        other.wake((Math.random() * (interval < Infinity ? interval : DEFAULT_INTERVAL)) / 2);
      }
    }
  }
}

/** The URL of a reply or an error shows what interceptors made of the one that the app wrote. */
function originOf(loop: PollLoop): string | undefined {
  const url = (loop.url ??= loop.outcome.error?.url) ?? loop.members[0]?.source.url;
  return url && parseUrl(url, resolveUrl(''))?.origin;
}
