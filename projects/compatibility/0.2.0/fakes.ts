// Fakes as users write them for their specs. A new required member would break each.
import { ElementRef, signal } from '@angular/core';
import {
  ApiError,
  ApiPolling,
  ApiPollingDefaults,
  ForcePress,
  ForcePressDirective,
  ForcePressOptions,
  LongPressDirective,
  PollInfo,
  PollKeys,
  PollOptions,
  PollRef,
  PollRequest,
  PollSource,
  PollSpan,
  PollState,
  PressEnd,
  PressInfo,
  PressStep,
  Result,
  RetryOptions,
  toResource,
} from 'ngx-cadence';
import { PressHandle, PressModifiers, StartPressOptions } from 'ngx-cadence/testing';
import { NEVER, Observable, of } from 'rxjs';
import { given, Order } from '../support';

const order: Order = { id: 1, paid: false };

export const error: ApiError = {
  name: 'ApiError',
  message: 'Not found.',
  kind: 'http',
  status: 404,
  url: '/order',
  attempts: 1,
  retryAfter: undefined,
  retryable: false,
};

export class NotFoundError extends ApiError {
  override readonly status = 404;

  constructor(readonly orderId: number) {
    super('http', 'Not found.', { url: `/orders/${orderId}` });
  }

  static override from(cause: unknown): ApiError {
    return ApiError.from(cause);
  }
}

export const results: Result<Order>[] = [
  { ok: true, value: order },
  { ok: false, error: new NotFoundError(1) },
];

export const state: PollState<Order> = {
  status: 'live',
  value: order,
  error: undefined,
  failures: 0,
  fetching: false,
  updatedAt: 0,
  nextAt: undefined,
};

export const ref: PollRef<Order> = {
  status: signal('live'),
  value: signal(order),
  error: signal(undefined),
  failures: signal(0),
  fetching: signal(false),
  updatedAt: signal(0),
  nextAt: signal(undefined),
  refresh: () => Promise.resolve(),
};
toResource(ref);

export class FakePollRef<T> implements PollRef<T> {
  readonly status = signal<PollState<T>['status']>('loading');
  readonly value = signal<T | undefined>(undefined);
  readonly error = signal<ApiError | undefined>(undefined);
  readonly failures = signal(0);
  readonly fetching = signal(true);
  readonly updatedAt = signal<number | undefined>(undefined);
  readonly nextAt = signal<number | undefined>(undefined);
  readonly refresh = given<() => Promise<void>>();
}

export const spans: PollSpan[] = [
  { reason: 'interval', from: 0 },
  { reason: 'reply', from: 0, to: 1, outcome: 'failure', error },
];

export const info: PollInfo = {
  id: 1,
  keys: ['order'],
  url: undefined,
  state,
  subscribers: 1,
  waitReason: 'interval',
  sends: true,
  lastError: undefined,
  history: spans,
  refresh: () => Promise.resolve(),
  reset: () => undefined,
};

export const pollOnly: Pick<ApiPolling, 'poll'> = { poll: () => NEVER };
export const actionsOnly: Pick<ApiPolling, 'refresh' | 'mutate' | 'reset'> = {
  refresh: () => Promise.resolve(),
  mutate: (_keys, change) => change,
  reset: () => undefined,
};

/** It has every public method, with the released signatures written out. */
export class FakeApiPolling implements Pick<ApiPolling, keyof ApiPolling> {
  readonly poll = given<<T>(source: PollSource<T>, options?: PollOptions<T>) => Observable<T>>();
  readonly watch =
    given<<T>(source: PollSource<T>, options?: PollOptions<T>) => Observable<PollState<T>>>();
  readonly operation = given<<T>(start: PollRequest, options?: PollOptions<T>) => Observable<T>>();
  readonly refresh = given<(keys?: PollKeys) => Promise<void>>();
  readonly reset = given<(keys?: PollKeys) => void>();
  readonly mutate =
    given<
      <R, T>(
        keys: PollKeys,
        change: Observable<R>,
        options?: { optimistic?: (body: T) => T },
      ) => Observable<R>
    >();
}

export class SlowApiPolling extends ApiPolling {
  override poll<T>(source: PollSource<T>, options?: PollOptions<T>): Observable<T> {
    return super.poll(source, { ...options, interval: 60_000 });
  }
}

export const press: PressInfo = {
  elapsed: 0,
  input: 'mouse',
  clientX: 0,
  clientY: 0,
  shiftKey: false,
  altKey: false,
  ctrlKey: false,
  metaKey: false,
};
export const step: PressStep = { ...press, index: 0, factor: 1 };
export const end: PressEnd = { reason: 'release', steps: 1 };

export const forcePress: Pick<ForcePress, keyof ForcePress> = {
  steps:
    given<
      (
        element: ElementRef<HTMLElement> | HTMLElement,
        options?: ForcePressOptions,
      ) => Observable<PressStep>
    >(),
  holds: () => of(of(step)),
};
export const repeat: Pick<ForcePressDirective, 'pressed'> = { pressed: signal(true) };
export const longPress: Pick<LongPressDirective, 'progress'> = { progress: signal(0.5) };

export const handle: PressHandle = {
  release: () => undefined,
  cancel: () => undefined,
  setModifiers: () => undefined,
};

// No option is required, and a request needs only its URL.
export const request: PollRequest = { url: '/order' };
export const noOptions: [
  PollOptions<Order>,
  ApiPollingDefaults,
  RetryOptions,
  ForcePressOptions,
  StartPressOptions,
  PressModifiers,
] = [{}, {}, {}, {}, {}, {}];

export const spiedToResource: typeof toResource = (poll) => toResource(poll);
