import { HttpErrorResponse, HttpHeaders } from '@angular/common/http';

/** The fields by which interceptors and API clients pass on what a server has answered. */
interface Wrapper {
  readonly status?: unknown;
  readonly statusCode?: unknown;
  readonly headers?: unknown;
  readonly response?: unknown;
  readonly cause?: unknown;
}

/** A getter may make a new cause each time, so the walk needs an end. */
const MAX_WRAPPERS = 50;

/** An error and all that it wraps as `response` or `cause`, the outermost first. */
export function unwrap(error: unknown): Wrapper[] {
  const found: Wrapper[] = [];
  const visit = (value: unknown): void => {
    const isNew = typeof value === 'object' && value !== null && !found.includes(value);
    if (isNew && found.length < MAX_WRAPPERS) {
      found.push(value);
      visit((value as Wrapper).response);
      visit((value as Wrapper).cause);
    }
  };
  visit(error);
  return found;
}

export function findResponse(error: unknown): HttpErrorResponse | undefined {
  return unwrap(error).find((wrapper) => wrapper instanceof HttpErrorResponse);
}

/** The first status from 400 to 599. Any other number is probably a code of the app's own. */
export function findStatus(error: unknown): number | undefined {
  return unwrap(error)
    .flatMap(({ status, statusCode }) => [status, statusCode])
    .find((code): code is number => typeof code === 'number' && code >= 400 && code <= 599);
}

/** Whether an error has kept the status 0, by which Angular says that no reply came. */
export function tellsOfNoReply(error: unknown): boolean {
  return unwrap(error).some(({ status, statusCode }) => status === 0 || statusCode === 0);
}

/** The headers that an error carries, as Angular, `fetch` or a plain object holds them. */
export function findHeaders(error: unknown): HttpHeaders {
  const headers = unwrap(error).find((wrapper) => typeof wrapper.headers === 'object')?.headers;
  if (headers instanceof HttpHeaders) {
    return headers;
  }
  const values = new Map<string, string>();
  if (typeof (headers as Headers | undefined)?.get === 'function' && 'forEach' in Object(headers)) {
    (headers as Headers).forEach((value, name) => values.set(name, String(value)));
  } else {
    Object.entries(headers ?? {}).forEach(([name, value]) => values.set(name, String(value)));
  }
  return new HttpHeaders(Object.fromEntries(values));
}
