import { from, map, Observable, ObservableInput } from 'rxjs';
import type { Reply, Source } from './source';

type SourceFunction<T> = (
  context: { signal: AbortSignal },
  previous: T | undefined,
) => ObservableInput<T>;

/** Calls the app's function for each attempt. Functions share a loop only by their key. */
export function functionSource<T>(source: SourceFunction<T>, key: string | undefined): Source {
  const id = key === undefined ? key : `function ${key}`;
  return {
    id,
    portableId: id,
    keys: [],
    send: ({ previous }) => callSource(source, previous as T | undefined),
  };
}

/** The signal aborts only for an attempt that is dropped, not for one that was answered. */
function callSource<T>(source: SourceFunction<T>, previous: T | undefined): Observable<Reply> {
  return new Observable<Reply>((subscriber) => {
    const controller = new AbortController();
    let answered = false;
    subscriber.add(() => answered || controller.abort());
    const replies = map((body: T): Reply => {
      answered = true;
      return { body };
    });
    return from(source({ signal: controller.signal }, previous))
      .pipe(replies)
      .subscribe(subscriber);
  });
}
