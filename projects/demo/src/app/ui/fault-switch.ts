import { HttpClient } from '@angular/common/http';
import {
  ChangeDetectionStrategy,
  Component,
  HostAttributeToken,
  inject,
  input,
  signal,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { type Fault, FAULTS } from 'demo-api/faults/model';
import { catchError, concatMap, EMPTY, map, startWith } from 'rxjs';
import { explain } from './explain';

const LABELS: Record<Fault, string> = {
  none: 'Healthy',
  slow: 'Slow',
  error: 'Error 500',
  'rate-limit': 'Rate limit 429',
  hang: 'Hang',
  outage: 'Outage',
};

const EFFECTS: Record<Fault, string> = {
  none: 'The server answers at once.',
  slow: 'Each reply takes 2.5 s.',
  error: 'Every request fails.',
  'rate-limit': 'Every request is refused, with Retry-After: 5.',
  hang: 'No reply ever comes.',
  outage: 'Connections are dropped.',
};

/**
 * Chooses how the part of the API that the attribute `api` names misbehaves. The fault is the
 * server's, so it outlasts a reload.
 */
@Component({
  selector: 'demo-fault-switch',
  imports: [ReactiveFormsModule],
  template: `
    <fieldset class="choices">
      <legend class="visually-hidden">Fault</legend>
      @for (fault of faults; track fault) {
        <label>
          <input type="radio" name="fault" [value]="fault" [formControl]="chosen" />
          {{ labels[fault] }}
        </label>
      }
    </fieldset>
    <p class="hint">{{ effects[active()] }} {{ notes()[active()] }}</p>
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
  /** What the page does under each fault. */
  readonly notes = input<Partial<Record<Fault, string>>>({});

  protected readonly faults = FAULTS;
  protected readonly labels = LABELS;
  protected readonly effects = EFFECTS;
  /** Disabled until the server has named its fault, which would undo an earlier choice. */
  protected readonly chosen = new FormControl<Fault>(
    { value: 'none', disabled: true },
    { nonNullable: true },
  );
  /** The fault that the server has confirmed. */
  protected readonly active = signal<Fault>('none');
  protected readonly problem = signal('');

  constructor() {
    const http = inject(HttpClient);
    const url = `${inject(new HostAttributeToken('api'))}/fault`;
    this.chosen.valueChanges
      .pipe(
        map((fault) => http.put<{ fault: Fault }>(url, { fault })),
        startWith(http.get<{ fault: Fault }>(url)),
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
      .subscribe(({ fault }) => this.show(fault, ''));
  }

  private show(fault: Fault, problem: string): void {
    this.active.set(fault);
    this.problem.set(problem);
    this.chosen.setValue(fault, { emitEvent: false });
    this.chosen.enable({ emitEvent: false });
  }
}
