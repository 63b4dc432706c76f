import { catchError, map, of, type OperatorFunction } from 'rxjs';
import { ApiError } from './api-error';

/** A value, or the failure that came in its place. */
export type Result<T> = { ok: true; value: T } | { ok: false; error: ApiError };

/** Turns a failure into a last value, so that it does not end a `forkJoin` or an outer stream. */
export function toResult<T>(): OperatorFunction<T, Result<T>> {
  return (source) =>
    source.pipe(
      map((value): Result<T> => ({ ok: true, value })),
      catchError((error: unknown) => of<Result<T>>({ ok: false, error: ApiError.from(error) })),
    );
}
