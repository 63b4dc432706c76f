import { isPlatformServer } from '@angular/common';
import {
  DOCUMENT,
  effect,
  inject,
  Injectable,
  Injector,
  NgZone,
  PendingTasks,
  PLATFORM_ID,
  Signal,
  untracked,
} from '@angular/core';

/** What a loop needs from Angular and from the page. */
@Injectable({ providedIn: 'root' })
export class PollHost {
  readonly onServer = isPlatformServer(inject(PLATFORM_ID));
  readonly #document = inject(DOCUMENT);
  readonly #zone = inject(NgZone);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #injector = inject(Injector);

  get hidden(): boolean {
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

  /** Makes a server render wait, as it would not for a function source. Returns a way to let go. */
  holdRendering(): (() => void) | undefined {
    return this.onServer ? this.#pendingTasks.add() : undefined;
  }

  /** Calls back when the page is hidden or shown, or comes online. Returns a way to stop. */
  listenToPage(onChange: (cameOnline: boolean) => void): () => void {
    const view = this.#document.defaultView;
    const listener = (event: Event): void => onChange(event.type === 'online');
    this.#document.addEventListener('visibilitychange', listener);
    view?.addEventListener('online', listener);
    return (): void => {
      this.#document.removeEventListener('visibilitychange', listener);
      view?.removeEventListener('online', listener);
    };
  }

  /** Calls back when a signal changes. Unlike `toObservable`, it can stop before its injector does. */
  listenToSignal(signal: Signal<unknown>, onChange: () => void): () => void {
    const watcher = effect(
      () => {
        try {
          signal();
        } catch {
          // `onChange` reads it again, and gives the error to the subscriber that it belongs to.
        }
        onChange();
      },
      { injector: this.#injector, manualCleanup: true },
    );
    return (): void => watcher.destroy();
  }
}
