import type { HttpRequest, HttpResponse } from '@angular/common/http';
import { readHeader } from '../../http/server-wait';

/**
 * Whether fetch may have misread a body. It decodes as UTF-8 whatever is declared, but for text in
 * later releases of Angular 22.
 */
export function isGarbled(request: HttpRequest<unknown>, response: HttpResponse<unknown>): boolean {
  const type = readHeader(response.headers, 'content-type');
  if (!/charset=(?!["']?utf-?8)/i.test(type)) {
    return false;
  }
  // A single-byte charset that is misread leaves U+FFFD behind. Others can pass for UTF-8.
  const leavesMarks =
    /8859|125/.test(type) ||
    (request.responseType === 'text' && 'reportDownloadProgress' in request);
  return (leavesMarks ? /\ufffd|\\u00[01]/ : /[^ -~]|\\u00[01]/).test(
    JSON.stringify(response.body),
  );
}
