import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import type { PollInfo } from 'ngx-cadence';
import { Clock } from './clock';
import { Timeline } from './timeline';
import { count, namesOf, roleOf, seconds, STATUS_TONES, whyItWaits } from './words';

/** One poll at a glance. */
@Component({
  selector: 'cadence-poll-row',
  imports: [Timeline],
  template: `
    <span class="pill" [attr.data-tone]="tone()">{{ poll().state.status }}</span>
    <button type="button" class="name" [attr.aria-current]="selected()" (click)="chosen.emit()">
      {{ names().title }}
      @if (names().url; as url) {
        <span class="url">{{ url }}</span>
      }
    </button>
    <p class="why">{{ why() }}</p>
    <p class="facts">
      @for (fact of facts(); track $index) {
        <span>{{ fact }} </span>
      }
    </p>
    <cadence-timeline [history]="poll().history" [now]="now()" />
  `,
  host: { '[class.selected]': 'selected()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PollRow {
  readonly poll = input.required<PollInfo>();
  readonly selected = input.required<boolean>();
  readonly chosen = output();

  protected readonly now = inject(Clock).timeFor(this.poll);
  protected readonly names = computed(() => namesOf(this.poll()));
  protected readonly tone = computed(() => STATUS_TONES[this.poll().state.status]);
  protected readonly why = computed(() => whyItWaits(this.poll()));
  protected readonly facts = computed(() => {
    const poll = this.poll();
    const { updatedAt, nextAt, fetching } = poll.state;
    const unplanned = fetching ? 'request under way' : 'no request planned';
    return [
      nextAt === undefined || fetching
        ? unplanned
        : `next in ${seconds(nextAt - this.now(), Math.ceil)}`,
      updatedAt === undefined ? 'no value yet' : `value ${seconds(this.now() - updatedAt)} old`,
      count(poll.subscribers, 'subscriber'),
      roleOf(poll),
    ];
  });
}
