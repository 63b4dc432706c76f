import { isPlatformServer } from '@angular/common';
import { inject, Injectable, NgZone, PLATFORM_ID } from '@angular/core';
import { Subscription } from 'rxjs';
import { HoldConsumer, PressHost } from './press-host';

/** Finds the one `PressHost` of an element, and creates it for the element's first consumer. */
@Injectable({ providedIn: 'root' })
export class PressTracker {
  readonly #zone = inject(NgZone);
  readonly #onServer = isPlatformServer(inject(PLATFORM_ID));
  readonly #hosts = new WeakMap<HTMLElement, PressHost>();

  /**
   * Gives the consumer each hold of the element, outside the zone, until the returned subscription
   * ends. On the server that subscription is closed from the start.
   */
  add(element: HTMLElement, consumer: HoldConsumer): Subscription {
    if (this.#onServer) {
      return Subscription.EMPTY;
    }
    return this.#zone.runOutsideAngular(() => {
      const host = this.#hosts.get(element) ?? new PressHost(element, this.#hosts);
      return host.add(consumer);
    });
  }

  /** Call this when a consumer's inputs have changed. */
  update(element: HTMLElement, consumer: HoldConsumer): void {
    // A host that captures touch listens for each move of a finger, which must cause no check.
    this.#zone.runOutsideAngular(() => this.#hosts.get(element)?.update(consumer));
  }
}
