import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { PollSpan } from 'ngx-cadence';
import { formatWholeSeconds } from './format';
import { spanTone, Tone } from './tones';

// These two are in the units of the `viewBox`.
const WIDTH = 300;
const NARROWEST_REQUEST = 2;

/** The strip covers at least this many ms. Otherwise a new poll's first request would fill it. */
const SHORTEST_RANGE = 20_000;

/** A request is a tall bar, the usual interval a thin line, and any other wait a low bar. */
function barHeight(reason: PollSpan['reason']): number {
  if (reason === 'reply') {
    return 20;
  }
  return reason === 'interval' ? 1 : 6;
}

/** Returns one SVG path for each tone, so that a long history adds no elements to the page. */
function draw(history: readonly PollSpan[], now: number, range: number): [Tone, string][] {
  const x = (time: number): number => Math.min(WIDTH, WIDTH * (1 - (now - time) / range));
  const paths = new Map<Tone, string>();
  for (const span of history) {
    const { reason, from, to = now } = span;
    const isRequest = reason === 'reply';
    const width = Math.max(x(to) - x(from), isRequest ? NARROWEST_REQUEST : 0);
    const left = Math.min(x(from), WIDTH - width);
    const height = barHeight(reason);
    const bar = `M${left.toFixed(1)} ${10 - height / 2}v${height}h${width.toFixed(1)}v-${height}z`;
    const tone = spanTone(span);
    paths.set(tone, (paths.get(tone) ?? '') + bar);
  }
  return [...paths];
}

/** A poll's requests and waits as a strip that ends now. */
@Component({
  selector: 'cadence-timeline',
  template: `
    <svg viewBox="0 0 300 20" preserveAspectRatio="none" role="img" [attr.aria-label]="label()">
      @for (path of paths(); track path[0]) {
        <path [attr.data-tone]="path[0]" [attr.d]="path[1]" />
      }
    </svg>
    <span aria-hidden="true">{{ rangeText() }} ago</span>
    <span aria-hidden="true">now</span>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Timeline {
  readonly history = input.required<readonly PollSpan[]>();
  readonly now = input.required<number>();

  readonly #range = computed(() => Math.max(SHORTEST_RANGE, this.now() - this.history()[0].from));
  protected readonly rangeText = computed(() => formatWholeSeconds(this.#range()));
  protected readonly paths = computed(() => draw(this.history(), this.now(), this.#range()));
  protected readonly label = computed(() => {
    const countOf = (wanted: PollSpan['outcome']): number =>
      this.history().filter(({ outcome }) => outcome === wanted).length;
    return `Recent requests: ${countOf('success')} succeeded, ${countOf('failure')} failed`;
  });
}
