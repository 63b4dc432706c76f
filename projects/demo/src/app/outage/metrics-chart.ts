import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, input, linkedSignal } from '@angular/core';
import type { Metrics } from 'demo-api/metrics/model';
import { type Line, Plot } from '../ui/plot';
import { SPAN, SPAN_TICKS } from './clock';

/** Samples further apart than this are not joined, so an outage shows as a gap. */
const GAP = 4500;

/** Remembers the samples that it is given, and plots the recent ones. */
@Component({
  selector: 'demo-metrics-chart',
  imports: [DecimalPipe, Plot],
  template: `
    @let sample = latest();
    <dl class="facts">
      <div class="cpu">
        <dt>CPU</dt>
        <dd>
          @if (sample) {
            {{ sample.cpu | number: '1.0-0' }}%
            <span class="hint">of {{ sample.cores }} cores</span>
          } @else {
            –
          }
        </dd>
      </div>
      <div class="memory">
        <dt>Memory</dt>
        <dd>
          @if (sample) {
            {{ memoryPercent(sample) | number: '1.0-0' }}%
            <span class="hint">of {{ sample.memoryTotal / gibibyte | number: '1.0-0' }} GiB</span>
          } @else {
            –
          }
        </dd>
      </div>
    </dl>
    <demo-plot
      label="CPU and memory in percent, over the last 30 seconds"
      [lines]="lines()"
      [from]="now() - span"
      [to]="now()"
      [ticks]="ticks"
    />
  `,
  styles: `
    .facts {
      grid-template-columns: repeat(2, minmax(0, 11rem));
      margin-bottom: 1.25rem;
    }

    .facts dd {
      font-size: 1.6rem;
      line-height: 1.25;
    }

    .hint {
      font-weight: 450;
    }

    .cpu dt {
      color: var(--accent);
    }

    .memory dt {
      color: var(--second);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MetricsChart {
  readonly latest = input.required<Metrics | undefined>();
  readonly now = input.required<number>();

  protected readonly span = SPAN;
  protected readonly ticks = SPAN_TICKS;
  protected readonly gibibyte = 2 ** 30;
  protected readonly memoryPercent = memoryPercent;

  private readonly samples = linkedSignal<Metrics | undefined, Metrics[]>({
    source: this.latest,
    computation: (latest, previous) =>
      latest
        ? [...(previous?.value ?? []).filter(({ at }) => at > latest.at - SPAN - GAP), latest]
        : [],
  });

  protected readonly lines = computed(() =>
    unbrokenRuns(this.samples()).flatMap((run): Line[] => [
      {
        colour: 'var(--second)',
        points: run.map((sample) => [sample.at, memoryPercent(sample)]),
      },
      { colour: 'var(--accent)', points: run.map(({ at, cpu }) => [at, cpu]) },
    ]),
  );
}

function memoryPercent({ memoryUsed, memoryTotal }: Metrics): number {
  return (100 * memoryUsed) / memoryTotal;
}

function unbrokenRuns(samples: readonly Metrics[]): Metrics[][] {
  const runs: Metrics[][] = [];
  samples.forEach((sample, index) => {
    if (!index || sample.at - samples[index - 1].at > GAP) {
      runs.push([]);
    }
    runs[runs.length - 1].push(sample);
  });
  return runs;
}
