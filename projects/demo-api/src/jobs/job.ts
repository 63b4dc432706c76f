import { setImmediate as nextTurn, setTimeout as rest } from 'node:timers/promises';
import type { JobOrder, JobStatus } from './model';

const SLICE = 1_000_000;
/** Between slices, so that the server goes on answering and the work is slow enough to watch. */
const REST = 20;
/** A job that nobody has asked about for this long gives up. */
const PATIENCE = 15_000;

/** Counts primes in the background, a slice at a time. */
export class Job {
  private state: JobStatus = { status: 'running', progress: 0, primes: 0 };
  private askedAt = performance.now();
  readonly ended: Promise<void>;

  constructor(
    order: JobOrder,
    private readonly shutdown: AbortSignal,
  ) {
    this.ended = this.work(order).then(
      () => void (this.state = { ...this.state, status: 'succeeded' }),
      (error: Error) =>
        void (this.state = { ...this.state, status: 'failed', error: error.message }),
    );
  }

  ask(): JobStatus {
    this.askedAt = performance.now();
    return this.state;
  }

  private async work({ below, quota = Infinity }: JobOrder): Promise<void> {
    for (let from = 2; from < below; from += SLICE) {
      await rest(REST, undefined, { signal: this.shutdown });
      // Node runs timers for as long as one is due, so several jobs would keep requests waiting.
      await nextTurn();
      const to = Math.min(from + SLICE, below);
      const primes = this.state.primes + countPrimes(from, to);
      this.state = { status: 'running', progress: to / below, primes };
      if (primes > quota) {
        throw new Error(`The job went over its quota of ${quota.toLocaleString('en')} primes.`);
      }
      if (performance.now() - this.askedAt > PATIENCE) {
        throw new Error('The job gave up, since nobody was asking for it.');
      }
    }
  }
}

/** Sieves the numbers from `from`, which is 2 or more, up to but without `to`. */
function countPrimes(from: number, to: number): number {
  const composite = new Uint8Array(to - from);
  let primes = composite.length;
  for (let factor = 2; factor * factor < to; factor += factor === 2 ? 1 : 2) {
    const first = Math.max(factor, Math.ceil(from / factor)) * factor;
    for (let index = first - from; index < composite.length; index += factor) {
      primes -= 1 - composite[index];
      composite[index] = 1;
    }
  }
  return primes;
}
