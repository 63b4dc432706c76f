import { computed, Resource, ResourceStatus } from '@angular/core';
import type { PollRef, PollRefWithDefault } from './inject-poll';

/** A poll with a `defaultValue` as Angular's `Resource`, whose value is then never `undefined`. */
export function toResource<T>(poll: PollRefWithDefault<T>): Resource<T>;
/**
 * A poll as Angular's `Resource`. Polling in the background and a failure that may pass leave it
 * `'resolved'`. It is `'error'` after a final failure, and after any failure before the first value.
 *
 * In that state its `value()` throws, as that of Angular's own resources does.
 */
export function toResource<T>(poll: PollRef<T>): Resource<T | undefined>;
export function toResource<T>(poll: PollRef<T>): Resource<T | undefined> {
  const status = computed(() => statusOf(poll));
  const error = computed(() => (status() === 'error' ? poll.error() : undefined));
  const value = computed(() => {
    // As Angular's own resources do, so that a failure cannot be taken for an empty result.
    if (status() === 'error') {
      throw new Error('The poll has failed. Check `hasValue()` or `error()` first.', {
        cause: error(),
      });
    }
    return poll.value();
  });
  const hasValue = computed(() => status() !== 'error' && poll.value() !== undefined);
  const resource = {
    status,
    error,
    value,
    isLoading: computed(() => status() === 'loading' || status() === 'reloading'),
    snapshot: computed(() =>
      status() === 'error'
        ? { status: status(), error: error() }
        : { status: status(), value: value() },
    ),
    hasValue: (): boolean => hasValue(),
  };
  // The interface differs between Angular's majors, and this has the members of all.
  return resource as Resource<T | undefined>;
}

function statusOf<T>(poll: PollRef<T>): ResourceStatus {
  const status = poll.status();
  if (status === 'failed') {
    return 'error';
  }
  if (poll.updatedAt() !== undefined) {
    return status === 'loading' ? 'reloading' : 'resolved';
  }
  if (poll.error()) {
    return 'error';
  }
  // A poll that is paused from the start loads nothing, unless it is refreshed.
  return status === 'loading' || poll.fetching() ? 'loading' : 'idle';
}
