import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { type Result, toResult } from 'ngx-cadence';
import { debounceTime, type Observable, of, Subject, switchMap, tap } from 'rxjs';

@Component({
  selector: 'demo-search',
  template: `
    <label>
      Time zone
      <input #box class="field" type="search" (input)="typed.next(box.value.trim())" />
    </label>
    <p class="hint">One or two letters take 2 s to answer. Type “a”, pause, then go on.</p>
    @let result = found();
    @if (result && result.ok) {
      <ul class="lines" aria-label="Matches">
        @for (zone of result.value; track zone) {
          <li>{{ zone }}</li>
        } @empty {
          <li>No time zone matches.</li>
        }
      </ul>
    } @else if (result) {
      <p class="notice" data-tone="bad" role="alert">{{ result.error.message }}</p>
    }
    <p class="hint" role="status">{{ sent() }} sent, {{ aborted() }} aborted</p>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Search {
  private readonly http = inject(HttpClient);
  protected readonly typed = new Subject<string>();
  protected readonly sent = signal(0);
  protected readonly aborted = signal(0);

  protected readonly found = toSignal(
    this.typed.pipe(
      debounceTime(400),
      // switchMap leaves the older request, and HttpClient then aborts it.
      switchMap((query) => (query ? this.search(query) : of(undefined))),
    ),
  );

  private search(q: string): Observable<Result<string[]>> {
    return this.http.get<string[]>('/api/recipes/zones/search', { params: { q } }).pipe(
      tap({
        subscribe: () => this.sent.update((count) => count + 1),
        unsubscribe: () => this.aborted.update((count) => count + 1),
      }),
      // Caught in here, a failure ends one search and not the search box.
      toResult(),
    );
  }
}
