import type { HttpResponse } from '@angular/common/http';
import { catchError, Observable, tap } from 'rxjs';
import { ApiError, requestError } from '../../http/api-error';
import { followLink, originOf, resolveUrl } from '../../http/urls';

/** A reply, with the URL that `HttpClient` was given for it. */
export interface Answer {
  readonly url: string;
  readonly response: HttpResponse<unknown>;
}

/** It throws for a link to another origin. */
export function urlOfLink(link: string, { url, response }: Answer): string {
  return followLink(link, url, response.url, response.redirected);
}

/** Asks for the status that `from` links to, and checks what `followLink` had to guess. */
export function askLink(
  link: string,
  from: Answer,
  get: (url: string) => Observable<Answer>,
): Observable<Answer> {
  const url = urlOfLink(link, from);
  const target = new URL(link, placeOf(from));
  return get(url).pipe(
    catchError((error: unknown) => {
      // Under an interceptor's base there was nothing, or the app's index.html: try it without.
      const { status, kind } = ApiError.from(error);
      const isRewritten = placeOf(from).pathname !== resolveUrl(from.url).pathname;
      const isMissing = url === link && isRewritten && (status === 404 || kind === 'parse');
      const other = isMissing ? urlOfLink(target.href, from) : url;
      if (other === url) {
        throw error;
      }
      return get(other);
    }),
    tap(({ response }) => {
      // A redirect, not an interceptor, took the start elsewhere, so this is not its job.
      const origin = originOf(resolveUrl(response.url ?? target.href));
      if (origin !== originOf(target) && origin === originOf(resolveUrl(url))) {
        throw requestError('validation', 'got a link that does not lead to its own origin', {
          url: from.url,
        });
      }
    }),
  );
}

/**
 * Whether a status URL has led to another resource. XHR does not tell of a redirect, and fetch tells
 * of one that only adds a slash or https, so this goes by the path that answered.
 *
 * @param from the reply that named `link`; without one, the last reply of the same status URL
 */
export function hasRedirected(
  { response }: Answer,
  from: Answer,
  link: string | undefined,
): boolean {
  const before = placeOf(from);
  const meant = pathOf(new URL(link ?? '', before));
  const found = response.url ? pathOf(resolveUrl(response.url)) : meant;
  const written = pathOf(resolveUrl(from.url));
  if (!link || written === pathOf(before)) {
    return (response.redirected ?? true) && found !== meant;
  }
  // An interceptor rewrites paths. If it leaves their ends alone, a new end is a redirect's.
  const keepsEnds = pathOf(before).endsWith(endOf(written, 1));
  return (response.redirected ?? keepsEnds) && !found.endsWith(endOf(meant, 2));
}

function placeOf({ url, response }: Answer): URL {
  return resolveUrl(response.url ?? url);
}

function pathOf({ pathname }: URL): string {
  return pathname.replace(/\/$/, '').toLowerCase();
}

function endOf(path: string, segments: number): string {
  return path.split('/').slice(-segments).join('/');
}
