import { ElementRef, inject, NgZone } from '@angular/core';
import { Subscription } from 'rxjs';
import { Hold } from './hold';
import { PressTracker } from './press-tracker';

/** Ties the holds of a directive's host to that directive's life. Make it in an injection context. */
export class DirectivePresses {
  /** Closes when the directive is destroyed. On the server it is closed from the start. */
  readonly life: Subscription;

  readonly #zone = inject(NgZone);
  readonly #disabled: () => boolean;
  #hold?: Hold;

  constructor(disabled: () => boolean, start: (hold: Hold) => void) {
    this.#disabled = disabled;
    this.life = inject(PressTracker).follow(inject(ElementRef).nativeElement, {
      disabled,
      start: (hold) => {
        this.#hold = hold;
        hold.life.add(() => (this.#hold = undefined));
        start(hold);
      },
    });
  }

  /** To be called when the directive's inputs have changed. */
  update(): void {
    if (this.#disabled()) {
      this.#hold?.disable();
    }
  }

  /** Runs the app's handlers, inside the zone. */
  notify(emit: () => void): void {
    // Any handler may have destroyed the directive, and its outputs with it.
    if (!this.life.closed) {
      this.#zone.run(emit);
    }
  }
}
