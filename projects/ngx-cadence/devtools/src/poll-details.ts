import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { PollInfo } from 'ngx-cadence';
import { Clock } from './clock';
import { formatDuration, truncate } from './format';
import { namesOf, spanName } from './poll-labels';
import { spanTone } from './tones';
import { ValueTree } from './value-tree';
import { toValueNode } from './value-nodes';

/** The selected poll: its last error, its params, its value and its history. */
@Component({
  selector: 'cadence-poll-details',
  imports: [ValueTree],
  templateUrl: './poll-details.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PollDetails {
  readonly poll = input.required<PollInfo>();

  protected readonly truncate = truncate;
  protected readonly formatDuration = formatDuration;
  protected readonly now = inject(Clock).timeFor(this.poll);
  protected readonly title = computed(() => namesOf(this.poll()).title);
  protected readonly params = computed(() => {
    const { params } = this.poll();
    return params === undefined ? undefined : toValueNode('params', params);
  });
  // The value has a signal of its own, so that its tree is not built again when only the status changes.
  readonly #value = computed(() => this.poll().state.value);
  protected readonly root = computed(() => toValueNode('value', this.#value()));
  protected readonly spans = computed(() =>
    this.poll()
      .history.map((span) => ({
        ...span,
        name: spanName(span),
        tone: spanTone(span),
        startTime: new Date(span.from).toTimeString().slice(0, 8),
      }))
      .reverse(),
  );
}
