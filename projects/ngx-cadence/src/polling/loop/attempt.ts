import { Observable, Subscription } from 'rxjs';
import { ApiError, requestError } from '../../http/api-error';
import { now, since, startTimer } from '../../time/timer';
import { nextSequence } from './sequence';
import type { AttemptContext, Reply, Source } from './source';

/** One try to get a value from a source. It ends in the first reply, a failure or a timeout. */
export class Attempt {
  /** Tells whether the attempt began before or after a refresh or a mutation. */
  readonly sequence = nextSequence();
  readonly timeout: number;
  readonly #source: Source;
  readonly #onEnd: (result: Reply | ApiError) => void;
  readonly #subscription = new Subscription();
  #timer: Subscription | undefined;
  #timerStartedAt = 0;
  #timeLeft: number;
  #suspensions = 0;

  constructor(source: Source, timeout: number, onEnd: (result: Reply | ApiError) => void) {
    this.#source = source;
    this.timeout = this.#timeLeft = timeout;
    this.#onEnd = onEnd;
  }

  /** Whether `send` has been called. Until then a subscriber may still call the attempt off. */
  get isSent(): boolean {
    return !!this.#timer;
  }

  /** `cleanUp` runs when the attempt ends or is aborted. */
  send({ first, previous }: Omit<AttemptContext, 'suspendTimeout'>, cleanUp?: () => void): void {
    const context: AttemptContext = { first, previous, suspendTimeout: () => this.#suspend() };
    this.#subscription.add(cleanUp);
    this.#startTimer();
    new Observable<Reply>((subscriber) => {
      // Added first, so that a source that emits as it is subscribed is stopped at its first value.
      this.#subscription.add(subscriber);
      return this.#source.send(context).subscribe(subscriber);
    }).subscribe({
      next: (reply) => this.#end(reply),
      error: (error: unknown) => this.#end(ApiError.from(error)),
      complete: () => this.#fail('unknown', 'ended without a value'),
    });
  }

  /** Stops the request. `onEnd` is not called after this. */
  abort(): void {
    this.#subscription.unsubscribe();
    this.#timer?.unsubscribe();
  }

  #startTimer(): void {
    this.#timerStartedAt = now();
    this.#timer = startTimer(this.#timeLeft, () =>
      this.#fail('timeout', `timed out after ${this.timeout} ms`),
    );
  }

  #suspend(): () => void {
    if (this.#suspensions++ === 0) {
      this.#timer?.unsubscribe();
      this.#timeLeft = Math.max(0, this.#timeLeft - since(this.#timerStartedAt));
    }
    // A Subscription runs its teardown once, however often it is unsubscribed.
    const suspension = new Subscription(() => {
      if (--this.#suspensions === 0 && !this.#subscription.closed) {
        this.#startTimer();
      }
    });
    return () => suspension.unsubscribe();
  }

  #fail(kind: ApiError['kind'], happened: string): void {
    if (!this.#subscription.closed) {
      this.#end(requestError(kind, happened, { url: this.#source.url }));
    }
  }

  #end(result: Reply | ApiError): void {
    if (!this.#subscription.closed) {
      this.abort();
      this.#onEnd(result);
    }
  }
}
