import {
  assertInInjectionContext,
  computed,
  DestroyRef,
  DOCUMENT,
  inject,
  Signal,
  signal,
} from '@angular/core';
import { LoopLog } from './loop-log';
import { PollHost } from '../loop/poll-host';
import type { PollLoop } from '../loop/poll-loop';
import type { PollInfo } from './poll-info';
import { PollRegistry } from '../registry/poll-registry';

/**
 * Lists the app's running polls, until its injector is destroyed. It is no subscriber: it keeps no
 * poll alive and changes no timing.
 */
export function injectPolls(): Signal<readonly PollInfo[]> {
  assertInInjectionContext(injectPolls);
  const registry = inject(PollRegistry);
  const host = inject(PollHost);
  const logs = new Map<PollLoop, LoopLog>();
  // The list is built when it is read, so a step costs the same however many loops there are.
  const version = signal(0);
  const changed = (): void => version.update((count) => count + 1);

  function note(loop: PollLoop): void {
    if (loop.members.some(({ ended }) => ended !== 'done')) {
      const log = logs.get(loop) ?? new LoopLog(loop, registry);
      logs.set(loop, log);
      if (log.update()) {
        changed();
      }
    } else if (logs.delete(loop)) {
      changed();
    }
  }

  const noteAll = (): void =>
    host.outside(() => registry.running.forEach(({ loop }) => note(loop)));
  noteAll();
  const subscription = registry.steps.subscribe(note);
  // Going offline changes why a loop waits, but not what it does, so it takes no step.
  const view = inject(DOCUMENT).defaultView;
  host.outside(() => view?.addEventListener('offline', noteAll));
  inject(DestroyRef).onDestroy(() => {
    subscription.unsubscribe();
    view?.removeEventListener('offline', noteAll);
    logs.clear();
    host.outside(changed);
  });

  return computed(() => {
    version();
    return [...logs.values()].map(({ info }) => info);
  });
}
