import type { ApiError } from '../../http/api-error';
import type { StepResult } from '../loop/loop-driver';
import type { PollSubscriber } from '../loop/poll-subscriber';
import { nextSequence } from '../loop/sequence';
import type { PollState, PollStatus } from '../poll-state';
import type { PollRegistry } from '../registry/poll-registry';
import type { RunningLoop } from '../registry/running-loop';
import { shareStructure } from '../values/share-structure';
import { LoopHistory } from './loop-history';
import type { PollInfo, PollWaitReason } from './poll-info';
import { withoutCause } from './without-cause';

/** The statuses, from that of the most active subscriber down. */
const BY_ACTIVITY: readonly PollStatus[] = ['live', 'retrying', 'loading', 'paused', 'failed'];

/** Follows one loop step by step, and describes it on request. */
export class LoopLog {
  readonly #id = nextSequence();
  readonly #running: RunningLoop;
  readonly #actions: Pick<PollInfo, 'refresh' | 'reset'>;
  readonly #history = new LoopHistory();
  #waitReason: PollWaitReason = 'reply';
  #lastError: ApiError | undefined;
  #info: PollInfo | undefined;
  /** The small parts of `#info`, which are compared by content. */
  #facts: unknown;
  #hasStepped = false;

  constructor(running: RunningLoop, registry: PollRegistry) {
    this.#running = running;
    this.#actions = {
      refresh: (): Promise<void> => registry.refreshLoops([running], () => false),
      reset: (): void => registry.resets.resetLoop(running),
    };
  }

  recordStep(notified: readonly PollSubscriber[]): void {
    const { loop } = this.#running;
    const { outcome, isStopped, attempt } = loop.summarize();
    this.#waitReason = isStopped ? 'failed' : waitReasonOf(loop.status);
    this.#history.record(this.#waitReason, attempt?.sequence, outcome);
    const state = mostActiveState(notified.filter(isListed), loop.status);
    this.#lastError = withoutCause(state?.error) ?? this.#lastError;
    this.#hasStepped = true;
  }

  clearLastError(): void {
    this.#lastError = undefined;
  }

  /** It returns the same object for as long as nothing in it has changed. */
  describe(): PollInfo | undefined {
    if (this.#hasStepped) {
      this.#hasStepped = false;
      this.#info = this.#describeAnew();
    }
    return this.#info;
  }

  #describeAnew(): PollInfo | undefined {
    const { loop } = this.#running;
    const subscribers = loop.subscribers.filter(isListed);
    const state = mostActiveState(subscribers, loop.status);
    if (!state) {
      return undefined;
    }
    const { url, params } = subscribers[0].definition.source;
    const facts = shareStructure(this.#facts, {
      keys: [...new Set(subscribers.flatMap(({ definition }) => definition.keys))],
      ...(params !== undefined && { params }),
      url: url ?? loop.url ?? this.#lastError?.url,
      // The value may be large, and is the same object while it is equal.
      state: { ...state, value: undefined, error: withoutCause(state.error) },
      subscribers: subscribers.length,
      waitReason: this.#waitReason,
      sends: loop.status.isLeader,
      lastError: this.#lastError,
    });
    const { value } = state;
    const history = this.#history.spans;
    const old = this.#info;
    if (facts === this.#facts && history === old?.history && Object.is(value, old.state.value)) {
      return old;
    }
    this.#facts = facts;
    return { id: this.#id, ...facts, state: { ...facts.state, value }, history, ...this.#actions };
  }
}

function isListed({ ended }: PollSubscriber): boolean {
  return ended !== 'done';
}

function mostActiveState(
  subscribers: readonly PollSubscriber[],
  status: StepResult,
): PollState<unknown> | undefined {
  return subscribers
    .map((subscriber) => subscriber.state(status))
    .sort((a, b) => BY_ACTIVITY.indexOf(a.status) - BY_ACTIVITY.indexOf(b.status))[0];
}

function waitReasonOf({ reason, fetching, nextAt }: StepResult): PollWaitReason {
  switch (reason) {
    case undefined:
      // A request is due. If none is under way, it is another tab's to send.
      return fetching ? 'reply' : 'tab';
    case 'mutation':
      return 'save';
    case 'backoff':
      return globalThis.navigator?.onLine === false ? 'offline' : reason;
    case 'interval':
      return nextAt === undefined ? 'refresh' : reason;
    default:
      return reason;
  }
}
