import type { HttpClient } from '@angular/common/http';
import type { Metrics } from 'demo-api/metrics/model';
import { catchError, EMPTY, exhaustMap, type Observable, timeout, timer } from 'rxjs';
import { IMPATIENT } from '../ui/impatient';

/**
 * A careful poller in plain RxJS, for comparison. It waits for a slow reply, gives up on one that
 * hangs, and outlives any error. It does not back off, obey Retry-After or pause in a hidden tab.
 */
export function pollByHand(http: HttpClient): Observable<Metrics> {
  return timer(0, 1000).pipe(
    exhaustMap(() =>
      // A URL of its own, since a browser makes requests for one URL wait for each other.
      http.get<Metrics>('/api/metrics?by-hand').pipe(
        timeout(IMPATIENT.timeout),
        catchError(() => EMPTY),
      ),
    ),
  );
}
