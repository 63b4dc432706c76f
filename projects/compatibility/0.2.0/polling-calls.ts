// Calls of the polling API, and exactly what each infers.
import { HttpClient, HttpContext, HttpHeaders, HttpParams } from '@angular/common/http';
import {
  inject,
  Injector,
  ModuleWithProviders,
  Provider,
  Resource,
  Signal,
  signal,
} from '@angular/core';
import {
  ApiError,
  ApiPolling,
  ApiPollingDefaults,
  ApiPollingModule,
  injectPoll,
  injectPolls,
  PollInfo,
  PollOptions,
  PollRef,
  PollRequest,
  PollSource,
  PollState,
  provideApiPolling,
  toResource,
} from 'ngx-cadence';
import { Observable, of } from 'rxjs';
import { given, Order, typeOf } from '../support';

const polling = inject(ApiPolling);
const order$ = inject(HttpClient).get<Order>('/order');
const parseOrder = given<(body: unknown) => Order>();

const everyOption: PollOptions<Order> = {
  interval: (order, { unchanged }) => (order.paid ? 5000 : 1000 * unchanged),
  refreshOn: of('focus'),
  keepFor: 60_000,
  trackBy: (row) => row.code,
  timeout: 10_000,
  retry: { count: 3, delay: 500, maxDelay: 8000, jitter: false, when: (error) => error.retryable },
  whenHidden: 'continue',
  paused: signal(false),
  until: (order) => order.paid,
  deadline: 120_000,
  parse: parseOrder,
  equal: (a, b) => a.id === b.id,
  onError: (error) => console.error(error.kind),
  key: 'order',
  acrossTabs: true,
  push: order$,
};

const everyRequestField: PollRequest = {
  url: '/search',
  method: 'POST',
  body: { text: 'tea' },
  params: { page: 1, open: true, tags: ['a', 2, false] },
  headers: { Accept: ['application/json'], 'X-App': 'shop' },
  context: new HttpContext(),
  responseType: 'json',
  withCredentials: true,
  credentials: 'include',
  cache: 'no-store',
  transferCache: { includeHeaders: ['ETag'] },
  timeout: 1000,
  keepalive: true,
  priority: 'low',
  mode: 'cors',
  redirect: 'follow',
  referrer: '',
  referrerPolicy: 'no-referrer',
  integrity: 'sha256-0',
  reportProgress: false,
  reportDownloadProgress: false,
  reportUploadProgress: false,
};

// poll, watch and operation
typeOf(polling.poll('/order')).is<Observable<unknown>>(true);
typeOf(polling.poll<Order>('/order')).is<Observable<Order>>(true);
typeOf(polling.poll(everyRequestField, everyOption)).is<Observable<Order>>(true);
typeOf(polling.poll('/order', { parse: parseOrder })).is<Observable<Order>>(true);
typeOf(polling.poll(order$, { interval: of(1000), paused: of(true) })).is<Observable<Order>>(true);
typeOf(polling.poll(() => order$, { whenHidden: 60_000 })).is<Observable<Order>>(true);
typeOf(polling.poll(({ signal }) => fetch('/order', { signal }))).is<Observable<Response>>(true);
typeOf(polling.watch(order$, { interval: 1000 })).is<Observable<PollState<Order>>>(true);
typeOf(polling.watch<Order>('/order', everyOption)).is<Observable<PollState<Order>>>(true);
typeOf(polling.operation<Order>({ url: '/jobs' })).is<Observable<Order>>(true);
typeOf(polling.operation(everyRequestField, everyOption)).is<Observable<Order>>(true);
polling.poll({
  url: '/a',
  params: new HttpParams(),
  headers: new HttpHeaders(),
  transferCache: false,
});

// What callbacks are given
polling.poll<Order[]>((context, previous) => {
  typeOf(context.signal).is<AbortSignal>(true);
  typeOf(previous).is<Order[] | undefined>(true);
  return of(previous ?? []);
});
polling.poll(order$, {
  until: (order) => {
    typeOf(order).is<Order>(true);
    return order.paid;
  },
  onError: (error) => typeOf(error).is<ApiError>(true),
});

