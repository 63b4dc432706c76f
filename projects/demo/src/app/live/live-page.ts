import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FaultSwitch } from '../ui/fault-switch';
import { SourceView } from '../ui/source-view';
import { LiveMetrics } from './live-metrics';
import { PlainPoller } from './plain-poller';
import { RequestTimeline } from './request-timeline';
import template from './live-metrics.html?raw' with { loader: 'text' };
import metrics from './live-metrics.ts?raw' with { loader: 'text' };
import plain from './plain-poller.ts?raw' with { loader: 'text' };
import log from './request-log.ts?raw' with { loader: 'text' };

@Component({
  selector: 'demo-live-page',
  imports: [FaultSwitch, LiveMetrics, RequestTimeline, SourceView],
  template: `
    <header>
      <h1>Live</h1>
      <p class="lead">
        This machine’s load, polled at the rate that you pick. Break the server and watch the chart
        keep what it has, back off, and recover by itself.
      </p>
    </header>
    <demo-live-metrics />
    <section class="card" aria-labelledby="faults">
      <h2 id="faults">The same fault, two pollers</h2>
      <demo-fault-switch api="/api/metrics" [notes]="notes" (broken)="plain.start()" />
      <demo-request-timeline />
    </section>
    <demo-source [files]="files" />
  `,
  providers: [PlainPoller],
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LivePage {
  protected readonly plain = inject(PlainPoller);
  protected readonly notes = {
    slow: 'ApiPolling waits for each; switchMap abandons them all.',
    error: 'ApiPolling backs off; the plain stream ends at the first error.',
    'rate-limit': 'ApiPolling waits at least that long.',
    hang: 'ApiPolling aborts at its timeout, says so, and backs off.',
    outage: 'ApiPolling backs off until the server is there again.',
  };
  protected readonly files = {
    'live-metrics.ts': metrics,
    'live-metrics.html': template,
    'plain-poller.ts': plain,
    'request-log.ts': log,
  };
}
