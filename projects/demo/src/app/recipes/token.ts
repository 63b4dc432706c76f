import { HttpClient, HttpContext, provideHttpClient, withInterceptors } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, Injectable, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { authInterceptor, SKIP_AUTH, toResult } from 'ngx-cadence';
import { concatMap, forkJoin, map, type Observable, startWith, Subject, tap } from 'rxjs';

const SESSION = '/api/recipes/session';

@Injectable()
class Session {
  private readonly http = inject(HttpClient);
  readonly token = signal<string | undefined>(undefined);
  readonly refreshes = signal(0);

  refresh(): Observable<unknown> {
    const context = new HttpContext().set(SKIP_AUTH, true);
    this.refreshes.update((count) => count + 1);
    return this.http
      .post<{ token: string }>(`${SESSION}/refresh`, null, { context })
      .pipe(tap(({ token }) => this.token.set(token)));
  }
}

const auth = authInterceptor({
  token: () => inject(Session).token(),
  refresh: () => inject(Session).refresh(),
});

/** For the app's providers, or as here for a route's. */
export const tokenProviders = [Session, provideHttpClient(withInterceptors([auth]))];

@Component({
  selector: 'demo-token',
  template: `
    <div class="row">
      <button type="button" class="button primary" (click)="actions.next(load)">
        Send 20 requests
      </button>
      <button type="button" class="button" (click)="actions.next(expire)">Expire the token</button>
    </div>
    <p class="notice" role="status">{{ outcome() }}</p>
    <dl class="facts">
      <div>
        <dt>Refreshes</dt>
        <dd>{{ session.refreshes() }}</dd>
      </div>
      <div>
        <dt>Token</dt>
        <dd>{{ session.token()?.slice(0, 8) ?? 'none' }}</dd>
      </div>
    </dl>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Token {
  private readonly http = inject(HttpClient);
  protected readonly session = inject(Session);
  protected readonly actions = new Subject<Observable<string>>();

  // These requests know nothing of tokens.
  protected readonly load = forkJoin(
    Array.from({ length: 20 }, (_, id) =>
      this.http.get(`${SESSION}/orders/${id}`).pipe(toResult()),
    ),
  ).pipe(map((results) => `${results.filter(({ ok }) => ok).length} of 20 succeeded.`));

  protected readonly expire = this.http.post(`${SESSION}/expire`, null).pipe(
    toResult(),
    map((result) => (result.ok ? 'The token has expired.' : result.error.message)),
  );

  protected readonly outcome = toSignal(
    this.actions.pipe(concatMap((action) => action.pipe(startWith('Sending…')))),
    { initialValue: 'A token lasts a minute.' },
  );
}
