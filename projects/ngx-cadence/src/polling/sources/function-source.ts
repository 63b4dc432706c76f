import { from, map, Observable, ObservableInput } from 'rxjs';
import type { Reply, Source } from './source';

/** Calls the app's function for each attempt. Functions share a loop only by their key. */
export function functionSource<T>(
  source: (context: { signal: AbortSignal }) => ObservableInput<T>,
  key: string | undefined,
): Source {
  const id = key === undefined ? key : `function ${key}`;
  return { id, portableId: id, keys: [], send: () => callSource(source) };
}

/** The signal aborts only for an attempt that is dropped, not for one that was answered. */
function callSource<T>(
  source: (context: { signal: AbortSignal }) => ObservableInput<T>,
): Observable<Reply> {
  return new Observable<Reply>((subscriber) => {
    const controller = new AbortController();
    let answered = false;
    subscriber.add(() => answered || controller.abort());
    const replies = map((body: T): Reply => {
      answered = true;
      return { body };
    });
    return from(source({ signal: controller.signal }))
      .pipe(replies)
      .subscribe(subscriber);
  });
}
