import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import type { PollInfo } from 'ngx-cadence';
import { Clock } from './clock';
import { pluralize } from './format';
import {
  describeNextRequest,
  describeParams,
  describeTabRole,
  describeValueAge,
  describeWait,
  namesOf,
} from './poll-labels';
import { Timeline } from './timeline';
import { STATUS_TONES } from './tones';

/** One poll at a glance. */
@Component({
  selector: 'cadence-poll-row',
  imports: [Timeline],
  template: `
    <span class="pill" [attr.data-tone]="tone()">{{ poll().state.status }}</span>
    <button type="button" class="name" [attr.aria-current]="selected()" (click)="chosen.emit()">
      {{ names().title }}
      @if (params(); as params) {
        <span class="params">{{ params }} </span>
      }
      @if (names().url; as url) {
        <span class="url">{{ url }}</span>
      }
    </button>
    <p class="why">{{ waitText() }}</p>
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
  protected readonly params = computed(() => describeParams(this.poll()));
  protected readonly tone = computed(() => STATUS_TONES[this.poll().state.status]);
  protected readonly waitText = computed(() => describeWait(this.poll()));
  protected readonly facts = computed(() => {
    const poll = this.poll();
    return [
      describeNextRequest(poll, this.now()),
      describeValueAge(poll, this.now()),
      pluralize(poll.subscribers, 'subscriber'),
      describeTabRole(poll),
    ];
  });
}
