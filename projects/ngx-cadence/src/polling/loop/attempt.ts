import { Observable, Subscription } from 'rxjs';
import { ApiError, requestError } from '../../http/api-error';
import { now, since } from '../../time/timer';
import { WakefulTimer } from '../../time/wakeful-timer';
import { nextSequence } from './sequence';
import type { AttemptContext, Reply, Source } from './source';

/** A hidden tab may hold every timer up for a minute. Only a longer sleep is surely a real one. */
const LONGEST_THROTTLING = 90_000;

/**
 * One try to get a value from a source. It ends in the first reply, a failure or a timeout. A request
 * that was lost while the page slept is no failure, and is sent again within the same attempt.
 */
export class Attempt {
  /** Tells whether the attempt began before or after a refresh or a mutation. */
  readonly sequence = nextSequence();
  readonly timeout: number;
  readonly #source: Source;
  readonly #onEnd: (result: Reply | ApiError) => void;
  readonly #lifetime = new Subscription();
  #request: Subscription | undefined;
  #previous: unknown;
  #sentAt = 0;
  #timesSent = 0;
  #timer: WakefulTimer | undefined;
  #timerStartedAt = 0;
  #timeLeft = 0;
  #suspensions = 0;

  constructor(source: Source, timeout: number, onEnd: (result: Reply | ApiError) => void) {
    this.#source = source;
    this.timeout = timeout;
    this.#onEnd = onEnd;
  }

  /** Whether `send` has been called. Until then a subscriber may still call the attempt off. */
  get isSent(): boolean {
    return this.#timesSent > 0;
  }

  /** When its latest request left. */
  get sentAt(): number {
    return this.#sentAt;
  }

  /** `cleanUp` runs when the attempt ends or is aborted. */
  send(
    { mayUseCaches, previous }: Omit<AttemptContext, 'suspendTimeout'>,
    cleanUp?: () => void,
  ): void {
    this.#previous = previous;
    this.#lifetime.add(cleanUp);
    this.#sendRequest(mayUseCaches);
  }

  /** Stops the request. `onEnd` is not called after this. */
  abort(): void {
    this.#lifetime.unsubscribe();
    this.#stopRequest();
  }

  #sendRequest(mayUseCaches: boolean): void {
    const suspendTimeout = (): (() => void) => this.#suspend();
    const context: AttemptContext = { mayUseCaches, previous: this.#previous, suspendTimeout };
    this.#sentAt = now();
    this.#timesSent++;
    this.#timeLeft = this.timeout;
    this.#startTimer();
    new Observable<Reply>((subscriber) => {
      // Stored first, so that a source that emits as it is subscribed is stopped at its first value.
      this.#request = subscriber;
      return this.#source.send(context).subscribe(subscriber);
    }).subscribe({
      next: (reply) => this.#end(reply),
      error: (error: unknown) => this.#fail(ApiError.from(error)),
      complete: () => this.#failAs('unknown', 'ended without a value'),
    });
  }

  #stopRequest(): void {
    this.#request?.unsubscribe();
    this.#timer?.stop();
  }

  #startTimer(): void {
    this.#timer?.stop();
    if (this.#suspensions === 0 && !this.#lifetime.closed) {
      this.#timerStartedAt = now();
      this.#timer = new WakefulTimer(this.#timeLeft, () =>
        this.#failAs('timeout', `timed out after ${this.timeout} ms`),
      );
    }
  }

  #suspend(): () => void {
    if (this.#suspensions++ === 0) {
      this.#timer?.stop();
      this.#timer = undefined;
      this.#timeLeft = Math.max(0, this.#timeLeft - since(this.#timerStartedAt));
    }
    // A Subscription runs its teardown once, however often it is unsubscribed.
    const suspension = new Subscription(() => {
      this.#suspensions--;
      this.#startTimer();
    });
    return () => suspension.unsubscribe();
  }

  #failAs(kind: ApiError['kind'], happened: string): void {
    if (!this.#lifetime.closed) {
      this.#fail(requestError(kind, happened, { url: this.#source.url }));
    }
  }

  #fail(error: ApiError): void {
    if (!this.#wasLostInSleep(error)) {
      this.#end(error);
      return;
    }
    this.#stopRequest();
    // Stopping the request runs the app's teardown, which may have aborted the attempt.
    if (!this.#lifetime.closed) {
      this.#sendRequest(false);
    }
  }

  #wasLostInSleep({ kind }: ApiError): boolean {
    const slept = this.#timer?.sleep?.length ?? 0;
    // A throttled tab is excused only once, or it would never report a server that hangs.
    const isExcused = slept > (this.#timesSent > 1 ? LONGEST_THROTTLING : 0);
    return isExcused && (kind === 'timeout' || kind === 'network');
  }

  #end(result: Reply | ApiError): void {
    if (!this.#lifetime.closed) {
      this.abort();
      this.#onEnd(result);
    }
  }
}
