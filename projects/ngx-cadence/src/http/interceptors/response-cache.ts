import { type HttpEvent, HttpResponse } from '@angular/common/http';
import { map, type Observable, of, share, tap } from 'rxjs';
import { now } from '../../time/timer';
import { isTransferred } from '../transfer-cache';
import { originOf, parseUrl } from '../urls';
import { inThisZone } from '../zones';
import { PathIndexedMap } from './path-indexed-map';

type Events = Observable<HttpEvent<unknown>>;

interface CachedResponse {
  /** The path that was requested, and the one that responded. */
  readonly paths: readonly string[];
  readonly response: HttpResponse<unknown>;
  readonly receivedAt: number;
}

interface PendingRead {
  /** The path that was requested. */
  readonly paths: readonly string[];
  readonly events: Events;
  /** How many invalidations there had been when the read began. */
  readonly invalidationsBefore: number;
}

/** Cached responses, and reads that are under way. It sets no timer: age is checked on use. */
export class ResponseCache {
  /** In order of use, the least recent first. */
  private readonly cached = new PathIndexedMap<CachedResponse>();
  /** In order of start, the oldest first. */
  private readonly pending = new PathIndexedMap<PendingRead>();
  /**
   * The paths that were invalidated while reads were pending, since a redirect may lead a read to
   * one. Each has the number of its last invalidation, and the lowest comes first.
   */
  private readonly invalidated = new Map<string, number>();
  private invalidations = 0;
  private resetsSeen = 0;

  constructor(
    private readonly ttl: number,
    private readonly maxEntries: number,
    private readonly resets: { readonly count: number },
  ) {}

  /** Answers from the cache, or joins the same read under way, or sends it. */
  read(key: string, url: URL, maxAge: number, send: () => Events): Events {
    if (this.resetsSeen !== this.resets.count) {
      this.resetsSeen = this.resets.count;
      this.cached.clear();
      this.pending.clear();
    }
    const entry = this.cached.get(key);
    this.cached.delete(key);
    if (entry && this.isFresh(entry, maxAge)) {
      this.cached.set(key, entry);
      return of(withCopiedBody(entry.response));
    }
    const events = this.pending.get(key)?.events ?? this.start(key, url, send());
    return events.pipe(map(withCopiedBody), inThisZone());
  }

  /** Forgets a path. A read under way still reaches its callers, but is neither joined nor cached. */
  invalidate(url: URL): void {
    const path = originAndPath(url);
    this.cached.deletePath(path);
    this.pending.deletePath(path);
    this.invalidated.delete(path);
    this.invalidated.set(path, ++this.invalidations);
    this.forgetOldInvalidations();
  }

  private start(key: string, url: URL, source: Events): Events {
    const path = originAndPath(url);
    const invalidationsBefore = this.invalidations;
    const isPending = (): boolean => this.pending.get(key)?.events === events;
    // A read ends before its callers are notified, since they may send the same one again at once.
    const end = (): void => {
      if (isPending()) {
        this.pending.delete(key);
        this.forgetOldInvalidations();
      }
    };
    const receive = (event: HttpEvent<unknown>): void => {
      if (!(event instanceof HttpResponse) || !isPending()) {
        return;
      }
      const finalPath = originAndPath(finalUrl(event, url));
      const isOutdated = (this.invalidated.get(finalPath) ?? 0) > invalidationsBefore;
      end();
      if (!isOutdated && mayStore(event)) {
        this.store(key, { paths: [path, finalPath], response: event, receivedAt: now() });
      }
    };
    const events: Events = source.pipe(
      tap({ next: receive, error: end, complete: end, unsubscribe: end }),
      share(),
    );
    this.pending.set(key, { paths: [path], events, invalidationsBefore });
    return events;
  }

  private store(key: string, entry: CachedResponse): void {
    if (this.isFresh(entry)) {
      this.cached.set(key, entry);
    }
    if (this.cached.size > this.maxEntries) {
      this.cached.deleteFirst();
    }
  }

  /** An invalidation matters only to the reads that began before it. */
  private forgetOldInvalidations(): void {
    const lastIrrelevant = this.pending.first()?.invalidationsBefore ?? Infinity;
    for (const [path, invalidation] of this.invalidated) {
      if (invalidation > lastIrrelevant) {
        return;
      }
      this.invalidated.delete(path);
    }
  }

  private isFresh({ receivedAt }: CachedResponse, maxAge = Infinity): boolean {
    // A negative age means that the clock was set back, and the true age is unknown.
    const age = now() - receivedAt;
    return age >= 0 && age < Math.min(this.ttl, maxAge);
  }
}

/** Where the request for `url` ended, after any redirect. */
export function finalUrl(response: HttpResponse<unknown>, url: URL): URL {
  return parseUrl(response.url ?? '', url) ?? url;
}

function originAndPath(url: URL): string {
  return originOf(url) + url.pathname;
}

/**
 * A 202 says "ask again", and a cached one would say so for good. A response from the transfer cache
 * has lost its headers, `no-store` and `Link` among them, and may be as old as the build.
 * `Vary: *` matches no later request (RFC 9111, section 4.1).
 */
function mayStore(response: HttpResponse<unknown>): boolean {
  return (
    response.status !== 202 &&
    !isTransferred(response) &&
    !/\bno-store\b/i.test(String(response.headers.getAll('Cache-Control'))) &&
    !String(response.headers.getAll('Vary')).includes('*')
  );
}

/** Callers sort and edit what they get, so no two of them may get the same body. */
function withCopiedBody(event: HttpEvent<unknown>): HttpEvent<unknown> {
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
