import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { injectPolls } from 'ngx-cadence';

/** Stands once in the root template, and speaks for every poll of the app. */
@Component({
  selector: 'demo-reconnecting-banner',
  template: `
    @if (isReconnecting()) {
      <p class="notice" data-tone="warn">Reconnecting…</p>
    }
  `,
  styleUrl: './reconnecting-banner.css',
  host: { 'aria-live': 'polite' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReconnectingBanner {
  private readonly polls = injectPolls();

  // A reply that `parse` refused is retried too, but the connection is not at fault.
  protected readonly isReconnecting = computed(() =>
    this.polls().some(
      ({ state }) => state.status === 'retrying' && state.error?.kind !== 'validation',
    ),
  );
}
