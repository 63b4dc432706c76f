import { ElementRef, inject, NgZone, OutputEmitterRef } from '@angular/core';
import { Subscription } from 'rxjs';
import { Follower } from './press-host';
import { PressTracker } from './press-tracker';

/** Ties the holds of a directive's host to that directive's life. */
export interface DirectivePresses {
  /** Closes when the directive is destroyed. On the server it is closed from the start. */
  readonly life: Subscription;
  /** To be called when the directive's inputs have changed. */
  update(): void;
  /** Emits inside the zone. */
  emit<T>(output: OutputEmitterRef<T>, value: T): void;
}

export function injectPresses(follower: Follower): DirectivePresses {
  const zone = inject(NgZone);
  const tracker = inject(PressTracker);
  const host: HTMLElement = inject(ElementRef).nativeElement;
  const life = tracker.follow(host, follower);
  return {
    life,
    update: () => tracker.update(host),
    // Any handler may have destroyed the directive, and its outputs with it.
    emit: (output, value) => life.closed || zone.run(() => output.emit(value)),
  };
}
