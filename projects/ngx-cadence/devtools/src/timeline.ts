import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { PollSpan } from 'ngx-cadence';
import { seconds, Tone } from './words';

/** In the units of the `viewBox`. */
const WIDTH = 300;
const NARROWEST_REQUEST = 2;

/** A young poll fills a part of this many ms, so that its first request is no wide bar. */
const SHORTEST_RANGE = 20_000;

export function toneOf({ reason, outcome }: PollSpan): Tone {
  if (reason === 'reply') {
    return outcome
      ? ({ success: 'good', failure: 'bad', dropped: 'rest' } as const)[outcome]
      : 'busy';
  }
  if (reason === 'backoff' || reason === 'offline' || reason === 'server') {
    return 'warn';
  }
  return reason === 'failed' ? 'bad' : 'rest';
}

/** One path for each tone, however many spans there are. A request is tall, and a wait is flat. */
function draw(history: readonly PollSpan[], now: number, range: number): [Tone, string][] {
  const x = (time: number): number => Math.min(WIDTH, WIDTH * (1 - (now - time) / range));
  const paths = new Map<Tone, string>();
  for (const span of history) {
    const { reason, from, to = now } = span;
    const isRequest = reason === 'reply';
    const width = Math.max(x(to) - x(from), isRequest ? NARROWEST_REQUEST : 0);
    const left = Math.min(x(from), WIDTH - width);
    const height = isRequest ? 20 : reason === 'interval' ? 1 : 6;
    const bar = `M${left.toFixed(1)} ${10 - height / 2}v${height}h${width.toFixed(1)}v-${height}z`;
    const tone = toneOf(span);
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
    <span aria-hidden="true">{{ length() }} ago</span>
    <span aria-hidden="true">now</span>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Timeline {
  readonly history = input.required<readonly PollSpan[]>();
  readonly now = input.required<number>();

  readonly #range = computed(() => Math.max(SHORTEST_RANGE, this.now() - this.history()[0].from));
  protected readonly length = computed(() => seconds(this.#range()));
  protected readonly paths = computed(() => draw(this.history(), this.now(), this.#range()));
  protected readonly label = computed(() => {
    const ended = (how: PollSpan['outcome']): number =>
      this.history().filter(({ outcome }) => outcome === how).length;
    return `Recent requests: ${ended('success')} succeeded, ${ended('failure')} failed`;
  });
}
