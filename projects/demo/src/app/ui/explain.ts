import { HttpErrorResponse } from '@angular/common/http';
import { ApiError } from 'ngx-cadence';

/** A failure in the server's own words where it gave any, else in the library's. */
export function explain(failure: unknown): string {
  const { cause, message } = ApiError.from(failure);
  const reason: unknown = cause instanceof HttpErrorResponse ? cause.error?.error : undefined;
  return typeof reason === 'string' ? reason : message;
}
