import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { PollState } from 'ngx-cadence';

type Status = PollState<unknown>['status'];

const TONES: Partial<Record<Status, string>> = { live: 'good', retrying: 'warn', failed: 'bad' };

@Component({
  selector: 'demo-poll-badge',
  template: `{{ status() }}`,
  styles: `
    :host {
      text-transform: capitalize;
    }
  `,
  host: { class: 'badge', role: 'status', '[attr.data-tone]': 'tones[status()]' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PollBadge {
  readonly status = input.required<Status>();

  protected readonly tones = TONES;
}
