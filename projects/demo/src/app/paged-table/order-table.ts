import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, linkedSignal, signal } from '@angular/core';
import { type OrderPage, STATUSES } from 'demo-api/orders/model';
import { ApiPolling, injectPoll } from 'ngx-cadence';
import { explain } from '../ui/explain';
import { IMPATIENT } from '../ui/impatient';
import { PollBadge } from '../ui/poll-badge';

@Component({
  selector: 'demo-order-table',
  imports: [PollBadge],
  templateUrl: './order-table.html',
  styleUrl: './order-table.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrderTable {
  private readonly http = inject(HttpClient);
  private readonly polling = inject(ApiPolling);

  protected readonly filter = signal('all');
  protected readonly page = linkedSignal({ source: this.filter, computation: () => 1 });

  protected readonly orders = injectPoll({
    key: 'orders',
    params: () => ({ status: this.filter(), page: this.page() }),
    loader: ({ params }) => this.http.get<OrderPage>('/api/orders', { params }),
    interval: 3000,
    // The old rows stay while new ones load, and a page that was seen lately is back at once.
    keepPrevious: true,
    keepFor: 5 * 60_000,
    ...IMPATIENT,
  });

  protected readonly statuses = STATUSES;
  protected readonly problem = signal('');

  protected place(): void {
    const change = this.http.post('/api/orders', null, { timeout: IMPATIENT.timeout });
    this.problem.set('');
    this.polling.mutate('orders', change).subscribe({
      error: (error: unknown) => this.problem.set(`Not placed. ${explain(error)}`),
    });
  }
}
