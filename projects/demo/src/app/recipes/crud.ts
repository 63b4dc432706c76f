import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, DestroyRef, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { ApiError } from 'ngx-cadence';
import type { Observable } from 'rxjs';

interface Note {
  id: number;
  title: string;
}

const NOTES = '/api/recipes/notes';

const MESSAGES: Partial<Record<number, string>> = {
  0: 'The server cannot be reached.',
  400: 'A title needs 1 to 60 characters.',
  403: 'You may not change this note.',
  404: 'This note was deleted elsewhere.',
  409: 'Another note has this title.',
  507: 'The list is full. Delete a note first.',
};

@Component({
  selector: 'demo-crud',
  template: `
    @for (note of notes(); track note.id) {
      <div class="entry" role="group" [attr.aria-label]="note.title">
        <input #title class="field" aria-label="Title" [value]="note.title" />
        <button type="button" class="button" (click)="rename(note, title.value)">Save</button>
        <button type="button" class="button quiet" (click)="remove(note)">Delete</button>
      </div>
    }
    <form class="entry" (submit)="$event.preventDefault(); add(fresh)">
      <input #fresh class="field" aria-label="New note" placeholder="New note" />
      <button type="submit" class="button primary">Add</button>
    </form>
    <p class="notice" role="status" [attr.data-tone]="outcome().tone">{{ outcome().text }}</p>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Crud {
  private readonly http = inject(HttpClient);
  private readonly destroyRef = inject(DestroyRef);
  protected readonly notes = signal<Note[]>([]);
  protected readonly outcome = signal({ tone: '', text: 'Loading…' });

  constructor() {
    this.send(this.http.get<Note[]>(NOTES), 'Loaded.', (notes) => notes);
  }

  protected add(box: HTMLInputElement): void {
    this.send(this.http.post<Note>(NOTES, { title: box.value }), 'Added.', (added) => {
      box.value = '';
      return [...this.notes(), added];
    });
  }

  protected rename({ id }: Note, title: string): void {
    this.send(this.http.put<Note>(`${NOTES}/${id}`, { title }), 'Saved.', (saved) =>
      this.notes().map((note) => (note.id === id ? saved : note)),
    );
  }

  protected remove({ id }: Note): void {
    // A 204 has no body, so its value is null.
    this.send(this.http.delete<null>(`${NOTES}/${id}`), 'Deleted.', () =>
      this.notes().filter((note) => note.id !== id),
    );
  }

  private send<T>(request: Observable<T>, done: string, apply: (body: T) => Note[]): void {
    request.pipe(takeUntilDestroyed(this.destroyRef)).subscribe({
      next: (body) => {
        this.notes.set(apply(body));
        this.outcome.set({ tone: 'good', text: done });
      },
      error: (error: unknown) => {
        const { status = 0 } = ApiError.from(error);
        const text = MESSAGES[status] ?? `The server failed (${status}). Try again later.`;
        this.outcome.set({ tone: 'bad', text });
      },
    });
  }
}
