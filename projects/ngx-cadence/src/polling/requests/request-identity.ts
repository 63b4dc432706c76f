import { HttpRequest } from '@angular/common/http';
import { headerKey } from '../../http/header-key';
import { resolveUrl } from '../../http/urls';

const objectIds = /* @__PURE__ */ new WeakMap<object, string>();
let objectCount = 0;

/** An id that two requests have in common only if nothing about them differs. */
export function requestId(request: HttpRequest<unknown>): string {
  // Within one tab two more things count: which tokens the context holds, which another tab could
  // not name, and the URL as it was written, which is what interceptors see.
  return portableRequestId(request) + request.url + [...request.context.keys()].map(valueId);
}

/** Like `requestId`, but the same in every tab. */
export function portableRequestId(request: HttpRequest<unknown>): string {
  const { context } = request;
  return JSON.stringify([
    request.method,
    resolveUrl(request.urlWithParams).href,
    request.responseType,
    request.withCredentials,
    request.detectContentTypeHeader(),
    valueId(request.serializeBody()),
    headerKey(request.headers),
    [...context.keys()].map((token) => valueId(context.get(token))),
    // This id names a lock that tabs on 0.1 hold too. It must stay the same for any request that
    // they can make, so an option that they lack is added only when it is set.
    ...otherOptions(request),
  ]);
}

/** The options that are set besides those above, whichever the app's Angular has. */
function otherOptions(request: HttpRequest<unknown>): unknown[] {
  const { headers, params, context, responseType, withCredentials } = request;
  const plain = new HttpRequest(request.method, request.url, request.body, {
    headers,
    params,
    context,
    responseType,
    withCredentials,
  });
  return Object.entries(request).filter(
    ([name, value]) => !Object.is(value, plain[name as keyof typeof plain]),
  );
}

/** A primitive stands for itself. An object, such as a `FormData`, matches only itself, in this tab. */
export function valueId(value: unknown): string {
  if (Object(value) !== value) {
    return typeof value + String(value);
  }
  // The random part keeps the id from matching that of another tab's object.
  const id = objectIds.get(value as object) ?? `${objectCount++} ${Math.random()}`;
  objectIds.set(value as object, id);
  return id;
}
