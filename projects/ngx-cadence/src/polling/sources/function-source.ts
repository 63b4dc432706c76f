import { catchError, from, map, Observable, ObservableInput } from 'rxjs';
import type { Reply, Source, AttemptContext } from '../loop/source';
import { CALL, CallSubscriber, during, SourceCall } from '../requests/source-call';

type SourceFunction<T> = (
  context: { signal: AbortSignal },
  previous: T | undefined,
) => ObservableInput<T>;

/** Calls the app's function for each attempt. Functions share a loop only by their key. */
export function functionSource<T>(source: SourceFunction<T>, key: string | undefined): Source {
  const id = key === undefined ? key : `function ${key}`;
  return { id, portableId: id, keys: [], send: (turn) => callSource(source, turn) };
}

/** The signal aborts only for an attempt that is dropped, not for one that was answered. */
function callSource<T>(source: SourceFunction<T>, turn: AttemptContext): Observable<Reply> {
  return new Observable<Reply>((subscriber) => {
    const call: SourceCall = { first: turn.first, subscriber };
    const controller = new AbortController();
    (subscriber as CallSubscriber)[CALL] = call;
    subscriber.add(() => call.answered || controller.abort());
    during(call, () =>
      from(source({ signal: controller.signal }, turn.previous as T | undefined))
        .pipe(
          // An operator, not an observer, so that `pollInterceptor` can trace a request to here.
          catchError((error: unknown) => {
            throw call.explain?.(error) ?? error;
          }),
          map((body): Reply => {
            call.answered = true;
            return { body, serverWait: call.heard?.serverWait, url: call.heard?.url };
          }),
        )
        .subscribe(subscriber),
    );
  });
}
