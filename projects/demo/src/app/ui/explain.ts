import { ApiError } from 'ngx-cadence';

/** A failure in the server's own words where it gave any, else in the library's. */
export function explain(failure: unknown): string {
  const { response, message } = ApiError.from(failure);
  const reason: unknown = response?.error?.error;
  return typeof reason === 'string' ? reason : message;
}
