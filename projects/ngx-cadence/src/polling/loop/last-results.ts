import { ApiError, withAttempts } from '../../http/api-error';
import { ReceivedBody } from '../values/received-body';
import type { OptimisticUpdate } from '../values/value-view';
import { Outcome, outcomeNow, startOver } from './outcome';
import type { Reply } from './source';

/** An outcome, and the body that stands after it. */
export interface LoopResult {
  readonly outcome: Outcome;
  /** After a failure it is the last good body. */
  readonly body?: ReceivedBody;
}

/** What a loop's attempts have brought so far: how the last one ended, and the last good body. */
export class LastResults {
  #outcome: Outcome;
  #sequence = 0;
  #body: ReceivedBody | undefined;
  #isStale = false;
  #url: string | undefined;
  #mayUseCaches: boolean;

  /** It starts from what an earlier loop for the same source has left. */
  constructor({ outcome, body }: LoopResult, mayUseCaches: boolean) {
    this.#outcome = outcome;
    this.#body = body;
    this.#mayUseCaches = mayUseCaches && !body;
  }

  get outcome(): Outcome {
    return this.#outcome;
  }

  /** The sequence number of the attempt behind the outcome. */
  get sequence(): number {
    return this.#sequence;
  }

  /** The same, if that attempt failed. */
  get failedAttempt(): number | undefined {
    return this.#outcome.error && this.#sequence;
  }

  get body(): ReceivedBody | undefined {
    return this.#body;
  }

  /** The last good body, unless it is known to be stale. */
  get freshBody(): ReceivedBody | undefined {
    return this.#isStale ? undefined : this.#body;
  }

  /** The URL that last answered, after interceptors and redirects. */
  get url(): string | undefined {
    return this.#url;
  }

  /** Whether nothing has happened yet that a cached or replayed body could be older than. */
  get mayUseCaches(): boolean {
    return this.#mayUseCaches;
  }

  /** The body for subscribers. A stale one will do if an optimistic update brings it up to date. */
  bodyToShow(updates: readonly OptimisticUpdate[]): ReceivedBody | undefined {
    const body = this.#body;
    return body && (!this.#isStale || updates.some((it) => it.appliesTo(body))) ? body : undefined;
  }

  /** Records how an attempt of this tab's has ended. */
  recordOwn(result: Reply | ApiError, sequence: number, sentAt: number | undefined): void {
    if (result instanceof ApiError) {
      const failures = (this.#outcome.error?.attempts ?? 0) + 1;
      this.record(
        outcomeNow(result.retryAfter, withAttempts(result, failures), sentAt),
        undefined,
        sequence,
      );
    } else {
      const outcome = outcomeNow(result.serverWait, undefined, sentAt);
      this.#url = result.url ?? this.#url;
      this.record(
        outcome,
        result.empty ? undefined : new ReceivedBody(result, outcome.at, sequence),
        sequence,
      );
    }
  }

  /** Without a body, the last one stays. */
  record(outcome: Outcome, body: ReceivedBody | undefined, sequence: number): void {
    this.#outcome = outcome;
    this.#sequence = sequence;
    this.#url ??= outcome.error?.url;
    this.#mayUseCaches = false;
    if (body) {
      this.setBody(body);
    }
  }

  setBody(body: ReceivedBody | undefined): void {
    this.#body = body;
    this.#isStale = false;
  }

  markStale(): void {
    this.#isStale = true;
  }

  ruleOutCaches(): void {
    this.#mayUseCaches = false;
  }

  /** Forgets the failures, so that a request is due. */
  startOver(keepsServerWait: boolean): void {
    this.#outcome = startOver(keepsServerWait ? this.#outcome : undefined);
  }
}
