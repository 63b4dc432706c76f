import { HttpHeaders, type HttpResponse } from '@angular/common/http';
import { mergeMap, type Observable, of, take, throwIfEmpty } from 'rxjs';
import { requestError } from '../api-error';
import type { HttpExchange } from '../read-link';
import { isTransferred } from '../transfer-cache';
import { resolveUrl } from '../urls';

export interface Page<T> extends HttpExchange<T> {
  /** The link to the next page, if there is one. */
  next(): string | undefined;
}

/**
 * Gets the pages of one list. During hydration Angular's transfer cache answers without most
 * headers, which would look like the last page, so a page whose `next` misses one is asked again.
 */
export class PageReader<T> {
  /** The headers that the transfer cache is known to keep. A page without one did not have it. */
  private readonly keptHeaders = new Set<string>();

  constructor(
    private readonly get: (url: string) => Observable<HttpResponse<T>>,
    private readonly next: (response: HttpResponse<T>, url: string) => string | undefined,
  ) {}

  /**
   * @param spelling the form of `url` to request
   * @param untried the forms to request next, should the transfer cache answer this one
   */
  read(url: string, spelling = url, untried?: string[]): Observable<Page<T>> {
    return this.get(spelling).pipe(
      take(1),
      // An interceptor that hides an error would otherwise end the list as if it were whole.
      throwIfEmpty(() => requestError('unknown', 'ended without a reply', { url })),
      mergeMap((response) => {
        const page = isTransferred(response)
          ? this.fromTransfer(url, response)
          : { url, response, transferred: false, next: () => this.next(response, url) };
        if (page) {
          return of(page);
        }
        const [nextSpelling, ...rest] = untried ?? otherSpellings(url);
        if (!nextSpelling) {
          const happened =
            "got a page from Angular's transfer cache without the header that names the next. " +
            'Name it in transferCache: { includeHeaders }, or set transferCache: false';
          throw requestError('validation', happened, { url });
        }
        return this.read(url, nextSpelling, rest);
      }),
    );
  }

  /** Gives `undefined` if `next` needs something that may have been dropped. */
  private fromTransfer(url: string, response: HttpResponse<T>): Page<T> | undefined {
    response.headers.keys().forEach((name) => this.keptHeaders.add(name.toLowerCase()));
    const headers = new RecordingHeaders(response.headers);
    try {
      const found = this.next(response.clone({ headers }), url);
      const isReliable = headers.namesRead.every((name) => this.keptHeaders.has(name));
      return isReliable ? { url, response, transferred: true, next: () => found } : undefined;
    } catch {
      // If the transfer cache is not the cause, it throws again for the server's own reply.
      return undefined;
    }
  }
}

/** A copy of headers that records which are read. Angular's own would warn of each (NG02802). */
class RecordingHeaders extends HttpHeaders {
  readonly namesRead: string[] = [];

  constructor(headers: HttpHeaders) {
    // Any change gives a copy without the wrapper that warns.
    const plain = headers.delete('');
    super(Object.fromEntries(plain.keys().map((name) => [name, plain.getAll(name) ?? []])));
  }

  override keys(): string[] {
    // A caller that lists the headers may miss any of them, and no header has this name.
    this.namesRead.push('*');
    return super.keys();
  }

  override has(name: string): boolean {
    return this.getAll(name) !== null;
  }

  override get(name: string): string | null {
    return this.getAll(name)?.[0] ?? null;
  }

  override getAll(name: string): string[] | null {
    this.namesRead.push(name.toLowerCase());
    return super.getAll(name);
  }
}

/**
 * The same resource under keys that the transfer cache lacks. The first is the same URL on the wire,
 * and unlike any that the render used. The second survives an interceptor that resolves URLs. A
 * fragment would not do: before version 22, Angular puts a request's `params` behind it.
 */
function otherSpellings(url: string): string[] {
  const [plain] = url.split('#');
  const detour = plain.replace(/[^/?]*(?=\?|$)/, `$&/../${Math.random()}/../$&`);
  const padded = plain + (plain.includes('?') ? '&' : '?');
  return resolveUrl(detour).href === resolveUrl(plain).href ? [detour, padded] : [padded];
}
