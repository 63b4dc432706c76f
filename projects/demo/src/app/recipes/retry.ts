import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { type Result, retryWithBackoff, toResult } from 'ngx-cadence';
import { type Observable, Subject, switchMap } from 'rxjs';

@Component({
  selector: 'demo-retry',
  template: `
    <div class="row">
      <button type="button" class="button primary" (click)="asked.next(3)">Allow 3 retries</button>
      <button type="button" class="button" (click)="asked.next(1)">Allow 1 retry</button>
    </div>
    <p class="hint">The server answers 503, then 429 with <code>Retry-After: 2</code>, then 200.</p>
    <ol class="lines" aria-label="Attempts" aria-live="polite">
      @for (line of log(); track $index) {
        <li>{{ line }}</li>
      }
    </ol>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Retry {
  private readonly http = inject(HttpClient);
  protected readonly asked = new Subject<number>();
  protected readonly log = signal<string[]>([]);

  constructor() {
    this.asked
      .pipe(
        switchMap((count) => this.load(count)),
        takeUntilDestroyed(),
      )
      .subscribe((result) =>
        this.note(
          result.ok
            ? `Attempt ${result.value.attempt} succeeded.`
            : `Gave up after ${result.error.attempts} attempts.`,
        ),
      );
  }

  private load(count: number): Observable<Result<{ attempt: number }>> {
    this.log.set([]);
    const params = { run: Math.random() };
    // A GET is safe to repeat. A POST whose reply was lost may have taken effect.
    return this.http.get<{ attempt: number }>('/api/recipes/flaky', { params }).pipe(
      retryWithBackoff({
        count,
        onRetry: ({ attempts, status, kind }, wait) =>
          this.note(`Attempt ${attempts} failed (${status ?? kind}). Waiting ${wait} ms.`),
      }),
      toResult(),
    );
  }

  private note(line: string): void {
    this.log.update((lines) => [...lines, line]);
  }
}
