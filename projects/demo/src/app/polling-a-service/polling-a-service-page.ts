import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FaultSwitch } from '../ui/fault-switch';
import { SourceView } from '../ui/source-view';
import { LogTail } from './log-tail';
import api from './log-api.ts?raw' with { loader: 'text' };
import tail from './log-tail.ts?raw' with { loader: 'text' };
import banner from './reconnecting-banner.ts?raw' with { loader: 'text' };

@Component({
  selector: 'demo-polling-a-service-page',
  imports: [FaultSwitch, LogTail, SourceView],
  template: `
    <header>
      <h1>Polling a service</h1>
      <p class="lead">
        A log that is tailed by cursor, through a service’s method. Break the server, and a banner
        says that the app is reconnecting. Mend it, and every line that was written meanwhile
        arrives, once.
      </p>
    </header>
    <demo-log-tail />
    <section class="card" aria-labelledby="faults">
      <h2 id="faults">Break the server</h2>
      <demo-fault-switch api="/api/log" />
    </section>
    <demo-source [files]="files" />
  `,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PollingAServicePage {
  protected readonly files = {
    'log-tail.ts': tail,
    'log-api.ts': api,
    'reconnecting-banner.ts': banner,
  };
}
