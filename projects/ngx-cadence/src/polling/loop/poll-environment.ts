import { isPlatformServer } from '@angular/common';
import {
  DOCUMENT,
  effect,
  EffectRef,
  ErrorHandler,
  inject,
  Injectable,
  Injector,
  NgZone,
  PendingTasks,
  PLATFORM_ID,
  untracked,
} from '@angular/core';
import { createWatch } from '@angular/core/primitives/signals';
import { Subscription } from 'rxjs';

/** What a loop needs from Angular and from the page. */
@Injectable({ providedIn: 'root' })
export class PollEnvironment {
  readonly onServer = isPlatformServer(inject(PLATFORM_ID));
  readonly #document = inject(DOCUMENT);
  readonly #zone = inject(NgZone);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #injector = inject(Injector);

  get isHidden(): boolean {
    return this.#document.visibilityState === 'hidden';
  }

  /** Runs our own work: it starts no change detection, and a caller's effect does not track it. */
  outside<R>(work: () => R): R {
    return this.#zone.runOutsideAngular(() => untracked(work));
  }

  /** Runs the app's callbacks. */
  inside(work: () => void): void {
    this.#zone.run(() => {
      // With a microtask pending, zone.js checks the app after it and not on the way out of here.
      // That makes one check for all subscribers, and none inside a `TestBed.tick()` that led here.
      void Promise.resolve().then();
      work();
    });
  }

  /** Tells the app of a bug in one of its callbacks. */
  reportError(error: unknown): void {
    const handler = this.#injector.get(ErrorHandler, null);
    // Later, since a handler may throw the error again, which must not break off a loop's step.
    void Promise.resolve().then(() => handler?.handleError(error));
  }

  /** Makes a server render wait, as it would not for a function source. Returns a way to let go. */
  holdRendering(): (() => void) | undefined {
    return this.onServer ? this.#pendingTasks.add() : undefined;
  }

  /** Calls back when the page is hidden or shown, or comes online. */
  listenToPage(onChange: (cameOnline: boolean) => void): Subscription {
    const view = this.#document.defaultView;
    const listener = (event: Event): void => onChange(event.type === 'online');
    this.#document.addEventListener('visibilitychange', listener);
    view?.addEventListener('online', listener);
    return new Subscription(() => {
      this.#document.removeEventListener('visibilitychange', listener);
      view?.removeEventListener('online', listener);
    });
  }

  /**
   * Runs `read` now, and both functions with the next change detection after a signal that it read
   * has changed. An `effect` alone would run late, and make Angular tick for every value of a poll.
   */
  track(read: () => unknown, onChange: () => void): () => void {
    let pending: EffectRef | undefined;
    const rerun = (): void => {
      pending?.destroy();
      watch.run();
      onChange();
    };
    const watch = createWatch(
      () => {
        try {
          read();
        } catch {
          // The loop reads it again, and gives the error to the subscriber that it belongs to.
        }
      },
      () => {
        pending = untracked(() => effect(rerun, { injector: this.#injector, manualCleanup: true }));
      },
      true,
    );
    watch.run();
    return (): void => {
      watch.destroy();
      pending?.destroy();
    };
  }
}
