import { DestroyRef, InjectionToken, type Injector, NgZone } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import {
  catchError,
  defaultIfEmpty,
  defer,
  map,
  mergeMap,
  Observable,
  type ObservableInput,
  of,
  race,
  shareReplay,
  take,
  tap,
  throwError,
  throwIfEmpty,
} from 'rxjs';
import { after } from '../../time/timer';
import { ApiError } from '../api-error';
import { type Result, toResult } from '../to-result';
import { subscribeOutside } from '../zones';
import { refreshFailure } from './refresh-failure';
import { REFRESHES } from './skip-auth';

const TIMEOUT = 30_000;

type Outcome = Observable<Result<unknown>>;

/** An `authInterceptor`'s callbacks, bound to one injector. */
export interface Session {
  /** The same for every injector that lists the same interceptor. */
  readonly owner: object;
  token(): string | undefined;
  refresh(): ObservableInput<unknown>;
}

/** The refreshers of one app's injectors. Each server render is an app of its own. */
const REFRESHERS = /* @__PURE__ */ new InjectionToken<{ all: Set<TokenRefresh>; ended: number }>(
  'REFRESHERS',
  { factory: () => ({ all: new Set(), ended: 0 }) },
);

/**
 * Knows which token refresh answers a request's 401. Injectors with the same session run one at a
 * time between them, since a second would present a refresh token that the first has spent.
 */
export class TokenRefresh {
  private readonly app: { all: Set<TokenRefresh>; ended: number };
  private latest: Outcome | undefined;
  /** The app's count of refreshes when the latest ended. Infinity while it runs. */
  private endedAt = 0;

  constructor(
    private readonly session: Session,
    private readonly injector: Injector,
  ) {
    this.app = injector.get(REFRESHERS);
    this.app.all.add(this);
    injector.get(DestroyRef).onDestroy(() => this.app.all.delete(this));
  }

  /** How many of the app's refreshes have ended. A request notes it when it takes its token. */
  get ended(): number {
    return this.app.ended;
  }

  /** The refresh under way, or one that ended after the request took its token, or a new one. */
  outcomeFor(endedBefore: number): Outcome {
    const [runner] = [this, ...this.app.all]
      .filter((one) => one.endedAt > endedBefore && this.mayJoin(one))
      .sort((a, b) => b.endedAt - a.endedAt);
    if (!runner?.latest) {
      return (this.latest = this.start());
    }
    // Another injector may be destroyed meanwhile, or turn out to have a session of its own.
    return runner.latest.pipe(
      mergeMap((outcome) => (this.hasTokenOf(runner) ? of(outcome) : this.outcomeFor(endedBefore))),
    );
  }

  private mayJoin(other: TokenRefresh): boolean {
    // Two interceptors that have no token yet may well be for different APIs.
    return (
      this.hasTokenOf(other) &&
      (other.session.owner === this.session.owner || !!this.session.token())
    );
  }

  private hasTokenOf(other: TokenRefresh): boolean {
    const { all } = this.app;
    return (
      other === this ||
      (all.has(this) && all.has(other) && other.session.token() === this.session.token())
    );
  }

  private start(): Outcome {
    const refreshes = this.injector.get(REFRESHES);
    const zone = this.injector.get(NgZone);
    // It changes the app's state, also when a request from outside the zone set it off.
    const refresh = new Observable<unknown>((subscriber) =>
      zone.run(() => defer(() => this.session.refresh()).subscribe(subscriber)),
    );
    const timeout = subscribeOutside(after(TIMEOUT)).pipe(
      map(() => {
        throw new ApiError('timeout', `The token refresh took over ${TIMEOUT / 1000} s.`);
      }),
    );

    this.endedAt = Infinity;
    refreshes.running++;
    return race(refresh.pipe(take(1), defaultIfEmpty(undefined)), timeout).pipe(
      takeUntilDestroyed(this.injector.get(DestroyRef)),
      throwIfEmpty(
        () =>
          new ApiError('unknown', 'The token refresh ended with its injector.', {
            retryable: false,
          }),
      ),
      catchError((thrown: unknown) => throwError(() => refreshFailure(thrown))),
      toResult(),
      tap(() => {
        refreshes.running--;
        this.endedAt = ++this.app.ended;
      }),
      // It goes on when its callers leave. A server that rotates refresh tokens has spent the old
      // one by then, and dropping its reply would sign the user out.
      shareReplay({ bufferSize: 1, refCount: false }),
    );
  }
}
