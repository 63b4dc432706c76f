import type { HttpRequest, HttpResponse } from '@angular/common/http';
import { readHeader } from '../../http/read-header';

const OTHER_THAN_UTF_8 = /charset=(?!["']?utf-?8)/i;
/** ISO 8859 and the Windows code pages. */
const SINGLE_BYTE = /8859|125/;
/** In these charsets a misread text is all ASCII, but holds control characters. */
const NOT_BASED_ON_ASCII = /utf-?(16|32)|2022/i;
/** `JSON.stringify` writes a control character in this way. */
const ESCAPED_CONTROL = /\\u00[01]/;
const NOT_ASCII = /[^ -\x7f]/;

/**
 * Whether fetch has misread a body. It decodes as UTF-8 whatever is declared, except for text in
 * later releases of Angular 22.
 */
export function isGarbled(request: HttpRequest<unknown>, response: HttpResponse<unknown>): boolean {
  const contentType = readHeader(response.headers, 'content-type');
  if (!OTHER_THAN_UTF_8.test(contentType)) {
    return false;
  }
  const json = JSON.stringify(response.body) ?? '';
  const hasStrayControls = NOT_BASED_ON_ASCII.test(contentType) && ESCAPED_CONTROL.test(json);
  if (hasStrayControls || json.includes('\ufffd')) {
    return true;
  }
  // A single-byte charset that is misread leaves U+FFFD behind. Others can pass for UTF-8.
  if (SINGLE_BYTE.test(contentType) || !NOT_ASCII.test(json)) {
    return false;
  }
  if (request.responseType === 'text') {
    const isAngular22 = 'reportDownloadProgress' in request;
    return !isAngular22;
  }
  // JSON may have had these characters as `\u` escapes, which are right in any charset. It had not
  // if it was exactly as long as it is without them.
  return new Blob([json]).size === Number(readHeader(response.headers, 'content-length'));
}
