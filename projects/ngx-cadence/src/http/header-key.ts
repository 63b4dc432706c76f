import type { HttpHeaders } from '@angular/common/http';

/** Headers as JSON data that is equal for equal headers, whatever their order and case. */
export function headerKey(headers: HttpHeaders): unknown[] {
  return headers
    .keys()
    .map((name) => [name.toLowerCase(), headers.getAll(name)])
    .sort();
}
