import type { ApiError } from '../../http/api-error';

/** A body from a reply or a push stream, before any subscriber's `parse`. */
export class ReceivedBody {
  /** When it came. */
  readonly at: number;
  /** The sequence number of its request, which tells whether that began before a mutation ended. */
  readonly sequence: number;
  /** Whether it is a job's last. */
  readonly last: boolean | undefined;
  /** With `last`: the failure of the job, should `until` not hold for this body. */
  readonly errorUnlessDone: ApiError | undefined;
  #body: unknown;

  constructor(
    reply: { readonly body: unknown; readonly last?: boolean; readonly errorUnlessDone?: ApiError },
    at: number,
    sequence: number,
  ) {
    this.#body = reply.body;
    this.at = at;
    this.sequence = sequence;
    this.last = reply.last;
    this.errorUnlessDone = reply.errorUnlessDone;
  }

  get body(): unknown {
    return this.#body;
  }

  /** Swaps the body for an equal value that a subscriber holds anyway, so that it is held once. */
  replaceWithEqual(value: unknown): void {
    this.#body = value;
  }
}