// refresh, mutate and reset
typeOf(polling.refresh()).is<Promise<void>>(true);
void polling.refresh('order');
void polling.refresh((key) => key.startsWith('/orders'));
typeOf(polling.mutate('order', order$)).is<Observable<Order>>(true);
typeOf(polling.mutate('orders', of(1), { optimistic: (orders: Order[]) => orders.slice(1) })).is<
  Observable<number>
>(true);
polling.mutate<Order, Order[]>((key) => key === 'orders', order$, {
  optimistic: (orders) => orders.filter(({ paid }) => paid),
});
polling.reset();
polling.reset('order');
polling.reset((key) => key !== 'settings');

// injectPoll
const ref = injectPoll(() => order$);
typeOf(ref).is<PollRef<Order>>(true);
typeOf(ref.value).is<Signal<Order | undefined>>(true);
typeOf(injectPoll(() => '/order')).is<PollRef<unknown>>(true);
typeOf(injectPoll(() => '/order', { parse: parseOrder })).is<PollRef<Order>>(true);
typeOf(injectPoll(() => (given<boolean>() ? order$ : undefined))).is<PollRef<Order>>(true);
typeOf(injectPoll(() => () => given<Promise<Order>>())).is<PollRef<Order>>(true);
typeOf(injectPoll(() => order$, { until: (order) => order.paid })).is<PollRef<Order>>(true);
typeOf(injectPoll(() => everyRequestField, everyOption)).is<PollRef<Order>>(true);
typeOf(
  injectPoll<Order>(() => '/order', {
    key: () => 'order',
    keepPrevious: true,
    injector: inject(Injector),
  }),
).is<PollRef<Order>>(true);
typeOf(toResource(ref)).is<Resource<Order | undefined>>(true);
typeOf(injectPolls()).is<Signal<readonly PollInfo[]>>(true);

// An app's own wrappers. `Parameters` and `ReturnType` see only a function's last overload.
export function injectOrder(...args: Parameters<typeof injectPoll<Order>>) {
  return injectPoll(...args);
}
export function pollSlowly<T>(source: PollSource<T>, options: PollOptions<T>): PollRef<T> {
  return injectPoll(() => source, { ...options, interval: 60_000 });
}
typeOf(injectOrder(() => '/order', { keepPrevious: true })).is<PollRef<Order>>(true);
typeOf(given<ReturnType<typeof injectPoll>>()).is<PollRef<unknown>>(true);
typeOf(given<ReturnType<typeof injectPoll<Order>>>()).is<PollRef<Order>>(true);
typeOf(given<Parameters<typeof injectPoll>[0]>()).is<() => PollSource<unknown> | undefined>(true);
typeOf(given<Parameters<ApiPolling['poll']>[0]>()).is<PollSource<unknown>>(true);
typeOf(given<Parameters<ApiPolling['watch']>[1]>()).is<PollOptions<unknown> | undefined>(true);
typeOf(given<ReturnType<ApiPolling['poll']>>()).is<Observable<unknown>>(true);
typeOf(given<ReturnType<ApiPolling['watch']>>()).is<Observable<PollState<unknown>>>(true);
typeOf(given<ReturnType<typeof toResource<Order>>>()).is<Resource<Order | undefined>>(true);

// Defaults
const defaults: ApiPollingDefaults = {
  interval: 1000,
  keepFor: 1000,
  onError: (error) => console.error(error.message),
  retry: { count: 1 },
  timeout: 1000,
  whenHidden: 'pause',
};
typeOf(provideApiPolling(defaults)).is<Provider[]>(true);
typeOf(ApiPollingModule.forRoot(defaults)).is<ModuleWithProviders<ApiPollingModule>>(true);
ApiPollingModule.forRoot();
