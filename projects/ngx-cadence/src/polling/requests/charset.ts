import type { HttpRequest, HttpResponse } from '@angular/common/http';
import { readHeader } from '../../http/server-wait';

const OTHER_THAN_UTF_8 = /charset=(?!["']?utf-?8)/i;
/** ISO 8859 and the Windows code pages. */
const SINGLE_BYTE = /8859|125/;
/** `JSON.stringify` escapes a control character, and UTF-16 that is misread is full of them. */
const ESCAPED_CONTROL = /\\u00[01]/;
const NOT_ASCII = /[^ -~]/;

/**
 * Whether fetch may have misread a body. It decodes as UTF-8 whatever is declared, except for text
 * in later releases of Angular 22.
 */
export function isGarbled(request: HttpRequest<unknown>, response: HttpResponse<unknown>): boolean {
  const contentType = readHeader(response.headers, 'content-type');
  if (!OTHER_THAN_UTF_8.test(contentType)) {
    return false;
  }
  const json = JSON.stringify(response.body) ?? '';
  if (ESCAPED_CONTROL.test(json)) {
    return true;
  }
  // A single-byte charset that is misread leaves U+FFFD behind. Others can pass for UTF-8.
  const isTextOnAngular22 = request.responseType === 'text' && 'reportDownloadProgress' in request;
  return SINGLE_BYTE.test(contentType) || isTextOnAngular22
    ? json.includes('\ufffd')
    : NOT_ASCII.test(json);
}
