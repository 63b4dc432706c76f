// Everything here is for dev mode. Call it only behind `ngDevMode`, which keeps it out of production.
import type { HttpRequest, HttpResponse, HttpResponseBase } from '@angular/common/http';
import type { Injector } from '@angular/core';
import { DevWarnings } from '../../http/dev-warnings';
import { isCacheable } from '../../http/is-cacheable';
import { readHeader } from '../../http/read-header';
import { isSameOrigin, redactUrl } from '../../http/urls';
import { tryStringify } from './try-stringify';

/** The Chinese, Japanese and Korean charsets, whose bytes can pass for UTF-8. */
const MULTI_BYTE = /charset=.*(gb|big5|jis|euc|31j|932|949|ks_c)/i;

/** Warns of a reply that a cache may go on giving. Call it only in a browser. */
export function warnOfStaleReplies(
  injector: Injector,
  request: HttpRequest<unknown>,
  response: HttpResponseBase,
  backend: { isXhr: boolean; hasCacheMode: boolean },
): void {
  const staysOnOrigin = isSameOrigin(request.url) && isSameOrigin(response.url ?? request.url);
  if (staysOnOrigin || !['GET', 'HEAD'].includes(request.method)) {
    return;
  }
  const url = redactUrl(request.url);
  const warnings = injector.get(DevWarnings);
  if (!backend.hasCacheMode && isCacheable(response.headers)) {
    const culprit = backend.isXhr ? 'XHR' : 'Angular 20.0';
    const remedy = backend.isXhr ? 'provideHttpClient(withFetch())' : 'Angular 20.1 or later';
    warnings.warn(
      `The poll of ${url} may get stale replies from the browser's cache. Another origin lets ` +
        `them be cached, and ${culprit} cannot get past that without a preflight. Use ${remedy}, ` +
        'or have the server send Cache-Control: no-cache.',
    );
  }
  if (mayWorkerAnswer(request)) {
    warnings.warn(
      `The poll of ${url} may get stale replies from the service worker's cache, since across ` +
        'origins the header that gets past it would force a preflight. Add the parameter ' +
        'ngsw-bypass to the request, or keep its URL out of the dataGroups of ngsw-config.json.',
    );
  }
}

/** Whether a service worker controls the page, and the request does not ask to pass it. */
export function mayWorkerAnswer({ headers, urlWithParams }: HttpRequest<unknown>): boolean {
  const bypasses = headers.has('ngsw-bypass') || /[?&]ngsw-bypass/.test(urlWithParams);
  return !!globalThis.navigator?.serviceWorker?.controller && !bypasses;
}

/** Warns of a body whose characters were, or may have been, decoded wrongly. */
export function warnOfDoubtfulText(
  injector: Injector,
  request: HttpRequest<unknown>,
  response: HttpResponse<unknown>,
  usesXhr: boolean,
): void {
  const json = tryStringify(response.body) ?? '';
  const url = redactUrl(request.url);
  const warnings = injector.get(DevWarnings);
  if (json.includes('\ufffd')) {
    warnings.warn(
      `The reply from ${url} holds U+FFFD, the mark of bytes that could not be decoded. It is ` +
        'probably in a legacy charset, such as windows-1252, that its Content-Type does not ' +
        'declare. Have the server send UTF-8.',
    );
  } else if (!usesXhr && request.responseType === 'json' && mayPassForUtf8(json, response)) {
    warnings.warn(
      `The reply from ${url} declares a legacy charset, but fetch reads JSON as UTF-8. Its text ` +
        'is right only if the server escapes all that is not ASCII. Have the server send UTF-8.',
    );
  }
}

/** Whether the text may have come as raw bytes. A body that is long enough for escapes had those. */
function mayPassForUtf8(json: string, { headers }: HttpResponse<unknown>): boolean {
  if (!MULTI_BYTE.test(readHeader(headers, 'content-type'))) {
    return false;
  }
  const escaped = json.replace(/[^ -\x7f]/g, '\\u0000');
  return escaped !== json && Number(readHeader(headers, 'content-length')) < escaped.length;
}
