import { DatePipe, DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import type { Metrics } from 'demo-api/metrics/model';
import { ApiPolling } from 'ngx-cadence';
import { IMPATIENT } from '../ui/impatient';
import { PollBadge } from '../ui/poll-badge';
import { injectNow } from './clock';
import { MetricsChart } from './metrics-chart';

@Component({
  selector: 'demo-live-metrics',
  imports: [DatePipe, DecimalPipe, MetricsChart, PollBadge],
  templateUrl: './live-metrics.html',
  styleUrl: './live-metrics.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LiveMetrics {
  protected readonly polling = inject(ApiPolling);
  protected readonly rate = signal(1000);
  protected readonly paused = signal(false);
  protected readonly now = injectNow();

  protected readonly state = toSignal(
    this.polling.watch<Metrics>('/api/metrics', {
      // Signals are followed: a new rate counts at once, from the last reply.
      interval: this.rate,
      paused: this.paused,
      ...IMPATIENT,
    }),
  );

  protected secondsUntil(time: number): number {
    return Math.max(0, time - this.now()) / 1000;
  }
}
