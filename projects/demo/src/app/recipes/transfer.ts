import {
  HttpBackend,
  HttpClient,
  type HttpDownloadProgressEvent,
  type HttpEvent,
  HttpEventType,
  HttpXhrBackend,
  provideHttpClient,
} from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { toResult } from 'ngx-cadence';
import { defer, type Observable, Subject, switchMap, tap } from 'rxjs';

const API = '/api/recipes/transfers';
const EVENTS = { observe: 'events', reportProgress: true } as const;

/** XHR reports the progress of an upload, and fetch does not. */
export const transferProviders = [
  provideHttpClient(),
  { provide: HttpBackend, useExisting: HttpXhrBackend },
];

@Component({
  selector: 'demo-transfer',
  template: `
    <button type="button" class="button" (click)="asked.next(upload)">Upload 24 MiB</button>
    <progress aria-label="Upload" [value]="uploaded()"></progress>
    <button type="button" class="button" (click)="asked.next(download)">Download 4 MiB</button>
    <progress aria-label="Download" [value]="downloaded()"></progress>
    <button type="button" class="button" (click)="asked.next(stream)">Stream a log</button>
    <ol class="lines" aria-label="Log" aria-live="polite">
      @for (line of lines(); track $index) {
        <li>{{ line }}</li>
      }
    </ol>
    <p class="notice" role="status">{{ status() }}</p>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Transfer {
  private readonly http = inject(HttpClient);
  protected readonly asked = new Subject<Observable<HttpEvent<unknown>>>();
  protected readonly uploaded = signal(0);
  protected readonly downloaded = signal(0);
  protected readonly lines = signal<string[]>([]);
  protected readonly status = signal('Starting one transfer aborts the one before.');

  protected readonly upload = defer(() =>
    this.http.post(`${API}/upload`, new Blob([new Uint8Array(24 * 2 ** 20)]), EVENTS),
  ).pipe(
    tap((event) => {
      if (event.type === HttpEventType.UploadProgress && event.total) {
        this.uploaded.set(event.loaded / event.total);
      }
    }),
  );

  protected readonly download = this.http
    .get(`${API}/download`, { ...EVENTS, responseType: 'blob' })
    .pipe(
      tap((event) => {
        // There is a total only if the server sent a Content-Length.
        if (event.type === HttpEventType.DownloadProgress && event.total) {
          this.downloaded.set(event.loaded / event.total);
        }
      }),
    );

  protected readonly stream = this.http
    .get(`${API}/lines`, { ...EVENTS, responseType: 'text' })
    .pipe(
      tap((event) => {
        if (event.type === HttpEventType.DownloadProgress) {
          // What follows the last line break is a line that has not fully arrived.
          const { partialText = '' } = event as HttpDownloadProgressEvent;
          this.lines.set(partialText.split('\n').slice(0, -1));
        } else if (event.type === HttpEventType.Response) {
          this.lines.set(event.body?.trimEnd().split('\n') ?? []);
        }
      }),
    );

  constructor() {
    this.asked
      .pipe(
        switchMap((transfer) => transfer.pipe(toResult())),
        takeUntilDestroyed(),
      )
      .subscribe((result) => {
        if (result.ok) {
          this.status.set(result.value.type === HttpEventType.Response ? 'Done.' : 'Under way…');
        } else {
          this.status.set(result.error.message);
        }
      });
  }
}
