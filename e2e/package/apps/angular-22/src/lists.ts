import { AsyncPipe } from '@angular/common';
import { HttpClient, HttpResponse } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { paginate } from 'ngx-cadence';
import { map, Observable, toArray } from 'rxjs';

interface Page {
  number: number;
  next?: string;
}

/** Lists of three pages, which differ in what the transfer cache keeps of their links. */
@Component({
  selector: 'app-lists',
  imports: [AsyncPipe],
  template: `
    <p id="dropped">{{ dropped$ | async }}</p>
    <p id="included">{{ included$ | async }}</p>
    <p id="body">{{ body$ | async }}</p>
  `,
})
export class Lists {
  private readonly http = inject(HttpClient);

  readonly dropped$ = this.list('dropped', []);
  readonly included$ = this.list('included', ['Link']);
  readonly body$ = this.list('body', [], ({ body }) => body?.next);

  private list(
    name: string,
    includeHeaders: string[],
    next?: (response: HttpResponse<Page>) => string | undefined,
  ): Observable<string> {
    const get = (url: string) =>
      this.http.get<Page>(url, { observe: 'response', transferCache: { includeHeaders } });
    return paginate(`/pages/${name}`, get, { next }).pipe(
      map(({ number }) => number),
      toArray(),
      map(String),
    );
  }
}
