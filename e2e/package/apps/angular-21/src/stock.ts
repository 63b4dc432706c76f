import { Component, inject, OnDestroy, OnInit } from '@angular/core';
import { ApiPolling } from 'ngx-cadence';
import { Subject, takeUntil } from 'rxjs';

/** Has plain fields and no signals, so only zone.js brings its changes to the page. */
@Component({
  selector: 'app-stock',
  standalone: false,
  template: `
    <button type="button" (forcePress)="count = count + $event.factor">Stock: {{ count }}</button>
    <p>{{ status }}</p>
  `,
})
export class Stock implements OnInit, OnDestroy {
  count = 0;
  status = '';

  private readonly polling = inject(ApiPolling);
  private readonly destroy$ = new Subject<void>();

  ngOnInit(): void {
    this.polling
      .poll<{ status: string }[]>('/api/stock')
      .pipe(takeUntil(this.destroy$))
      .subscribe(([order]) => (this.status = order.status));
  }

  ngOnDestroy(): void {
    this.destroy$.next();
  }
}
