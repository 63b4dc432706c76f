import { catchError, from, map, Observable, ObservableInput } from 'rxjs';
import type { Reply, Source, AttemptContext } from '../loop/source';
import { SourceCall, withActiveCall } from '../requests/source-call';

type SourceFunction<T> = (
  context: { signal: AbortSignal },
  previous: T | undefined,
) => ObservableInput<T>;

/** Calls the app's function for each attempt. Functions share a loop only by their key. */
export function functionSource<T>(load: SourceFunction<T>, key: string | undefined): Source {
  const id = key === undefined ? undefined : `function ${key}`;
  const source: Source = {
    id,
    portableId: id,
    keys: [],
    send: (attempt) => callOnce(load, source, attempt),
  };
  return source;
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
