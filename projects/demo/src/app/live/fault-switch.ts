import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, output, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { type Fault, FAULTS } from 'demo-api/metrics/model';
import { catchError, concatMap, EMPTY, map, startWith } from 'rxjs';
import { explain } from '../ui/explain';

const URL = '/api/metrics/fault';

const WORDS: Record<Fault, { label: string; effect: string }> = {
  none: { label: 'Healthy', effect: 'The server answers at once.' },
  slow: {
    label: 'Slow',
    effect:
      'Replies take longer than the interval. ApiPolling waits for each; switchMap abandons them all.',
  },
  error: {
    label: 'Error 500',
    effect: 'Every request fails. ApiPolling backs off; the plain stream ends at the first error.',
  },
  'rate-limit': {
    label: 'Rate limit 429',
    effect: 'The server sends Retry-After: 5, and ApiPolling waits at least that long.',
  },
  hang: {
    label: 'Hang',
    effect: 'No reply ever comes. ApiPolling aborts at its timeout, says so, and backs off.',
  },
  outage: {
    label: 'Outage',
    effect: 'Connections are dropped. ApiPolling backs off until the server is there again.',
  },
};

/** Chooses how the server misbehaves. The fault is the server's, so it outlasts a reload. */
@Component({
  selector: 'demo-fault-switch',
  imports: [ReactiveFormsModule],
  template: `
    <fieldset class="choices">
      <legend class="visually-hidden">Fault</legend>
      @for (fault of faults; track fault) {
        <label>
          <input type="radio" name="fault" [value]="fault" [formControl]="chosen" />
          {{ words[fault].label }}
        </label>
      }
    </fieldset>
    <p class="hint">{{ words[active()].effect }}</p>
    @if (problem()) {
      <p class="notice" data-tone="bad" role="alert">{{ problem() }}</p>
    }
  `,
  styles: `
    :host {
      display: grid;
      gap: 0.6rem;
    }

    @media (width < 40rem) {
      label {
        flex: 1 0 40%;
      }

      .hint {
        min-height: 2lh;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FaultSwitch {
  /** The server has begun to misbehave in a new way. */
  readonly broken = output();

  protected readonly faults = FAULTS;
  protected readonly words = WORDS;
  protected readonly chosen = new FormControl<Fault>('none', { nonNullable: true });
  /** The fault that the server has confirmed. */
  protected readonly active = signal<Fault>('none');
  protected readonly problem = signal('');

  constructor() {
    const http = inject(HttpClient);
    this.chosen.valueChanges
      .pipe(
        map((fault) => http.put<{ fault: Fault }>(URL, { fault })),
        startWith(http.get<{ fault: Fault }>(URL)),
        concatMap((request) =>
          request.pipe(
            catchError((error: unknown) => {
              this.show(this.active(), explain(error));
              return EMPTY;
            }),
          ),
        ),
        takeUntilDestroyed(),
      )
      .subscribe(({ fault }) => {
        this.show(fault, '');
        if (fault !== 'none') {
          this.broken.emit();
        }
      });
  }

  private show(fault: Fault, problem: string): void {
    this.active.set(fault);
    this.problem.set(problem);
    this.chosen.setValue(fault, { emitEvent: false });
  }
}
