import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FaultSwitch } from '../ui/fault-switch';
import { SourceView } from '../ui/source-view';
import { OrderTable } from './order-table';
import { UserSwitch } from './user-switch';
import template from './order-table.html?raw' with { loader: 'text' };
import table from './order-table.ts?raw' with { loader: 'text' };
import user from './user-switch.ts?raw' with { loader: 'text' };

@Component({
  selector: 'demo-paged-table-page',
  imports: [FaultSwitch, OrderTable, SourceView, UserSwitch],
  template: `
    <header>
      <h1>Paged table</h1>
      <p class="lead">
        A polled table that keeps its rows while another page or filter loads. Sign in as the other
        user, and nothing of the first is left, in any tab.
      </p>
    </header>
    <demo-user-switch />
    <demo-order-table />
    <section class="card" aria-labelledby="faults">
      <h2 id="faults">Break the server</h2>
      <demo-fault-switch api="/api/orders" [notes]="notes" />
    </section>
    <demo-source [files]="files" />
  `,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PagedTablePage {
  protected readonly notes = {
    slow: 'Turn the page: the old rows stay until the new ones come.',
    error: 'The pages that you have seen still show.',
    outage: 'The pages that you have seen still show.',
  };
  protected readonly files = {
    'order-table.ts': table,
    'order-table.html': template,
    'user-switch.ts': user,
  };
}
