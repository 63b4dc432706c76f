interface Timer {
  readonly id: number;
  readonly callback: () => void;
  readonly period: number | undefined;
  due: number;
}

/** Takes over the page's timers, `Date.now` and `Math.random` for good, so that a run repeats. */
export class FakeClock {
  /** The ms since the clock was made. */
  now = 0;
  readonly #timers = new Map<number, Timer>();
  readonly #byDue = new Map<number, Set<Timer>>();
  readonly #channel = new MessageChannel();
  #lastId = 0;

  constructor() {
    const epoch = Date.UTC(2026, 0);
    Date.now = (): number => epoch + this.now;
    Math.random = seededRandom(1);
    Object.assign(window, {
      setTimeout: (callback: () => void, wait = 0) => this.#start(callback, wait, undefined),
      setInterval: (callback: () => void, wait = 0) => this.#start(callback, wait, wait),
      clearTimeout: (id: number) => this.#clear(id),
      clearInterval: (id: number) => this.#clear(id),
    });
  }

  /** Runs the timers of each ms, and lets their promises settle before the next. */
  async advance(duration: number): Promise<void> {
    const end = this.now + duration;
    await this.#settle();
    for (;;) {
      const due = this.#byDue.get(this.now);
      if (due?.size) {
        due.forEach((timer) => this.#fire(timer));
        await this.#settle();
      } else if (this.now < end) {
        this.#byDue.delete(this.now++);
      } else {
        return;
      }
    }
  }

  #start(callback: () => void, wait: number, period: number | undefined): number {
    const timer: Timer = { id: ++this.#lastId, callback, period, due: 0 };
    this.#queue(timer, Math.max(0, Math.trunc(wait)));
    return timer.id;
  }

  #queue(timer: Timer, wait: number): void {
    timer.due = this.now + wait;
    this.#timers.set(timer.id, timer);
    this.#byDue.set(timer.due, (this.#byDue.get(timer.due) ?? new Set<Timer>()).add(timer));
  }

  #clear(id: number): void {
    const timer = this.#timers.get(id);
    if (timer) {
      this.#timers.delete(id);
      const due = this.#byDue.get(timer.due);
      due?.delete(timer);
      // An empty set left for each cancelled timeout would count as the contender's heap.
      if (!due?.size) {
        this.#byDue.delete(timer.due);
      }
    }
  }

  #fire(timer: Timer): void {
    this.#clear(timer.id);
    if (timer.period !== undefined) {
      this.#queue(timer, Math.max(1, Math.trunc(timer.period)));
    }
    timer.callback();
  }

  /** A message is a real task, so it arrives after every pending promise callback. */
  #settle(): Promise<unknown> {
    return new Promise((resolve) => {
      this.#channel.port1.onmessage = resolve;
      this.#channel.port2.postMessage(0);
    });
  }
}

/** A 32-bit linear congruential generator. */
function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}
