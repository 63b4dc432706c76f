import { KeyValuePipe } from '@angular/common';
import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { type Result, toResult } from 'ngx-cadence';
import { forkJoin, type Observable, startWith, Subject, switchMap } from 'rxjs';

@Component({
  selector: 'demo-parallel',
  imports: [KeyValuePipe],
  template: `
    <button type="button" class="button primary" (click)="asked.next()">Load all three</button>
    <ul class="lines" aria-label="Results" aria-live="polite">
      @for (part of parts() | keyvalue: null; track part.key) {
        @let result = part.value;
        <li class="row spread">
          {{ part.key }}
          @if (result.ok) {
            <span class="badge" data-tone="good">{{ result.value.text }}</span>
          } @else {
            <span class="badge" data-tone="bad">
              failed: {{ result.error.status ?? result.error.kind }}
            </span>
          }
        </li>
      }
    </ul>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Parallel {
  private readonly http = inject(HttpClient);
  protected readonly asked = new Subject<void>();

  // Without toResult, the printer's failure would abort the other two.
  private readonly all: Observable<Record<string, Result<{ text: string }>>> = forkJoin({
    Memory: this.read('memory').pipe(toResult()),
    Printer: this.read('printer').pipe(toResult()),
    Uptime: this.read('uptime').pipe(toResult()),
  });

  protected readonly parts = toSignal(
    this.asked.pipe(switchMap(() => this.all.pipe(startWith(undefined)))),
  );

  private read(part: string): Observable<{ text: string }> {
    return this.http.get<{ text: string }>(`/api/recipes/status/${part}`);
  }
}
