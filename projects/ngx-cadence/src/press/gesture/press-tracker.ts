import { isPlatformServer } from '@angular/common';
import { inject, Injectable, NgZone, PLATFORM_ID } from '@angular/core';
import { Subscription } from 'rxjs';
import { Follower, PressHost } from './press-host';

/** Keeps one `PressHost` on an element for as long as anyone follows it. */
@Injectable({ providedIn: 'root' })
export class PressTracker {
  readonly #zone = inject(NgZone);
  readonly #onServer = isPlatformServer(inject(PLATFORM_ID));
  readonly #hosts = new WeakMap<HTMLElement, PressHost>();

  /** Gives the follower each hold, outside the zone. On the server it is closed from the start. */
  follow(element: HTMLElement, follower: Follower): Subscription {
    if (this.#onServer) {
      return Subscription.EMPTY;
    }
    const hosts = this.#hosts;
    const host =
      hosts.get(element) ??
      this.#zone.runOutsideAngular(() => new PressHost(element, (other) => hosts.has(other)));
    hosts.set(element, host);
    host.followers.set(follower, undefined);
    host.update();

    return new Subscription(() => {
      const hold = host.followers.get(follower);
      host.followers.delete(follower);
      host.update();
      if (!host.followers.size) {
        hosts.delete(element);
        host.life.unsubscribe();
      }
      hold?.end('cancel');
    });
  }

  /** To be called when a follower of the element may have been disabled or enabled. */
  update(element: HTMLElement): void {
    this.#hosts.get(element)?.update();
  }
}
