import type { HttpHeaders } from '@angular/common/http';

/** A header's value by its name in lower case, or `''`. */
export function readHeader(headers: HttpHeaders, name: string): string {
  let spelling: string | undefined = name;
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    // The transfer cache warns of a look at any name that is not spelled as one it kept (NG02802).
    spelling = headers.keys().find((key) => key.toLowerCase() === name);
  }
  const value = spelling && headers.get(spelling);
  // A number that both a server and its proxy have set comes as a list.
  return value ? value.trim().replace(/^([\d.]+),.*/, '$1') : '';
}
