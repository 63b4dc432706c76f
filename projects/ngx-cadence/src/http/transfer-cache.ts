import { HttpHeaders, type HttpResponse } from '@angular/common/http';

const OF_THE_WIRE = ['Date', 'Content-Length', 'Transfer-Encoding'];

/** The replies in each of the page's state scripts, by `signature`. */
const handedOver = /* @__PURE__ */ new WeakMap<Element, Set<string>>();

/**
 * Whether Angular's transfer cache gave this reply, which then lacks every header that
 * `includeHeaders` does not name. Angular does not mark such a reply, so this goes by its traces.
 */
export function isTransferred({ url, headers, status }: HttpResponse<unknown>): boolean {
  // In dev mode Angular wraps the headers, with a new function at each read, to warn of NG02802.
  if (headers instanceof HttpHeaders && headers.has !== HttpHeaders.prototype.has) {
    return true;
  }
  if (!globalThis.document) {
    // On a server the cache answers a render's repeated request. There a real reply shows every
    // header, and not every server sends a Date.
    return url !== null && !OF_THE_WIRE.some((name) => headers.has(name));
  }
  const scripts = document.querySelectorAll('script[type="application/json"][id$="-state"]');
  const wanted = signature(url, status, headers.keys());
  return Array.from(scripts).some((script) => repliesIn(script).has(wanted));
}

function repliesIn(script: Element): Set<string> {
  const replies =
    handedOver.get(script) ??
    new Set(
      entriesOf(script).map((entry) => {
        const { u, s, h } = Object(entry) as Record<string, unknown>;
        return signature(u, s, Object.keys(h ?? {}));
      }),
    );
  handedOver.set(script, replies);
  return replies;
}

function entriesOf(script: Element): unknown[] {
  try {
    return Object.values(JSON.parse(script.textContent ?? '') as object);
  } catch {
    // A script that is not Angular's.
    return [];
  }
}

function signature(url: unknown, status: unknown, headerNames: string[]): string {
  return `${url} ${status} ${headerNames}`;
}
