import { DatePipe, DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import type { Metrics } from 'demo-api/metrics/model';
import { ApiPolling } from 'ngx-cadence';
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
  protected readonly paused = signal(false);
  protected readonly now = injectNow();

  protected readonly state = toSignal(
    this.polling.watch<Metrics>('/api/metrics', {
      interval: 1000,
      // Both are far shorter than their defaults, so that nobody has to wait to see them work.
      timeout: 4000,
      retry: { maxDelay: 8000 },
      paused: this.paused,
    }),
  );

  protected secondsUntil(time: number): number {
    return Math.max(0, time - this.now()) / 1000;
  }
}
