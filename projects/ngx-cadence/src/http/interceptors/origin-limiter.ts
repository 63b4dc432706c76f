import type { Subscription } from 'rxjs';
import { now, since, startTimer } from '../../time/timer';
import { outsideAngular } from '../zones';
import { Queue } from './queue';

const SECOND = 1000;

export interface RateLimits {
  readonly concurrent: number;
  readonly perSecond: number;
  readonly maxQueue: number;
}

/** The priorities of requests, the highest first. */
const PRIORITIES = ['tokenRefresh', 'normal', 'poll'] as const;

export type Priority = (typeof PRIORITIES)[number];

/** A request, as the limiter sees it. */
export interface LimitedRequest {
  readonly priority: Priority;
  start(): void;
}

/** Keeps the requests to one origin within the limits. It has a timer only while one of them waits. */
export class OriginLimiter {
  private readonly queues: Record<Priority, Queue<LimitedRequest>> = {
    tokenRefresh: new Queue(),
    normal: new Queue(),
    poll: new Queue(),
  };
  private readonly running = new Set<LimitedRequest>();
  /** When the requests of the last second began, the oldest first. */
  private readonly startTimes: number[] = [];
  /** Runs until `perSecond` allows the next request. */
  private rateTimer: Subscription | undefined;
  /** Runs from a cancellation until its slot goes to the next request. */
  private cancelTimer: Subscription | undefined;
  /** The limiter's own clock. It never runs back, and is never behind a timer that has fired. */
  private time = 0;
  private clockReadAt = now();

  constructor(private readonly limits: RateLimits) {}

  /** Starts a request or queues it. It returns false, and does neither, if the queue is full. */
  add(request: LimitedRequest): boolean {
    const queue = this.queues[request.priority];
    queue.add(request);
    this.startWaiting();
    // Polls that wait must not make the queue too full for the user's own requests.
    const ignored = request.priority === 'poll' ? 0 : this.queues.poll.size;
    const isFull = this.waitingCount() - ignored > this.limits.maxQueue + extraSlots(request);
    if (isFull && queue.has(request)) {
      this.remove(request);
      return false;
    }
    return true;
  }

  /**
   * Ends a request that ran. `notifyCaller` runs when its slot is free but not yet given away, since
   * the caller may cancel the requests that wait, or send a token refresh that goes before them.
   */
  finish(request: LimitedRequest, notifyCaller: () => void): void {
    this.running.delete(request);
    notifyCaller();
    this.startWaiting();
  }

  /** Forgets a request that was cancelled, whether it waits or runs. */
  remove(request: LimitedRequest): void {
    this.queues[request.priority].delete(request);
    const wasRunning = this.running.delete(request);
    if (!this.waitingCount()) {
      this.stopTimers();
    } else if (wasRunning) {
      // A destroyed component cancels its requests one by one. If the slot were given away at once,
      // each waiting request would be sent just before it is cancelled too.
      this.cancelTimer ??= outsideAngular(() => startTimer(0, () => this.startWaiting()));
    }
  }

  /** Whether a new limiter would act just as this one. */
  isIdle(): boolean {
    this.readClock();
    return !this.waitingCount() && !this.running.size && !this.startTimes.length;
  }

  /** Starts as many of the waiting requests as the limits allow. */
  private startWaiting(): void {
    const { concurrent, perSecond } = this.limits;
    this.cancelTimer?.unsubscribe();
    this.cancelTimer = undefined;
    for (let request = this.nextInLine(); request; request = this.nextInLine()) {
      if (this.running.size >= concurrent + extraSlots(request)) {
        return;
      }
      this.readClock();
      if (this.startTimes.length >= perSecond) {
        this.rateTimer ??= this.startWaitingAt(this.startTimes[0] + SECOND);
        return;
      }
      this.queues[request.priority].delete(request);
      this.running.add(request);
      if (perSecond < Infinity) {
        this.startTimes.push(this.time);
      }
      request.start();
    }
    this.stopTimers();
  }

  private startWaitingAt(due: number): Subscription {
    return outsideAngular(() =>
      startTimer(due - this.time, () => {
        this.rateTimer = undefined;
        this.readClock();
        this.time = Math.max(this.time, due);
        this.startWaiting();
      }),
    );
  }

  private stopTimers(): void {
    this.cancelTimer?.unsubscribe();
    this.cancelTimer = undefined;
    this.rateTimer?.unsubscribe();
    this.rateTimer = undefined;
  }

  private nextInLine(): LimitedRequest | undefined {
    const priority = PRIORITIES.find((candidate) => this.queues[candidate].size > 0);
    return priority && this.queues[priority].first;
  }

  private waitingCount(): number {
    return PRIORITIES.reduce((count, priority) => count + this.queues[priority].size, 0);
  }

  private readClock(): void {
    this.time += since(this.clockReadAt);
    this.clockReadAt = now();
    while (this.startTimes.length && this.startTimes[0] + SECOND <= this.time) {
      this.startTimes.shift();
    }
  }
}

/**
 * A token refresh may exceed `concurrent` and `maxQueue` by one, since the requests that fill them
 * may all be waiting for its token.
 */
function extraSlots({ priority }: LimitedRequest): number {
  return priority === 'tokenRefresh' ? 1 : 0;
}

/** Finds or makes an origin's limiter. It also drops the idle ones, so that no timer has to. */
export function limiterFor(
  limiters: Map<string, OriginLimiter>,
  origin: string,
  limits: RateLimits,
): OriginLimiter {
  for (const [otherOrigin, limiter] of limiters) {
    if (limiter.isIdle()) {
      limiters.delete(otherOrigin);
    }
  }
  const limiter = limiters.get(origin) ?? new OriginLimiter(limits);
  limiters.set(origin, limiter);
  return limiter;
}
