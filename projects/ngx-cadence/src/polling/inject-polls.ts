import {
  assertInInjectionContext,
  computed,
  DestroyRef,
  inject,
  Signal,
  signal,
  untracked,
} from '@angular/core';
import { LoopLog } from './loop-log';
import type { PollLoop } from './loop/poll-loop';
import type { PollInfo } from './poll-info';
import { PollRegistry } from './poll-registry';

/**
 * Lists the app's running polls, until its injector is destroyed. It is no subscriber: it keeps no
 * poll alive and changes no timing.
 */
export function injectPolls(): Signal<readonly PollInfo[]> {
  assertInInjectionContext(injectPolls);
  const registry = inject(PollRegistry);
  const logs = new Map<PollLoop, LoopLog>();
  // The list is built when it is read, so a step costs the same however many loops there are.
  const version = signal(0);

  function note(loop: PollLoop): void {
    const log = logs.get(loop) ?? new LoopLog(loop, registry);
    const isOver = loop.members.every(({ ended }) => ended === 'done');
    if (isOver ? logs.delete(loop) : logs.set(loop, log) && log.update()) {
      version.update((count) => count + 1);
    }
  }

  untracked(() => registry.running.forEach(({ loop }) => note(loop)));
  const subscription = registry.steps.subscribe(note);
  inject(DestroyRef).onDestroy(() => {
    subscription.unsubscribe();
    logs.clear();
  });

  return computed(() => {
    version();
    return [...logs.values()].map(({ info }) => info);
  });
}
