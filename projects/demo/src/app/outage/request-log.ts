import { type HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { inject, Injectable, signal } from '@angular/core';
import { IS_POLL } from 'ngx-cadence';
import { tap } from 'rxjs';

export interface LoggedRequest {
  /** Whether ApiPolling sent it. */
  readonly isPoll: boolean;
  readonly start: number;
  readonly end?: number;
  readonly outcome: 'waiting' | 'answered' | 'failed' | 'abandoned';
}

/** The latest requests for the metrics, as they really went out. */
@Injectable({ providedIn: 'root' })
export class RequestLog {
  readonly requests = signal<readonly LoggedRequest[]>([]);

  /** Returns the function to call when the request ends. The first outcome stands. */
  begin(isPoll: boolean): (outcome: LoggedRequest['outcome']) => void {
    const begun: LoggedRequest = { isPoll, start: Date.now(), outcome: 'waiting' };
    this.requests.update((all) => [...all.slice(-200), begun]);
    return (outcome) =>
      this.requests.update((all) =>
        all.map((one) => (one === begun ? { ...begun, end: Date.now(), outcome } : one)),
      );
  }
}

export const logMetricsRequests: HttpInterceptorFn = (request, next) => {
  if (request.url.split('?')[0] !== '/api/metrics') {
    return next(request);
  }
  const end = inject(RequestLog).begin(request.context.get(IS_POLL));
  return next(request).pipe(
    tap({
      next: (event) => event instanceof HttpResponse && end('answered'),
      error: () => end('failed'),
      unsubscribe: () => end('abandoned'),
    }),
  );
};
