import type { HttpResponse } from '@angular/common/http';
import { requestError } from '../api-error';

// A closing quote is optional, so that a malformed header cannot make these backtrack.
const LINK = /<([^<>]*)>((?:"(?:[^"\\]|\\.)*"?|[^",<])*)/g;
const PARAMETER = /;\s*([^\s;=]*)\s*(?:=\s*(?:"((?:[^"\\]|\\.)*)"?|([^;]*)))?/g;

/** A page's `Link: rel="next"`. An empty one names the page itself, as `#` does. */
export function nextPageLink({ headers }: HttpResponse<unknown>, url: string): string | undefined {
  const header = headers.getAll('Link')?.join(',') ?? '';
  const link = nextLink(header);
  if (link === undefined && hasMalformedNext(header)) {
    const happened = 'got a Link that is not of the form <url>; rel="next". Read it with `next`';
    throw requestError('validation', happened, { url });
  }
  return link === '' ? '#' : link;
}

/** The target of the first `rel="next"` in a `Link` header (RFC 8288), as it is written there. */
export function nextLink(header: string): string | undefined {
  for (const [, target, parameterText] of header.matchAll(LINK)) {
    const parameters = [...parameterText.matchAll(PARAMETER)];
    const read = (wanted: string): string | undefined => {
      const found = parameters.find(([, name]) => name.toLowerCase() === wanted);
      const [, , quoted, unquoted] = found ?? [];
      return quoted?.replace(/\\(.)/g, '$1') ?? unquoted;
    };
    // With an anchor, the link tells what follows some other resource.
    if (!read('anchor') && read('rel')?.toLowerCase().split(/\s+/).includes('next')) {
      return target.trim();
    }
  }
  return undefined;
}

/** Whether a header means to name a next page, but without `<…>` or in single quotes. */
function hasMalformedNext(header: string): boolean {
  const outsideLinks = header.replace(LINK, '');
  return /\brel\s*=\s*"?next(?![\w-])/i.test(outsideLinks) || /;\s*rel='next'/i.test(header);
}
