import { now } from '../../time/timer';
import type { Outcome } from '../loop/outcome';
import type { PollSpan, PollWaitReason } from './poll-info';
import { withoutCause } from './without-cause';

const MAX_SPANS = 60;

/** A loop's latest requests and waits. */
export class LoopHistory {
  #spans: readonly PollSpan[] = [];
  /** The loop's attempt and outcome as the latest span began. */
  #attempt: number | undefined;
  #outcome: Outcome | undefined;

  get spans(): readonly PollSpan[] {
    return this.#spans;
  }

  /** Ends the latest span and begins another, unless the loop still does the same. */
  record(reason: PollWaitReason, attempt: number | undefined, outcome: Outcome): void {
    const last = this.#spans.at(-1);
    if (last?.reason === reason && attempt === this.#attempt && outcome === this.#outcome) {
      return;
    }
    const from = now();
    const ended = last ? [{ ...last, to: from, ...this.#resultOf(last, outcome) }] : [];
    this.#spans = [...this.#spans.slice(1 - MAX_SPANS, -1), ...ended, { reason, from }];
    this.#attempt = attempt;
    this.#outcome = outcome;
  }

  #resultOf({ reason }: PollSpan, outcome: Outcome): Pick<PollSpan, 'outcome' | 'error'> {
    if (reason !== 'reply') {
      return {};
    }
    if (outcome === this.#outcome || outcome.untried) {
      return { outcome: 'dropped' };
    }
    return outcome.error
      ? { outcome: 'failure', error: withoutCause(outcome.error) }
      : { outcome: 'success' };
  }
}
