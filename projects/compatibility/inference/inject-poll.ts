// What `injectPoll` infers for a loader and a default value.
import { Resource, Signal, signal } from '@angular/core';
import { ApiError, injectPoll, PollRef, PollState, PollStatus, toResource } from 'ngx-cadence';
import { HttpErrorResponse } from '@angular/common/http';
import { Observable } from 'rxjs';
import { given, Order, typeOf } from '../support';

const api = given<{
  order(id: number, signal?: AbortSignal): Observable<Order>;
  orders(): Promise<Order[]>;
}>();
const id = signal<number | undefined>(1);

const order = injectPoll({
  params: () => id(),
  loader: ({ params, abortSignal }) => {
    typeOf(params).is<number>(true);
    return api.order(params, abortSignal);
  },
  until: (value) => {
    typeOf(value).is<Order>(true);
    return value.paid;
  },
  interval: (value) => {
    typeOf(value).is<Order>(true);
    return 1000;
  },
  paused: () => id() === 0,
});
typeOf(order).is<PollRef<Order>>(true);
typeOf(toResource(order)).is<Resource<Order | undefined>>(true);

const byObject = injectPoll({
  params: () => (id() ? { id: 1 } : undefined),
  loader: ({ params }) => api.order(params.id),
});
typeOf(byObject).is<PollRef<Order>>(true);

const appended = injectPoll({
  loader: async (_, previous: Order[] | undefined) => [
    ...(previous ?? []),
    ...(await api.orders()),
  ],
});
typeOf(appended).is<PollRef<Order[]>>(true);

const orders = injectPoll({ loader: () => api.orders(), defaultValue: [] });
typeOf(orders.value).is<Signal<Order[]>>(true);
typeOf(toResource(orders)).is<Resource<Order[]>>(true);
export const asPlainRef: PollRef<Order[]> = orders;

typeOf(injectPoll<Order[]>(() => '/orders', { defaultValue: [] }).value).is<Signal<Order[]>>(true);
typeOf(injectPoll(() => api.orders, { defaultValue: [] }).value).is<Signal<Order[]>>(true);
typeOf(injectPoll(() => '/count', { defaultValue: 0 }).value).is<Signal<number>>(true);

const maybe = injectPoll({ loader: api.orders, defaultValue: given<Order[] | undefined>() });
typeOf(maybe.value).is<Signal<Order[] | undefined>>(true);

// @ts-expect-error The default is no list of orders.
injectPoll({ loader: () => api.orders(), defaultValue: 'none' });
// @ts-expect-error The loader takes a number.
injectPoll({ params: () => 'one', loader: ({ params }) => api.order(params) });

typeOf(given<PollStatus>()).is<PollState<unknown>['status']>(true);
typeOf(given<ApiError>().response).is<HttpErrorResponse | undefined>(true);
