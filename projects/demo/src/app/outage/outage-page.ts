import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { FaultSwitch } from '../ui/fault-switch';
import { SourceView } from '../ui/source-view';
import { pollByHand } from './hand-written-poller';
import { LiveMetrics } from './live-metrics';
import { RequestTimeline } from './request-timeline';
import template from './live-metrics.html?raw' with { loader: 'text' };
import metrics from './live-metrics.ts?raw' with { loader: 'text' };
import byHand from './hand-written-poller.ts?raw' with { loader: 'text' };
import log from './request-log.ts?raw' with { loader: 'text' };

@Component({
  selector: 'demo-outage-page',
  imports: [FaultSwitch, LiveMetrics, RequestTimeline, SourceView],
  template: `
    <header>
      <h1>Outage and recovery</h1>
      <p class="lead">
        The chart polls the server’s load. When the server fails, the poll keeps its last value,
        says what is wrong, backs off, and recovers by itself. A hand-written poller runs beside it.
      </p>
    </header>
    <demo-live-metrics />
    <section class="card" aria-labelledby="faults">
      <h2 id="faults">Break the server, and compare two pollers</h2>
      <demo-fault-switch api="/api/metrics" [notes]="notes" />
      <demo-request-timeline />
    </section>
    <demo-source [files]="files" />
  `,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OutagePage {
  protected readonly notes = {
    slow: 'Both pollers wait for it, and ApiPolling then waits its interval.',
    error: 'ApiPolling backs off and reports it. The other asks each second, and tells nobody.',
    'rate-limit': 'ApiPolling waits that long. The other keeps asking each second.',
    hang: 'Both give up after 4 s. ApiPolling reports it and backs off.',
    outage: 'ApiPolling backs off and reports it. The other asks each second, and tells nobody.',
  };
  protected readonly files = {
    'live-metrics.ts': metrics,
    'live-metrics.html': template,
    'hand-written-poller.ts': byHand,
    'request-log.ts': log,
  };

  constructor() {
    // Only its requests are shown, so its values go nowhere.
    pollByHand(inject(HttpClient)).pipe(takeUntilDestroyed()).subscribe();
  }
}
