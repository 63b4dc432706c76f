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
  /** Emits inside the zone, and never throws. */
  emit<T>(output: OutputEmitterRef<T>, value: T): void;
}

export function injectDirectiveHost(consumer: HoldConsumer): DirectiveHost {
  const zone = inject(NgZone);
  const tracker = inject(PressTracker);
  const element: HTMLElement = inject(ElementRef).nativeElement;
  return {
    lifetime: tracker.add(element, consumer),
    update: () => tracker.update(element, consumer),
    emit: (output, value) => {
      try {
        zone.run(() => output.emit(value));
      } catch (error) {
        // An `ErrorHandler` that throws again must not cost the hold its end.
        setTimeout(() => {
          throw error;
        });
      }
    },
  };
}
