import { HttpClient } from '@angular/common/http';
import { DestroyRef, inject, Injectable, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { interval, switchMap } from 'rxjs';

/** The usual recipe, for comparison. One error ends it, and a slow server starves it. */
@Injectable()
export class PlainPoller {
  private readonly http = inject(HttpClient);
  private readonly destroyRef = inject(DestroyRef);

  readonly running = signal(false);

  constructor() {
    this.start();
  }

  start(): void {
    if (this.running()) {
      return;
    }
    this.running.set(true);
    interval(1000)
      .pipe(
        // A URL of its own, since a browser makes requests for one URL wait for each other.
        switchMap(() => this.http.get('/api/metrics?plain')),
        takeUntilDestroyed(this.destroyRef),
      )
      .subscribe({ error: () => this.running.set(false) });
  }
}
