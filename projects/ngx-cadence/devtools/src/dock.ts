import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  Injector,
  signal,
  viewChild,
  ViewEncapsulation,
} from '@angular/core';
import { injectPolls } from 'ngx-cadence';
import { Panel } from './panel';

/**
 * The button that opens the inspector, and the panel that takes its place. It records the polls'
 * history from the start. While it is closed its template does not read them, so that it causes no
 * change detection.
 */
@Component({
  selector: 'cadence-dock',
  imports: [Panel],
  template: `
    <aside id="inspector" aria-label="Poll inspector" lang="en" dir="ltr">
      @if (isOpen()) {
        <cadence-panel [polls]="polls()" [(filter)]="filter" (closed)="close()" />
      } @else {
        <button
          #launcher
          type="button"
          class="launcher"
          aria-label="Inspect polls"
          title="Inspect polls"
          (click)="isOpen.set(true)"
        >
          <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M2 12h5l3-7 4 14 3-7h5" /></svg>
        </button>
      }
    </aside>
  `,
  // The components inside have no styles of their own, which Angular would add to the page's head.
  styleUrls: [
    './styles/base.css',
    './styles/panel.css',
    './styles/poll.css',
    './styles/details.css',
  ],
  encapsulation: ViewEncapsulation.ShadowDom,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Dock {
  protected readonly polls = injectPolls();
  protected readonly isOpen = signal(false);
  protected readonly filter = signal('');

  private readonly launcher = viewChild<ElementRef<HTMLElement>>('launcher');
  readonly #injector = inject(Injector);

  protected close(): void {
    this.isOpen.set(false);
    afterNextRender(() => this.launcher()?.nativeElement.focus(), { injector: this.#injector });
  }
}
