import { DestroyRef, type Injector, NgZone } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import {
  defaultIfEmpty,
  defer,
  map,
  Observable,
  type ObservableInput,
  race,
  shareReplay,
  take,
  tap,
  throwIfEmpty,
} from 'rxjs';
import { after } from '../../time/timer';
import { ApiError } from '../api-error';
import { REFRESHES } from './skip-auth';
import { type Result, toResult } from '../to-result';
import { subscribeOutside } from '../zones';

const TIMEOUT = 30_000;

type Outcome = Observable<Result<unknown>>;

/** Runs one token refresh at a time, and knows which one answers a request's 401. */
export class TokenRefresh {
  /** How many refreshes have ended. A request notes it when it takes its token. */
  ended = 0;
  private latest: Outcome | undefined;
  private running = false;

  constructor(
    private readonly refresh: () => ObservableInput<unknown>,
    private readonly injector: Injector,
  ) {}

  /** The refresh under way, or one that ended after the request took its token, or a new one. */
  outcomeFor(endedBefore: number): Outcome {
    if (!this.latest || (!this.running && endedBefore === this.ended)) {
      this.latest = this.start();
    }
    return this.latest;
  }

  private start(): Outcome {
    const refreshes = this.injector.get(REFRESHES);
    const zone = this.injector.get(NgZone);
    // It changes the app's state, also when a request from outside the zone set it off.
    const refresh = new Observable<unknown>((subscriber) =>
      zone.run(() => defer(this.refresh).subscribe(subscriber)),
    );
    const timeout = subscribeOutside(after(TIMEOUT)).pipe(
      map(() => {
        throw new ApiError('timeout', `The token refresh took over ${TIMEOUT / 1000} s.`);
      }),
    );

    this.running = true;
    refreshes.running++;
    return race(refresh.pipe(take(1), defaultIfEmpty(undefined)), timeout).pipe(
      takeUntilDestroyed(this.injector.get(DestroyRef)),
      throwIfEmpty(() => new ApiError('unknown', 'The token refresh ended with its injector.')),
      toResult(),
      tap(() => {
        this.running = false;
        refreshes.running--;
        this.ended++;
      }),
      // It goes on when its callers leave. A server that rotates refresh tokens has spent the old
      // one by then, and dropping its reply would sign the user out.
      shareReplay({ bufferSize: 1, refCount: false }),
    );
  }
}
