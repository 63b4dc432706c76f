import {
  HttpClient,
  HttpContext,
  HttpContextToken,
  type HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { cacheInterceptor, rateLimitInterceptor, toResult } from 'ngx-cadence';
import { map, merge, type Observable, scan, Subject, switchMap } from 'rxjs';
import { type Span, Timeline } from './section/timeline';

const ON_SEND = new HttpContextToken<() => void>(() => () => undefined);

/** It stands last, so it sees only the requests that really go out. */
const reportSend: HttpInterceptorFn = (request, next) => {
  request.context.get(ON_SEND)();
  return next(request);
};

/** The cache stands before the limiter, so that a hit takes no place in the queue. */
export const cacheAndLimitProviders = [
  provideHttpClient(
    withInterceptors([
      cacheInterceptor({ ttl: 30_000 }),
      rateLimitInterceptor({ concurrent: 2, perSecond: 5 }),
      reportSend,
    ]),
  ),
];

@Component({
  selector: 'demo-cache-and-limit',
  imports: [Timeline],
  template: `
    <button type="button" class="button primary" (click)="asked.next()">Send 10 requests</button>
    <p class="hint">Two of them are repeats. Press again within 30 s, and none goes out.</p>
    <demo-timeline [spans]="spans()" />
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CacheAndLimit {
  private readonly http = inject(HttpClient);
  protected readonly asked = new Subject<void>();

  protected readonly spans = toSignal(
    this.asked.pipe(
      switchMap(() =>
        merge(...[1, 2, 1, 3, 4, 5, 2, 6, 7, 8].map((id) => this.load(id))).pipe(
          scan((spans: Span[], span) => [...spans, span], []),
        ),
      ),
    ),
    { initialValue: [] },
  );

  private load(id: number): Observable<Span> {
    const start = performance.now();
    let sent: number | undefined;
    const context = new HttpContext().set(ON_SEND, () => (sent = performance.now() - start));
    return this.http.get(`/api/recipes/products/${id}`, { context }).pipe(
      toResult(),
      map(({ ok }) => ({ name: `Product ${id}`, ok, sent, ended: performance.now() - start })),
    );
  }
}
