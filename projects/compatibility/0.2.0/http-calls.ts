// Calls of the HTTP helpers, and exactly what each infers.
import { HttpClient, HttpContextToken, HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import {
  ApiError,
  authInterceptor,
  cacheInterceptor,
  IS_POLL,
  paginate,
  pollInterceptor,
  rateLimitInterceptor,
  Result,
  retryWithBackoff,
  SKIP_AUTH,
  toResult,
} from 'ngx-cadence';
import { Observable } from 'rxjs';
import { given, Order, typeOf } from '../support';

const http = inject(HttpClient);
const order$ = http.get<Order>('/order');
const getPage = (url: string) => http.get<Order[]>(url, { observe: 'response' });

typeOf(IS_POLL).is<HttpContextToken<boolean>>(true);
typeOf(SKIP_AUTH).is<HttpContextToken<boolean>>(true);

typeOf(pollInterceptor).is<HttpInterceptorFn>(true);
typeOf(authInterceptor({ token: () => 'token', refresh: () => order$ })).is<HttpInterceptorFn>(
  true,
);
authInterceptor({
  token: () => undefined,
  refresh: () => Promise.resolve(),
  user: () => 7,
  origins: ['https://api.example.com'],
});
typeOf(cacheInterceptor({ ttl: 1000 })).is<HttpInterceptorFn>(true);
cacheInterceptor({ ttl: 1000, maxEntries: 10 });
typeOf(rateLimitInterceptor({})).is<HttpInterceptorFn>(true);
rateLimitInterceptor({ concurrent: 2, perSecond: 10, maxQueue: 100 });

typeOf(paginate('/orders', getPage)).is<Observable<Order[]>>(true);
paginate('/orders', getPage, {
  next: (response, url) => {
    typeOf(response.body).is<Order[] | null>(true);
    return response.body?.length ? `${url}&more` : undefined;
  },
  maxPages: 10,
});

typeOf(order$.pipe(retryWithBackoff())).is<Observable<Order>>(true);
typeOf(order$.pipe(toResult())).is<Observable<Result<Order>>>(true);
order$.pipe(
  retryWithBackoff({
    count: 3,
    delay: 500,
    maxDelay: 8000,
    jitter: true,
    when: (error) => error.status !== 500,
    onRetry: (error, wait) => typeOf({ error, wait }).is<{ error: ApiError; wait: number }>(true),
  }),
);

typeOf(ApiError.from(given<unknown>())).is<ApiError>(true);
typeOf(new ApiError('network', 'No network.')).is<ApiError>(true);
export const error: Error = new ApiError('http', 'Too many requests.', {
  status: 429,
  url: '/order',
  attempts: 2,
  retryAfter: 3000,
  retryable: true,
  cause: new Error(),
});
