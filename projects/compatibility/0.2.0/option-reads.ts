// Reads of each option, as in a wrapper that passes options on or acts on them. An option that
// comes to accept more is no harm to those who write it, but breaks those who read it.
import { HttpContext, HttpHeaders, HttpParams, HttpResponse } from '@angular/common/http';
import { Injector, Signal } from '@angular/core';
import {
  ApiError,
  ApiPolling,
  ApiPollingDefaults,
  authInterceptor,
  cacheInterceptor,
  ForcePressOptions,
  injectPoll,
  paginate,
  PollOptions,
  PollRequest,
  PressInput,
  PressStep,
  rateLimitInterceptor,
  RetryOptions,
  retryWithBackoff,
  stepValue,
} from 'ngx-cadence';
import { StartPressOptions } from 'ngx-cadence/testing';
import { Observable, ObservableInput } from 'rxjs';
import { given, Order, typeOf } from '../support';

type Interval<T> =
  ((value: T, info: { unchanged: number }) => number) | Observable<number> | number;
type Param = boolean | number | string;

const poll = given<PollOptions<Order>>();
typeOf(poll.interval).is<Interval<Order> | undefined>(true);
typeOf(poll.refreshOn).is<Observable<unknown> | undefined>(true);
typeOf(poll.keepFor).is<number | undefined>(true);
typeOf(poll.trackBy).is<((item: any) => unknown) | undefined>(true);
typeOf(poll.timeout).is<number | undefined>(true);
typeOf(poll.retry).is<RetryOptions | undefined>(true);
typeOf(poll.whenHidden).is<'continue' | 'pause' | number | undefined>(true);
// `paused` has since come to take any function, so only what it took then is held.
poll.paused = given<Observable<boolean> | Signal<boolean> | undefined>();
typeOf(poll.until).is<((value: Order) => boolean) | undefined>(true);
typeOf(poll.deadline).is<number | undefined>(true);
typeOf(poll.parse).is<((body: unknown) => Order) | undefined>(true);
typeOf(poll.equal).is<((a: Order, b: Order) => boolean) | undefined>(true);
typeOf(poll.onError).is<((error: ApiError) => void) | undefined>(true);
typeOf(poll.key).is<string | undefined>(true);
typeOf(poll.acrossTabs).is<boolean | undefined>(true);
typeOf(poll.push).is<Observable<Order> | undefined>(true);

const injected = given<NonNullable<Parameters<typeof injectPoll<Order>>[1]>>();
typeOf(injected.key).is<(() => string) | string | undefined>(true);
typeOf(injected.keepPrevious).is<boolean | undefined>(true);
typeOf(injected.injector).is<Injector | undefined>(true);
typeOf(injected.interval).is<Interval<Order> | undefined>(true);
injected.paused = poll.paused;

const defaults = given<ApiPollingDefaults>();
typeOf(defaults.interval).is<Interval<unknown> | undefined>(true);
typeOf(defaults.keepFor).is<number | undefined>(true);
typeOf(defaults.onError).is<((error: ApiError) => void) | undefined>(true);
typeOf(defaults.retry).is<RetryOptions | undefined>(true);
typeOf(defaults.timeout).is<number | undefined>(true);
typeOf(defaults.whenHidden).is<'continue' | 'pause' | number | undefined>(true);

const mutation = given<NonNullable<Parameters<ApiPolling['mutate']>[2]>>();
typeOf(mutation.optimistic).is<((body: unknown) => unknown) | undefined>(true);

