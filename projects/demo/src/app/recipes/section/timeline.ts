import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';

/** One request, in ms since it was asked for. One that never went out has no `sent`. */
export interface Span {
  readonly name: string;
  readonly ok: boolean;
  readonly sent: number | undefined;
  readonly ended: number;
}

/** A bar for each request: how long it waited, and how long it was on the network. */
@Component({
  selector: 'demo-timeline',
  imports: [DecimalPipe],
  template: `
    @if (spans().length) {
      <ol aria-label="Timeline">
        @for (span of spans(); track $index) {
          @let sent = span.sent ?? span.ended;
          <li>
            <span>{{ span.name }}</span>
            <span class="track">
              <span class="waiting" [style.width.%]="sent * scale()"></span>
              <span class="network" [style.width.%]="(span.ended - sent) * scale()"></span>
            </span>
            <span class="outcome">
              @if (!span.ok) {
                failed
              } @else if (span.sent === undefined) {
                from cache
              } @else {
                at {{ span.sent | number: '1.0-0' }} ms
              }
            </span>
          </li>
        }
      </ol>
      <p class="hint">A thin line is a wait; a bar is time on the network.</p>
    }
  `,
  styles: `
    ol {
      margin-bottom: 0.75rem;
      padding: 0;
      font-size: var(--small);
    }
    li {
      display: grid;
      grid-template-columns: 4.5rem 1fr 5rem;
      gap: 0.25rem;
      padding-block: 0.15rem;
    }
    .track {
      display: flex;
      align-items: center;
    }
    .waiting {
      border-top: 2px solid var(--line-strong);
    }
    .network {
      height: 0.7rem;
      border-radius: 0.2rem;
      background: var(--accent);
    }
    .outcome {
      color: var(--muted);
      font-variant-numeric: tabular-nums;
      text-align: end;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Timeline {
  readonly spans = input.required<readonly Span[]>();

  /** Percent of the width for each ms. */
  protected readonly scale = computed(
    () => 100 / Math.max(1600, ...this.spans().map(({ ended }) => ended)),
  );
}
