import { ElementRef, inject, NgZone, OutputEmitterRef } from '@angular/core';
import { Subscription } from 'rxjs';
import { HoldConsumer } from './press-host';
import { PressTracker } from './press-tracker';

/** A directive's connection to the presses of its host element. */
export interface DirectiveHost {
  /** The directive unsubscribes this when it is destroyed. On the server it is closed from the start. */
  readonly lifetime: Subscription;
  /** Call this when the directive's inputs have changed. */
  update(): void;
  /** Emits inside the zone. */
  emit<T>(output: OutputEmitterRef<T>, value: T): void;
}

export function injectDirectiveHost(consumer: HoldConsumer): DirectiveHost {
  const zone = inject(NgZone);
  const tracker = inject(PressTracker);
  const element: HTMLElement = inject(ElementRef).nativeElement;
  const lifetime = tracker.add(element, consumer);
  return {
    lifetime,
    update: () => tracker.update(element),
    emit: (output, value) => {
      // Any handler may have destroyed the directive, and its outputs with it.
      if (!lifetime.closed) {
        zone.run(() => output.emit(value));
      }
    },
  };
}
