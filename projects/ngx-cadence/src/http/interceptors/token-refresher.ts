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
import { REFRESH_TRACKER, type RefreshTracker } from './refresh-tracker';

const TIMEOUT = 30_000;

type Outcome = Observable<Result<unknown>>;

/** An `authInterceptor`'s callbacks, bound to one injector. */
export interface Session {
  /** The same for every injector that lists the same interceptor. */
  readonly interceptorId: object;
  token(): string | undefined;
  refresh(): ObservableInput<unknown>;
}

/** The refreshers of one app's injectors. Each server render is an app of its own. */
const REFRESHERS = /* @__PURE__ */ new InjectionToken<Set<TokenRefresher>>('REFRESHERS', {
  factory: () => new Set(),
});

/**
 * Decides which token refresh answers a request's 401. Injectors with the same session run one
 * refresh at a time between them, since a second would present a refresh token that is spent.
 */
export class TokenRefresher {
  private readonly refreshers: Set<TokenRefresher>;
  private readonly tracker: RefreshTracker;
  private latestOutcome: Outcome | undefined;
  /** The app's count of ended refreshes when this one's latest ended, or Infinity while it runs. */
  private latestEnd = 0;

  constructor(
    private readonly session: Session,
    private readonly injector: Injector,
  ) {
    this.tracker = injector.get(REFRESH_TRACKER);
    this.refreshers = injector.get(REFRESHERS).add(this);
    injector.get(DestroyRef).onDestroy(() => this.refreshers.delete(this));
  }

  /** How many of the app's refreshes have ended. A request notes it when it takes its token. */
  get endedCount(): number {
    return this.tracker.endedCount;
  }

  /**
   * Joins the refresh under way, or one that ended after the request took its token, or starts one.
   *
   * @param endedBefore `endedCount` as it was when the request took its token
   */
  outcomeFor(endedBefore: number): Outcome {
    const [newest] = [this, ...this.refreshers]
      .filter((other) => other.latestEnd > endedBefore && this.mayJoin(other))
      .sort((a, b) => b.latestEnd - a.latestEnd);
    if (!newest?.latestOutcome) {
      this.latestOutcome = this.start();
      return this.latestOutcome;
    }
    // Another injector may be destroyed meanwhile, or turn out to have a session of its own.
    return newest.latestOutcome.pipe(
      mergeMap((outcome) =>
        this.hasSameToken(newest) ? of(outcome) : this.outcomeFor(endedBefore),
      ),
    );
  }

  private mayJoin(other: TokenRefresher): boolean {
    // Two interceptors that have no token yet may well be for different APIs.
    const isSameInterceptor = other.session.interceptorId === this.session.interceptorId;
    return this.hasSameToken(other) && (isSameInterceptor || !!this.session.token());
  }

  private hasSameToken(other: TokenRefresher): boolean {
    if (other === this) {
      return true;
    }
    // A destroyed injector cannot be asked for its token.
    const areBothAlive = this.refreshers.has(this) && this.refreshers.has(other);
    return areBothAlive && other.session.token() === this.session.token();
  }

  private start(): Outcome {
    const zone = this.injector.get(NgZone);
    // A refresh changes the app's state, so it runs in the zone even for a request from outside it.
    const refresh = new Observable<unknown>((subscriber) =>
      zone.run(() => defer(() => this.session.refresh()).subscribe(subscriber)),
    );
    const timeout = subscribeOutside(after(TIMEOUT)).pipe(
      map(() => {
        throw new ApiError('timeout', `The token refresh took over ${TIMEOUT / 1000} s.`);
      }),
    );

    this.latestEnd = Infinity;
    this.tracker.recordStart();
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
        this.tracker.recordEnd();
        this.latestEnd = this.tracker.endedCount;
      }),
      // The refresh goes on when its callers leave. A server that rotates refresh tokens has spent the
      // old one by then, and dropping its reply would sign the user out.
      shareReplay({ bufferSize: 1, refCount: false }),
    );
  }
}
