import { HttpRequest } from '@angular/common/http';
import { headerKey } from '../../http/header-key';
import { resolveUrl } from '../../http/urls';

const names = /* @__PURE__ */ new WeakMap<object, string>();
let named = 0;

/** Ids that two requests have in common only if nothing about them differs. */
export function identify(request: HttpRequest<unknown>): { id: string; portableId: string } {
  const { context } = request;
  const tokens = [...context.keys()];
  const portableId = JSON.stringify([
    request.method,
    resolveUrl(request.urlWithParams).href,
    request.responseType,
    request.withCredentials,
    request.detectContentTypeHeader(),
    nameOf(request.serializeBody()),
    headerKey(request.headers),
    tokens.map((token) => nameOf(context.get(token))),
    // This id names a lock that tabs on 0.1 hold too, so it grows only for what they cannot ask.
    ...otherOptions(request),
  ]);
  // A token has no name that another tab would know, and the URL as written is what interceptors see.
  return { id: portableId + request.url + tokens.map(nameOf), portableId };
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
function nameOf(value: unknown): string {
  if (Object(value) !== value) {
    return typeof value + String(value);
  }
  const name = names.get(value as object) ?? `${named++} ${Math.random()}`;
  names.set(value as object, name);
  return name;
}
