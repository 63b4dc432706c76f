import { ApiError } from '../../http/api-error';
import { now } from '../../time/timer';
import { stamp } from '../loop/demands';
import type { PollLoop } from '../loop/poll-loop';
import type { PollMember } from '../loop/poll-member';
import type { Outcome } from '../loop/schedule';
import type { PollInfo, PollSpan, PollWaitReason } from './poll-info';
import type { PollFilter } from '../registry/poll-keys';
import type { PollRegistry } from '../registry/poll-registry';
import type { PollState } from '../poll-state';
import { shareStructure } from '../values/share-structure';

const HISTORY = 60;

/** The statuses, from that of the most active subscriber down. */
const RANK: readonly PollState<unknown>['status'][] = [
  'live',
  'retrying',
  'loading',
  'paused',
  'failed',
];

const bareErrors = /* @__PURE__ */ new WeakMap<ApiError, ApiError>();

/** Describes one loop, step by step. */
export class LoopLog {
  info!: PollInfo;
  readonly #id = stamp();
  readonly #loop: PollLoop;
  readonly #actions: Pick<PollInfo, 'refresh' | 'reset'>;
  #facts: unknown;
  #history: readonly PollSpan[] = [];
  /** The loop's attempt and outcome as the latest span began. */
  #attempt: unknown;
  #outcome: Outcome | undefined;
  #lastError: ApiError | undefined;
  /** A subscriber and its view, which only a reset replaces. */
  #witness: readonly [PollMember, unknown] | undefined;

  constructor(loop: PollLoop, registry: PollRegistry) {
    const isOwn: PollFilter = (poll) => loop.members.some((member) => member === poll);
    this.#loop = loop;
    this.#actions = {
      refresh: (): Promise<void> => registry.refresh(undefined, isOwn),
      reset: (): void =>
        registry.reset((key) => !!loop.peers && this.info.keys.includes(key), isOwn),
    };
  }

  /** Tells whether `info` has changed. */
  update(): boolean {
    const loop = this.#loop;
    const members = loop.members.filter(({ ended }) => ended !== 'done');
    const [state] = members
      .map((member) => member.state(loop.beat))
      .sort((a, b) => RANK.indexOf(a.status) - RANK.indexOf(b.status));
    const waitReason = reasonOf(loop);
    this.#record(waitReason);
    const error = bare(state.error);
    const wasReset = this.#witness?.[0].view !== this.#witness?.[1];
    this.#witness = [members[0], members[0].view];
    this.#lastError = error ?? (wasReset ? undefined : this.#lastError);

    const facts = shareStructure(this.#facts, {
      keys: [...new Set(members.flatMap(({ keys }) => keys))],
      url: members[0].source.url ?? loop.url ?? this.#lastError?.url,
      // The value may be large, and is the same object while it is equal.
      state: { ...state, value: undefined, error },
      subscribers: members.length,
      waitReason,
      sends: loop.peers?.leads ?? true,
      lastError: this.#lastError,
    });
    const { value } = state;
    const history = this.#history;
    if (
      facts === this.#facts &&
      history === this.info.history &&
      Object.is(value, this.info.state.value)
    ) {
      return false;
    }
    this.#facts = facts;
    this.info = {
      id: this.#id,
      ...facts,
      state: { ...facts.state, value },
      history,
      ...this.#actions,
    };
    return true;
  }

  #record(reason: PollWaitReason): void {
    const { attempt, outcome } = this.#loop;
    const last = this.#history.at(-1);
    if (last?.reason === reason && attempt === this.#attempt && outcome === this.#outcome) {
      return;
    }
    const from = now();
    const ended = last ? [{ ...last, to: from, ...this.#endOf(last) }] : [];
    this.#history = [...this.#history.slice(1 - HISTORY, -1), ...ended, { reason, from }];
    this.#attempt = attempt;
    this.#outcome = outcome;
  }

  #endOf({ reason }: PollSpan): Pick<PollSpan, 'outcome' | 'error'> {
    const { outcome } = this.#loop;
    if (reason !== 'reply') {
      return {};
    }
    if (outcome === this.#outcome || outcome.untried) {
      return { outcome: 'dropped' };
    }
    return outcome.error
      ? { outcome: 'failure', error: bare(outcome.error) }
      : { outcome: 'success' };
  }
}

function reasonOf({ beat: { reason, fetching, nextAt }, stopped }: PollLoop): PollWaitReason {
  if (stopped) {
    return 'failed';
  }
  if (!reason) {
    return fetching ? 'reply' : 'tab';
  }
  if (reason === 'backoff' && globalThis.navigator?.onLine === false) {
    return 'offline';
  }
  return reason === 'interval' && nextAt === undefined ? 'refresh' : reason;
}

/** An error's `cause` holds the reply's headers. The copy is kept, so that it compares as equal. */
function bare(failure: ApiError | undefined): ApiError | undefined {
  // A `poll` whose callback threw holds whatever was thrown, until it has left.
  const error = failure && ApiError.from(failure);
  if (error && !bareErrors.has(error)) {
    bareErrors.set(error, new ApiError(error.kind, error.message, { ...error, cause: undefined }));
  }
  return error && bareErrors.get(error);
}
