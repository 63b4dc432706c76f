import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { toResult } from 'ngx-cadence';
import { concatMap, debounceTime, map, type Observable, Subject } from 'rxjs';

const DRAFT = '/api/recipes/draft';

const SAVED = { tone: 'good', text: 'Saved' };
const PENDING = { tone: '', text: 'Saving soon…' };
const FAILED = { tone: 'bad', text: 'Not saved. Your text is still here.' };

@Component({
  selector: 'demo-auto-save',
  template: `
    @let draft = loaded();
    @if (draft && draft.ok) {
      <label>
        Draft
        <textarea
          #box
          class="field"
          rows="5"
          [value]="draft.value.text"
          (input)="edit(box.value)"
        ></textarea>
      </label>
      <label class="check">
        <input type="checkbox" (change)="fail = !fail" /> Make saves fail
      </label>
      <p class="notice" role="status" [attr.data-tone]="status().tone">{{ status().text }}</p>
      @if (status().tone === 'bad') {
        <button type="button" class="button" (click)="edit(box.value); box.focus()">
          Try again
        </button>
      }
    } @else if (draft) {
      <p class="notice" data-tone="bad" role="alert">{{ draft.error.message }}</p>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AutoSave {
  private readonly http = inject(HttpClient);
  private readonly edits = new Subject<string>();
  private latest = '';
  protected fail = false;
  protected readonly status = signal(SAVED);
  protected readonly loaded = toSignal(this.http.get<{ text: string }>(DRAFT).pipe(toResult()));

  constructor() {
    this.edits
      .pipe(
        // It stands first so that leaving the page sends the last edit and aborts no save.
        takeUntilDestroyed(),
        debounceTime(3000),
        // One save at a time: an older text can never land after a newer one.
        concatMap((text) => this.save(text)),
      )
      .subscribe(({ text, ok }) => {
        if (text === this.latest) {
          this.status.set(ok ? SAVED : FAILED);
        }
      });
  }

  protected edit(text: string): void {
    this.latest = text;
    this.status.set(PENDING);
    this.edits.next(text);
  }

  private save(text: string): Observable<{ text: string; ok: boolean }> {
    return this.http.put(DRAFT, { text, fail: this.fail }).pipe(
      toResult(),
      map(({ ok }) => ({ text, ok })),
    );
  }
}