const request = given<PollRequest>();
typeOf(request.url).is<string>(true);
typeOf(request.method).is<string | undefined>(true);
typeOf(request.body).is<unknown>(true);
typeOf(request.params).is<HttpParams | Record<string, Param | readonly Param[]> | undefined>(true);
typeOf(request.headers).is<HttpHeaders | Record<string, string | string[]> | undefined>(true);
typeOf(request.context).is<HttpContext | undefined>(true);
typeOf(request.responseType).is<'arraybuffer' | 'blob' | 'json' | 'text' | undefined>(true);
typeOf(request.withCredentials).is<boolean | undefined>(true);
typeOf(request.credentials).is<RequestCredentials | undefined>(true);
typeOf(request.cache).is<RequestCache | undefined>(true);
typeOf(request.transferCache).is<boolean | { includeHeaders?: string[] } | undefined>(true);
typeOf(request.timeout).is<number | undefined>(true);
typeOf(request.keepalive).is<boolean | undefined>(true);
typeOf(request.priority).is<'auto' | 'high' | 'low' | undefined>(true);
typeOf(request.mode).is<RequestMode | undefined>(true);
typeOf(request.redirect).is<RequestRedirect | undefined>(true);
typeOf(request.referrer).is<string | undefined>(true);
typeOf(request.referrerPolicy).is<ReferrerPolicy | undefined>(true);
typeOf(request.integrity).is<string | undefined>(true);
typeOf(request.reportProgress).is<boolean | undefined>(true);
typeOf(request.reportDownloadProgress).is<boolean | undefined>(true);
typeOf(request.reportUploadProgress).is<boolean | undefined>(true);

const retry = given<RetryOptions>();
typeOf(retry.count).is<number | undefined>(true);
typeOf(retry.delay).is<number | undefined>(true);
typeOf(retry.maxDelay).is<number | undefined>(true);
typeOf(retry.jitter).is<boolean | undefined>(true);
typeOf(retry.when).is<((error: ApiError) => boolean) | undefined>(true);

const backoff = given<NonNullable<Parameters<typeof retryWithBackoff>[0]>>();
typeOf(backoff.onRetry).is<((error: ApiError, wait: number) => void) | undefined>(true);

const auth = given<Parameters<typeof authInterceptor>[0]>();
typeOf(auth.token).is<() => string | undefined>(true);
typeOf(auth.refresh).is<() => ObservableInput<unknown>>(true);
typeOf(auth.user).is<(() => unknown) | undefined>(true);
typeOf(auth.origins).is<string[] | undefined>(true);

const cache = given<Parameters<typeof cacheInterceptor>[0]>();
typeOf(cache.ttl).is<number>(true);
typeOf(cache.maxEntries).is<number | undefined>(true);

const rateLimit = given<Parameters<typeof rateLimitInterceptor>[0]>();
typeOf(rateLimit.concurrent).is<number | undefined>(true);
typeOf(rateLimit.perSecond).is<number | undefined>(true);
typeOf(rateLimit.maxQueue).is<number | undefined>(true);

const pages = given<NonNullable<Parameters<typeof paginate<Order>>[2]>>();
typeOf(pages.next).is<
  ((response: HttpResponse<Order>, url: string) => string | undefined) | undefined
>(true);
typeOf(pages.maxPages).is<number | undefined>(true);

const details = given<NonNullable<ConstructorParameters<typeof ApiError>[2]>>();
typeOf(details.status).is<number | undefined>(true);
typeOf(details.url).is<string | undefined>(true);
typeOf(details.attempts).is<number | undefined>(true);
typeOf(details.retryAfter).is<number | undefined>(true);
typeOf(details.retryable).is<boolean | undefined>(true);
typeOf(details.cause).is<unknown>(true);

const press = given<ForcePressOptions>();
typeOf(press.delay).is<number | undefined>(true);
typeOf(press.interval).is<((step: PressStep) => number) | number | undefined>(true);
typeOf(press.acceleration).is<'exponential' | 'linear' | ((elapsed: number) => number) | undefined>(
  true,
);

const range = given<Parameters<typeof stepValue>[0]>();
typeOf(range.from).is<number>(true);
typeOf(range.by).is<number>(true);
typeOf(range.min).is<number | undefined>(true);
typeOf(range.max).is<number | undefined>(true);

const testPress = given<StartPressOptions>();
typeOf(testPress.input).is<PressInput | undefined>(true);
typeOf(testPress.key).is<' ' | 'Enter' | undefined>(true);
typeOf(testPress.shiftKey).is<boolean | undefined>(true);
typeOf(testPress.altKey).is<boolean | undefined>(true);
typeOf(testPress.ctrlKey).is<boolean | undefined>(true);
typeOf(testPress.metaKey).is<boolean | undefined>(true);
