import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { PollInfo } from 'ngx-cadence';
import { Clock } from './clock';
import { toneOf } from './timeline';
import { ValueTree } from './value-tree';
import { nodeOf } from './value-nodes';
import { clip, duration, namesOf, spanName } from './words';

/** The selected poll: its last error, its value and its history. */
@Component({
  selector: 'cadence-poll-details',
  imports: [ValueTree],
  templateUrl: './poll-details.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PollDetails {
  readonly poll = input.required<PollInfo>();

  protected readonly clip = clip;
  protected readonly duration = duration;
  protected readonly now = inject(Clock).timeFor(this.poll);
  protected readonly title = computed(() => namesOf(this.poll()).title);
  // Apart, so that a large value is looked at only when it is another.
  readonly #value = computed(() => this.poll().state.value);
  protected readonly root = computed(() => nodeOf('value', this.#value()));
  protected readonly spans = computed(() =>
    this.poll()
      .history.map((span) => ({
        ...span,
        name: spanName(span),
        tone: toneOf(span),
        began: new Date(span.from).toTimeString().slice(0, 8),
      }))
      .reverse(),
  );
}
