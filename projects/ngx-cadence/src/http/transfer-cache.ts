import { HttpHeaders, type HttpResponse } from '@angular/common/http';

/** A response from the network has at least one of these. */
const TRANSPORT_HEADERS = ['Date', 'Content-Length', 'Transfer-Encoding'];

/** The `signature` of every reply that each of the page's state scripts holds. */
const signaturesByScript = /* @__PURE__ */ new WeakMap<Element, Set<string>>();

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
    return url !== null && !TRANSPORT_HEADERS.some((name) => headers.has(name));
  }
  const scripts = document.querySelectorAll('script[type="application/json"][id$="-state"]');
  const wanted = signature(url, status, headers.keys());
  return Array.from(scripts).some((script) => signaturesIn(script).has(wanted));
}

function signaturesIn(script: Element): Set<string> {
  let signatures = signaturesByScript.get(script);
  if (!signatures) {
    signatures = new Set(entriesOf(script).map(signatureOfEntry));
    signaturesByScript.set(script, signatures);
  }
  return signatures;
}

/** Angular stores the fields of a reply under their initials. */
function signatureOfEntry(entry: unknown): string {
  const { u: url, s: status, h: headers } = Object(entry) as Record<string, unknown>;
  return signature(url, status, Object.keys(headers ?? {}));
}

function entriesOf(script: Element): unknown[] {
  try {
    return Object.values(JSON.parse(script.textContent ?? '') as object);
  } catch {
    // The script is not Angular's.
    return [];
  }
}

function signature(url: unknown, status: unknown, headerNames: string[]): string {
  return `${url} ${status} ${headerNames}`;
}
