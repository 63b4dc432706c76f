import { catchError, from, map, Observable, ObservableInput } from 'rxjs';
import type { Reply, Source, AttemptContext } from '../loop/source';
import { SourceCall, withActiveCall } from '../requests/source-call';

export type SourceFunction<T> = (
  context: { signal: AbortSignal },
  previous: T | undefined,
) => ObservableInput<T>;

/** The `params` of an `injectPoll`, which a source function passes to its `loader`. */
export interface LoaderParams {
  readonly value: unknown;
  /** It is the same for values with equal content. */
  readonly id: string;
  /** It names the `injectPoll`, and stands in for a key so that `keepFor` works without one. */
  readonly ownerId: number;
}

const paramsByFunction = /* @__PURE__ */ new WeakMap<object, LoaderParams>();

/** Records that a function polls only for these params, so that it shares nothing with other params. */
export function setParams(load: object, params: LoaderParams): void {
  paramsByFunction.set(load, params);
}

/** Calls the app's function for each attempt. Functions share a loop only by their key and params. */
export function functionSource<T>(load: SourceFunction<T>, key: string | undefined): Source {
  const params = paramsByFunction.get(load);
  const id = idOf(key, params);
  const source: Source = {
    id,
    portableId: id,
    params: params?.value,
    keys: [],
    send: (attempt) => callOnce(load, source, attempt),
  };
  return source;
}

function idOf(key: string | undefined, params: LoaderParams | undefined): string | undefined {
  const name = key === undefined ? undefined : `function ${key}`;
  return params ? JSON.stringify([name ?? params.ownerId, params.id]) : name;
}

function callOnce<T>(
  load: SourceFunction<T>,
  source: Source,
  attempt: AttemptContext,
): Observable<Reply> {
  return new Observable<Reply>((subscriber) => {
    const call = new SourceCall(source, attempt, subscriber);
    const controller = new AbortController();
    subscriber.add(() => {
      // The value may still depend on the signal, as the body of a fetch `Response` does.
      if (!call.hasValue) {
        controller.abort();
      }
    });
    withActiveCall(call, () =>
      from(load({ signal: controller.signal }, attempt.previous as T | undefined))
        .pipe(
          // These are operators, since `pollInterceptor` cannot trace a request through an observer.
          catchError((error: unknown) => {
            throw call.explain(error);
          }),
          map((body) => call.succeed(body)),
        )
        .subscribe(subscriber),
    );
  });
}
