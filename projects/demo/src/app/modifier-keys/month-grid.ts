import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { type Month, monthOf, weeksOf } from './month';

@Component({
  selector: 'demo-month-grid',
  template: `
    <table aria-label="Days">
      <thead>
        <tr>
          @for (name of weekdays; track name) {
            <th scope="col" class="eyebrow">{{ name }}</th>
          }
        </tr>
      </thead>
      <tbody>
        @for (week of weeks(); track $index) {
          <tr>
            @for (day of week; track $index) {
              <td [attr.aria-current]="day === today() ? 'date' : null">{{ day }}</td>
            }
          </tr>
        }
      </tbody>
    </table>
  `,
  styles: `
    table {
      width: 100%;
      table-layout: fixed;
      border-spacing: 0.25rem;
      font-variant-numeric: tabular-nums;
      text-align: center;
    }

    td {
      height: 2.6rem;
      border-radius: var(--radius-small);
    }

    td:nth-child(n + 6) {
      color: var(--muted);
    }

    td[aria-current] {
      background: var(--accent);
      color: var(--on-accent);
      font-weight: 650;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MonthGrid {
  readonly month = input.required<Month>();

  protected readonly weekdays = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
  protected readonly weeks = computed(() => weeksOf(this.month()));
  protected readonly today = computed(() => {
    const now = new Date();
    return monthOf(now) === this.month() ? now.getDate() : undefined;
  });
}
