import {
  assertInInjectionContext,
  computed,
  DestroyRef,
  DOCUMENT,
  inject,
  Signal,
  signal,
  untracked,
} from '@angular/core';
import { PollRegistry } from '../registry/poll-registry';
import type { LoopEvent, RunningLoop } from '../registry/running-loop';
import { LoopLog } from './loop-log';
import type { PollInfo } from './poll-info';

/**
 * Lists the app's running polls, also in production. Call it in an injection context; it records
 * until that is destroyed. It is no subscriber: it keeps no poll alive and changes no timing.
 */
export function injectPolls(): Signal<readonly PollInfo[]> {
  assertInInjectionContext(injectPolls);
  const registry = inject(PollRegistry);
  const { environment } = registry;
  const logs = new Map<RunningLoop, LoopLog>();
  // The list is built when it is read, so a step costs the same however much is running.
  const version = signal(0);
  const changed = (): void => version.update((count) => count + 1);

  function record(event: LoopEvent): void {
    const { running } = event;
    if ('wasReset' in event) {
      logs.get(running)?.clearLastError();
    } else if (isListed(running)) {
      const log = logs.get(running) ?? new LoopLog(running, registry);
      logs.set(running, log);
      log.recordStep(event.notified);
      changed();
    } else if (logs.delete(running)) {
      changed();
    }
  }

  const recordAll = (): void =>
    environment.outside(() => {
      for (const running of registry.loops.find()) {
        record({ running, notified: running.loop.subscribers });
      }
    });
  recordAll();
  const subscription = registry.events.subscribe(record);
  // Going offline changes why a loop waits, but not what it does, so it takes no step.
  const view = inject(DOCUMENT).defaultView;
  environment.outside(() => view?.addEventListener('offline', recordAll));
  inject(DestroyRef).onDestroy(() => {
    subscription.unsubscribe();
    view?.removeEventListener('offline', recordAll);
    logs.clear();
    environment.outside(changed);
  });

  return computed(
    () => {
      version();
      return untracked(() => [...logs.values()].flatMap((log) => log.describe() ?? []));
    },
    { equal: (a, b) => a.length === b.length && a.every((info, index) => info === b[index]) },
  );
}

/** A loop whose subscribers are all done only waits to be started again. */
function isListed({ loop }: RunningLoop): boolean {
  return !loop.summarize().isStopped || loop.subscribers.some(({ ended }) => ended === 'failed');
}
