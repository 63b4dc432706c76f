import { AsyncPipe } from '@angular/common';
import { HttpClient } from '@angular/common/http';
import { Component, inject, REQUEST } from '@angular/core';
import { ApiPolling, injectPoll } from 'ngx-cadence';

type Orders = { status: string }[];

const OPTIONS = { interval: Infinity, timeout: 3000 };

/** A poll of each kind. None has a beat, so every request has a cause that a test can name. */
@Component({
  selector: 'app-sources',
  imports: [AsyncPipe],
  template: `
    <p id="url">{{ (url$ | async)?.[0]?.status }}</p>
    <p id="function">{{ (function$ | async)?.[0]?.status }}</p>
    <p id="promise">{{ (promise$ | async)?.[0]?.status }}</p>
    <p id="signals">{{ signals.value()?.[0]?.status }}</p>
    <p id="status">{{ signals.status() }}</p>
    <button type="button" (click)="polling.refresh()">Refresh</button>
  `,
})
export class Sources {
  private readonly http = inject(HttpClient);
  private readonly origin = new URL(inject(REQUEST)?.url ?? location.href).origin;
  readonly polling = inject(ApiPolling);

  readonly url$ = this.polling.poll<Orders>('/api/url', OPTIONS);
  readonly function$ = this.polling.poll(
    () => this.http.get<Orders>('/api/function', { cache: 'reload' }),
    OPTIONS,
  );
  readonly promise$ = this.polling.poll<Orders>(async ({ signal }) => {
    const response = await fetch(`${this.origin}/api/promise`, { signal, cache: 'no-cache' });
    // Slower than the others, whose requests would keep the render waiting for it by chance.
    await new Promise((done) => setTimeout(done, 300));
    return response.json();
  }, OPTIONS);
  readonly signals = injectPoll<Orders>(() => '/api/signals', OPTIONS);
}
