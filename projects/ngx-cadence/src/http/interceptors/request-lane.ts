import type { Subscription } from 'rxjs';
import { now, since, startTimer } from '../../time/timer';
import { outsideAngular } from '../zones';

const SECOND = 1000;

export interface LaneLimits {
  readonly concurrent: number;
  readonly perSecond: number;
  readonly maxQueue: number;
}

/** One request's claim to a place. */
export interface Ticket {
  /** Goes first, and may take one place more than `concurrent` and `maxQueue` give. */
  readonly urgent: boolean;
  start(): void;
}

/** The requests to one origin. It has a timer only while one of them waits. */
export class RequestLane {
  private readonly waiting: Ticket[] = [];
  private readonly running = new Set<Ticket>();
  /** When the requests of the last second began, the oldest first. */
  private readonly starts: number[] = [];
  private timer: Subscription | undefined;
  private handOver: Subscription | undefined;
  /** The lane's own clock. It never runs back, and is never behind a timer that has fired. */
  private time = 0;
  private lastRead = now();

  constructor(private readonly limits: LaneLimits) {}

  /** Starts a request or queues it. It returns false if the queue is full. */
  enter(ticket: Ticket): boolean {
    const overtaken = ticket.urgent ? this.waiting.findIndex(({ urgent }) => !urgent) : -1;
    this.waiting.splice(overtaken < 0 ? this.waiting.length : overtaken, 0, ticket);
    this.advance();
    const overflows = this.waiting.length > this.limits.maxQueue + Number(ticket.urgent);
    return !(overflows && this.waiting.includes(ticket));
  }

  /**
   * Ends a request that ran. Its caller is told when its place is free but not yet handed on, since
   * the caller may cancel those that wait, or send a token refresh that goes before them.
   */
  finish(ticket: Ticket, tell: () => void): void {
    this.running.delete(ticket);
    tell();
    this.advance();
  }

  /** Forgets a request that was refused or cancelled. */
  leave(ticket: Ticket): void {
    const index = this.waiting.indexOf(ticket);
    if (index >= 0) {
      this.waiting.splice(index, 1);
    }
    const freed = this.running.delete(ticket);
    if (!this.waiting.length) {
      this.advance();
    } else if (freed) {
      // A destroyed component cancels its requests one by one. Handing the place on at once would
      // send each waiting request just before its own turn to be cancelled.
      this.handOver ??= outsideAngular(() => startTimer(0, () => this.advance()));
    }
  }

  /** Whether a new lane would act just as this one. */
  isIdle(): boolean {
    this.readClock();
    return !this.waiting.length && !this.running.size && !this.starts.length;
  }

  private advance(): void {
    const { concurrent, perSecond } = this.limits;
    this.handOver?.unsubscribe();
    this.handOver = undefined;
    while (this.waiting.length && this.running.size < concurrent + Number(this.waiting[0].urgent)) {
      this.readClock();
      if (this.starts.length >= perSecond) {
        this.timer ??= this.advanceAt(this.starts[0] + SECOND);
        return;
      }
      const [ticket] = this.waiting.splice(0, 1);
      this.running.add(ticket);
      if (perSecond < Infinity) {
        this.starts.push(this.time);
      }
      ticket.start();
    }
    if (!this.waiting.length) {
      this.timer?.unsubscribe();
      this.timer = undefined;
    }
  }

  private advanceAt(due: number): Subscription {
    return outsideAngular(() =>
      startTimer(due - this.time, () => {
        this.timer = undefined;
        this.readClock();
        this.time = Math.max(this.time, due);
        this.advance();
      }),
    );
  }

  private readClock(): void {
    this.time += since(this.lastRead);
    this.lastRead = now();
    while (this.starts.length && this.starts[0] + SECOND <= this.time) {
      this.starts.shift();
    }
  }
}

/** An origin's lane. Idle lanes are dropped on the way, which takes no timer. */
export function laneFor(
  lanes: Map<string, RequestLane>,
  origin: string,
  limits: LaneLimits,
): RequestLane {
  for (const [other, lane] of lanes) {
    if (lane.isIdle()) {
      lanes.delete(other);
    }
  }
  const lane = lanes.get(origin) ?? new RequestLane(limits);
  lanes.set(origin, lane);
  return lane;
}
