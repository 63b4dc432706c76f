import { type HttpEvent, HttpResponse } from '@angular/common/http';
import { map, type Observable, of, share, tap } from 'rxjs';
import { now } from '../../time/timer';
import { isTransferred } from '../transfer-cache';
import { originOf, parseUrl } from '../urls';
import { inThisZone } from '../zones';

type Events = Observable<HttpEvent<unknown>>;

interface Kept {
  /** The path that was asked for, and the one that answered. */
  readonly paths: string[];
  readonly response: HttpResponse<unknown>;
  readonly time: number;
}

interface UnderWay {
  readonly path: string;
  readonly events: Events;
  /** The other paths written to meanwhile, since a redirect may lead to one. */
  readonly outdated: Set<string>;
}

/** Replies that were kept, and reads that are under way. It sets no timer: age is checked on use. */
export class ResponseCache {
  /** In order of use, the least recent first. */
  private readonly kept = new Map<string, Kept>();
  private readonly underWay = new Map<string, UnderWay>();
  private resetsSeen = 0;

  constructor(
    private readonly ttl: number,
    private readonly maxEntries: number,
    private readonly resets: { readonly count: number },
  ) {}

  /** Answers from a kept reply, or joins the same read under way, or sends it. */
  read(key: string, url: URL, maxAge: number, send: () => Events): Events {
    if (this.resetsSeen !== this.resets.count) {
      this.resetsSeen = this.resets.count;
      this.kept.clear();
      this.underWay.clear();
    }
    const kept = this.kept.get(key);
    this.kept.delete(key);
    if (kept && this.isFresh(kept, maxAge)) {
      this.kept.set(key, kept);
      return of(ownCopy(kept.response));
    }
    const events = this.underWay.get(key)?.events ?? this.start(key, url, send());
    return events.pipe(map(ownCopy), inThisZone());
  }

  /** Forgets a path. A read under way still reaches its callers, but is neither joined nor kept. */
  drop(url: URL): void {
    const path = pathOf(url);
    for (const [key, { paths }] of this.kept) {
      if (paths.includes(path)) {
        this.kept.delete(key);
      }
    }
    for (const [key, read] of this.underWay) {
      read.outdated.add(path);
      if (read.path === path) {
        this.underWay.delete(key);
      }
    }
  }

  private start(key: string, url: URL, source: Events): Events {
    const path = pathOf(url);
    const outdated = new Set<string>();
    // This runs before callers hear of the end, since they may ask again at once.
    const end = (): boolean =>
      this.underWay.get(key)?.events === events && this.underWay.delete(key);
    const events: Events = source.pipe(
      tap({
        next: (event) => {
          if (event instanceof HttpResponse && end() && mayKeep(event)) {
            const last = pathOf(answeredAt(event, url));
            if (!outdated.has(last)) {
              this.keep(key, { paths: [path, last], response: event, time: now() });
            }
          }
        },
        error: end,
        complete: end,
        unsubscribe: end,
      }),
      share(),
    );
    this.underWay.set(key, { path, events, outdated });
    return events;
  }

  private keep(key: string, entry: Kept): void {
    if (this.isFresh(entry)) {
      this.kept.set(key, entry);
    }
    if (this.kept.size > this.maxEntries) {
      const [leastRecent] = this.kept.keys();
      this.kept.delete(leastRecent);
    }
  }

  private isFresh({ time }: Kept, maxAge = Infinity): boolean {
    // A negative age means that the clock was set back, and the true age is unknown.
    const age = now() - time;
    return age >= 0 && age < Math.min(this.ttl, maxAge);
  }
}

/** Where the request for `url` ended, after any redirect. */
export function answeredAt(response: HttpResponse<unknown>, url: URL): URL {
  return parseUrl(response.url ?? '', url) ?? url;
}

function pathOf(url: URL): string {
  return originOf(url) + url.pathname;
}

/**
 * A 202 says "ask again", which a kept one would answer for good. A reply that came with the page
 * has lost its headers, `no-store` and `Link` among them, and may be as old as the build.
 * `Vary: *` matches no later request (RFC 9111, section 4.1).
 */
function mayKeep(response: HttpResponse<unknown>): boolean {
  return (
    response.status !== 202 &&
    !isTransferred(response) &&
    !/\bno-store\b/i.test(String(response.headers.getAll('Cache-Control'))) &&
    !String(response.headers.getAll('Vary')).includes('*')
  );
}

/** Callers sort and edit what they get, so none gets the body that another has. */
function ownCopy(event: HttpEvent<unknown>): HttpEvent<unknown> {
  if (!(event instanceof HttpResponse) || event.body instanceof Blob) {
    return event;
  }
  try {
    return event.clone({ body: structuredClone(event.body) });
  } catch {
    // A later interceptor put something in the body that cannot be copied, such as a function.
    return event;
  }
}
