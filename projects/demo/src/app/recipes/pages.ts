import { HttpClient, type HttpResponse } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { paginate, type Result, retryWithBackoff, toResult } from 'ngx-cadence';
import { type Observable, scan, startWith, Subject, switchMap } from 'rxjs';

interface Page {
  page: number;
  totalPages: number;
  items: string[];
}

const ZONES = '/api/recipes/zones';

@Component({
  selector: 'demo-pages',
  template: `
    <div class="row">
      <button type="button" class="button primary" (click)="asked.next(byLink)">
        By Link header
      </button>
      <button type="button" class="button" (click)="asked.next(byNumber)">By page number</button>
    </div>
    <ol class="lines" aria-label="Pages" aria-live="polite">
      @for (result of pages(); track $index) {
        @if (result.ok) {
          @let items = result.value.items;
          <li>{{ items.length }} time zones, up to {{ items.at(-1) }}</li>
        } @else {
          <li>{{ result.error.message }}</li>
        }
      }
    </ol>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Pages {
  private readonly http = inject(HttpClient);
  protected readonly asked = new Subject<Observable<Page>>();

  // A retry in here repeats one page. After paginate, it would start from the first.
  private readonly get = (url: string): Observable<HttpResponse<Page>> =>
    this.http.get<Page>(url, { observe: 'response' }).pipe(retryWithBackoff());

  protected readonly byLink = paginate(ZONES, this.get);

  protected readonly byNumber = paginate(`${ZONES}?page=1`, this.get, {
    next: ({ body }) =>
      body && body.page < body.totalPages ? `${ZONES}?page=${body.page + 1}` : undefined,
  });

  protected readonly pages = toSignal(
    this.asked.pipe(
      switchMap((pages) =>
        pages.pipe(
          toResult(),
          scan((all: Result<Page>[], page) => [...all, page], []),
          startWith([]),
        ),
      ),
    ),
  );
}
