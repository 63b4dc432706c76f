// Reads of each field of what the library hands out.
import { Signal } from '@angular/core';
import {
  ApiError,
  PollInfo,
  PollRef,
  PollSpan,
  PollState,
  PollWaitReason,
  PressEnd,
  PressInfo,
  PressInput,
  PressStep,
} from 'ngx-cadence';
import { given, Order, typeOf } from '../support';

const state = given<PollState<Order>>();
typeOf(state.value).is<Order | undefined>(true);
typeOf(state.error).is<ApiError | undefined>(true);
typeOf(state.failures).is<number>(true);
typeOf(state.fetching).is<boolean>(true);
typeOf(state.updatedAt).is<number | undefined>(true);
typeOf(state.nextAt).is<number | undefined>(true);

const ref = given<PollRef<Order>>();
typeOf(ref.status).is<Signal<PollState<Order>['status']>>(true);
typeOf(ref.value).is<Signal<Order | undefined>>(true);
typeOf(ref.error).is<Signal<ApiError | undefined>>(true);
typeOf(ref.failures).is<Signal<number>>(true);
typeOf(ref.fetching).is<Signal<boolean>>(true);
typeOf(ref.updatedAt).is<Signal<number | undefined>>(true);
typeOf(ref.nextAt).is<Signal<number | undefined>>(true);
typeOf(ref.refresh()).is<Promise<void>>(true);

const info = given<PollInfo>();
typeOf(info.id).is<number>(true);
typeOf(info.keys).is<readonly string[]>(true);
typeOf(info.url).is<string | undefined>(true);
typeOf(info.state).is<PollState<unknown>>(true);
typeOf(info.subscribers).is<number>(true);
typeOf(info.waitReason).is<PollWaitReason>(true);
typeOf(info.sends).is<boolean>(true);
typeOf(info.lastError).is<ApiError | undefined>(true);
typeOf(info.history).is<readonly PollSpan[]>(true);
typeOf(info.refresh()).is<Promise<void>>(true);
typeOf(info.reset()).is<void>(true);

const span = given<PollSpan>();
typeOf(span.reason).is<PollWaitReason>(true);
typeOf(span.from).is<number>(true);
typeOf(span.to).is<number | undefined>(true);
typeOf(span.error).is<ApiError | undefined>(true);

const error = given<ApiError>();
typeOf(error.message).is<string>(true);
typeOf(error.status).is<number | undefined>(true);
typeOf(error.url).is<string | undefined>(true);
typeOf(error.attempts).is<number>(true);
typeOf(error.retryAfter).is<number | undefined>(true);
typeOf(error.retryable).is<boolean>(true);
typeOf(error.cause).is<unknown>(true);
export const errorName: 'ApiError' = error.name;

const press = given<PressInfo>();
typeOf(press.elapsed).is<number>(true);
typeOf(press.input).is<PressInput>(true);
typeOf(press.clientX).is<number>(true);
typeOf(press.clientY).is<number>(true);
typeOf(press.shiftKey).is<boolean>(true);
typeOf(press.altKey).is<boolean>(true);
typeOf(press.ctrlKey).is<boolean>(true);
typeOf(press.metaKey).is<boolean>(true);

const step = given<PressStep>();
typeOf(step.index).is<number>(true);
typeOf(step.factor).is<number>(true);
export const stepAsPress: PressInfo = step;

const end = given<PressEnd>();
typeOf(end.steps).is<number>(true);
