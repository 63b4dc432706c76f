import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { type JogState, TABLE_SIZE } from 'demo-api/jog/model';
import { injectPoll } from 'ngx-cadence';

/** Shows where the server says that the machine's head is. */
@Component({
  selector: 'demo-jog-table',
  imports: [DecimalPipe],
  template: `
    <div class="row spread">
      <h2>The machine</h2>
      <span class="badge" role="status" [attr.data-tone]="status().tone">{{ status().text }}</span>
    </div>
    <div class="table" aria-hidden="true">
      @if (machine.value(); as head) {
        <i [style.left.%]="percent(head.x)" [style.bottom.%]="percent(head.y)"></i>
      }
    </div>
    <dl class="facts">
      <div>
        <dt>X in mm</dt>
        <dd>{{ (machine.value()?.x | number: '1.1-1') ?? '–' }}</dd>
      </div>
      <div>
        <dt>Y in mm</dt>
        <dd>{{ (machine.value()?.y | number: '1.1-1') ?? '–' }}</dd>
      </div>
    </dl>
  `,
  styleUrl: './jog-table.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class JogTable {
  protected readonly machine = injectPoll<JogState>(() => '/api/jog', {
    interval: (state) => (state.moving.length ? 100 : 2000),
  });

  protected readonly status = computed((): { text: string; tone?: string } => {
    const state = this.machine.value();
    if (!state || this.machine.status() !== 'live') {
      return { text: 'Not connected' };
    }
    if (state.moving.length) {
      return { text: `Moving ${state.moving.join(' and ')}`, tone: 'accent' };
    }
    return state.stoppedBy === 'watchdog'
      ? { text: 'Stopped: no heartbeat', tone: 'warn' }
      : { text: 'Stopped', tone: 'good' };
  });

  protected percent(mm: number): number {
    return (mm / TABLE_SIZE) * 100;
  }
}
