import { ChangeDetectionStrategy, Component, computed, signal } from '@angular/core';
import { ForcePressDirective, type PressStep } from 'ngx-cadence';
import { Icon } from '../ui/icon';
import { dayOf, FIRST_MONTH, inLeapYear, LAST_MONTH, lengthOf, monthOf } from './month';
import { MonthGrid } from './month-grid';

const MONTH_NAME = new Intl.DateTimeFormat('en', {
  month: 'long',
  year: 'numeric',
  timeZone: 'UTC',
});

@Component({
  selector: 'demo-calendar',
  imports: [ForcePressDirective, Icon, MonthGrid],
  templateUrl: './calendar.html',
  styleUrl: './calendar.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Calendar {
  protected readonly month = signal(monthOf(new Date()));
  protected readonly name = computed(() => MONTH_NAME.format(dayOf(this.month(), 1)));
  protected readonly days = computed(() => lengthOf(this.month()));
  protected readonly leap = computed(() => inLeapYear(this.month()));
  /** What the hold under way steps by. */
  protected readonly unit = signal<'months' | 'years' | undefined>(undefined);

  protected readonly yearPace = 400;
  /** A step carries the keys that are down at that moment, so Shift can change the pace mid-hold. */
  protected readonly pace = (step: PressStep): number => (step.shiftKey ? this.yearPace : 120);

  protected turn(direction: 1 | -1, byYears: boolean): void {
    const next = this.month() + direction * (byYears ? 12 : 1);
    if (next >= FIRST_MONTH && next <= LAST_MONTH) {
      this.month.set(next);
    }
    this.unit.set(byYears ? 'years' : 'months');
  }

  protected showToday(): void {
    this.month.set(monthOf(new Date()));
  }
}
