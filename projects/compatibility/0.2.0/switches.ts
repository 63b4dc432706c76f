// An exhaustive switch on each union. A new case would break it, and so would a lost one.
import {
  ApiError,
  ForcePressOptions,
  LongPressDirective,
  PollKeys,
  PollOptions,
  PollRequest,
  PollSource,
  PollSpan,
  PollState,
  PollWaitReason,
  PressEnd,
  PressInput,
  Result,
} from 'ngx-cadence';
import { StartPressOptions } from 'ngx-cadence/testing';
import { isObservable } from 'rxjs';
import { Order, unreachable } from '../support';

export function statusName(status: PollState<unknown>['status']): string {
  switch (status) {
    case 'idle':
    case 'loading':
    case 'live':
    case 'retrying':
    case 'paused':
    case 'failed':
    case 'done':
      return status;
    default:
      return unreachable(status);
  }
}

export function waitReasonName(reason: PollWaitReason): string {
  switch (reason) {
    case 'reply':
    case 'tab':
    case 'interval':
    case 'refresh':
    case 'backoff':
    case 'offline':
    case 'server':
    case 'save':
    case 'paused':
    case 'hidden':
    case 'failed':
      return reason;
    default:
      return unreachable(reason);
  }
}

export function outcomeName(outcome: NonNullable<PollSpan['outcome']>): string {
  switch (outcome) {
    case 'success':
    case 'failure':
    case 'dropped':
      return outcome;
    default:
      return unreachable(outcome);
  }
}

export function errorKindName(kind: ApiError['kind']): string {
  switch (kind) {
    case 'http':
    case 'network':
    case 'timeout':
    case 'deadline':
    case 'parse':
    case 'validation':
    case 'limit':
    case 'unknown':
      return kind;
    default:
      return unreachable(kind);
  }
}

export function inputName(input: PressInput): string {
  switch (input) {
    case 'mouse':
    case 'touch':
    case 'pen':
    case 'keyboard':
    case 'virtual':
      return input;
    default:
      return unreachable(input);
  }
}

export function endReasonName(reason: PressEnd['reason']): string {
  switch (reason) {
    case 'release':
    case 'cancel':
    case 'blur':
    case 'disabled':
    case 'error':
      return reason;
    default:
      return unreachable(reason);
  }
}

export function responseTypeName(type: NonNullable<PollRequest['responseType']>): string {
  switch (type) {
    case 'json':
    case 'text':
    case 'blob':
    case 'arraybuffer':
      return type;
    default:
      return unreachable(type);
  }
}

export function priorityName(priority: NonNullable<PollRequest['priority']>): string {
  switch (priority) {
    case 'auto':
    case 'high':
    case 'low':
      return priority;
    default:
      return unreachable(priority);
  }
}

export function whenHiddenName(mode: Extract<PollOptions<unknown>['whenHidden'], string>): string {
  switch (mode) {
    case 'pause':
    case 'continue':
      return mode;
    default:
      return unreachable(mode);
  }
}

export function accelerationName(
  curve: Extract<ForcePressOptions['acceleration'], string>,
): string {
  switch (curve) {
    case 'linear':
    case 'exponential':
      return curve;
    default:
      return unreachable(curve);
  }
}

export function longPressOnName(moment: ReturnType<LongPressDirective['longPressOn']>): string {
  switch (moment) {
    case 'hold':
    case 'release':
      return moment;
    default:
      return unreachable(moment);
  }
}

export function keyName(key: NonNullable<StartPressOptions['key']>): string {
  switch (key) {
    case 'Enter':
    case ' ':
      return key;
    default:
      return unreachable(key);
  }
}

export function unwrap(result: Result<Order>): Order {
  switch (result.ok) {
    case true:
      return result.value;
    case false:
      throw result.error;
    default:
      return unreachable(result);
  }
}

export function matchesOrder(keys: PollKeys): boolean {
  switch (typeof keys) {
    case 'string':
      return keys === 'order';
    case 'function':
      return keys('order');
    default:
      return unreachable(keys);
  }
}

export function useSource(source: PollSource<Order>, signal: AbortSignal): unknown {
  switch (typeof source) {
    case 'string':
      return source;
    case 'function':
      return source({ signal }, undefined);
    case 'object':
      return isObservable(source) ? source.subscribe() : source.url;
    default:
      return unreachable(source);
  }
}
