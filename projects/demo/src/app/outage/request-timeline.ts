import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { injectNow, SPAN, SPAN_TICKS } from './clock';
import { type LoggedRequest, RequestLog } from './request-log';

interface Lane {
  readonly name: string;
  readonly summary: string;
  /** `right` and `width` are in percent of the lane. */
  readonly bars: readonly { outcome: string; right: number; width: number }[];
}

/** A bar for each recent request, in a lane for each poller. */
@Component({
  selector: 'demo-request-timeline',
  templateUrl: './request-timeline.html',
  styleUrl: './request-timeline.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RequestTimeline {
  private readonly log = inject(RequestLog);
  private readonly now = injectNow();

  protected readonly ticks = SPAN_TICKS;
  protected readonly outcomes = ['answered', 'failed', 'abandoned', 'waiting'];

  protected readonly lanes = computed(() => [
    this.lane('ApiPolling', true),
    this.lane('timer + exhaustMap + catchError', false),
  ]);

  private lane(name: string, isPoll: boolean): Lane {
    const now = this.now();
    const requests = this.log
      .requests()
      .filter((request) => request.isPoll === isPoll && (request.end ?? now) > now - SPAN);
    const count = (outcome: LoggedRequest['outcome']): string =>
      `${requests.filter((request) => request.outcome === outcome).length} ${outcome}`;
    return {
      name,
      summary: `${count('answered')}, ${count('failed')}, ${count('abandoned')}`,
      bars: requests.map(({ start, end = now, outcome }) => ({
        outcome,
        right: (100 * (now - end)) / SPAN,
        width: (100 * (end - start)) / SPAN,
      })),
    };
  }
}
