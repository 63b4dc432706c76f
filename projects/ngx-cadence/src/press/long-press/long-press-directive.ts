import {
  booleanAttribute,
  Directive,
  ElementRef,
  inject,
  input,
  OnChanges,
  OnDestroy,
  output,
  OutputEmitterRef,
  Signal,
  signal,
} from '@angular/core';
import { checkDuration, rejectOption } from '../../options/check-option';
import { startTimer } from '../../time/timer';
import { readAttribute } from '../gesture/attribute';
import { injectPresses } from '../gesture/directive-host';
import { leaveField } from '../gesture/field-focus';
import { Hold } from '../gesture/hold';
import { hasMovedAway } from './host-shift';
import { Pacer } from '../gesture/hold-timer';
import { Press } from '../gesture/press';
import { clicksOnKey, listen } from '../gesture/dom-events';
import { PressInfo } from '../gesture/press-info';

const DURATION = 500;
/** Progress moves on a timer, since not every fake clock drives animation frames. */
const FRAME = 16;
const PROGRESS = '--long-press-progress';

/** Tells a long press from a short one. Each press ends in exactly one of the three outputs. */
@Directive({ selector: '[longPress]', exportAs: 'longPress' })
export class LongPressDirective implements OnChanges, OnDestroy {
  /** The ms that make a press long. Default: 500. */
  readonly longPressDuration = input(DURATION, {
    transform: (value: number | string | undefined) =>
      readAttribute('longPressDuration', value, checkDuration) ?? DURATION,
  });
  /** When `longPress` comes: as the time is up, or on the release after that. Default: `'hold'`. */
  readonly longPressOn = input('hold', { transform: readMoment });
  /** Cancels a press and starts no other. The host's own clicks go on. Default: false. */
  readonly longPressDisabled = input(false, { transform: booleanAttribute });

  /** The press lasted long enough. The host gets no click for it. */
  readonly longPress = output<PressInfo>();
  /** The press was released early, or was a virtual click, which cannot be held. */
  readonly shortPress = output<PressInfo>();
  /** The press was given up, or could not go on. */
  readonly longPressCancel = output<PressInfo>();

  readonly #fraction = signal(0);
  /** From 0 to 1 during a press, and 0 after it. CSS has it as `--long-press-progress`. */
  readonly progress: Signal<number> = this.#fraction.asReadonly();

  readonly #host: HTMLElement = inject(ElementRef).nativeElement;
  readonly #presses = injectPresses({
    start: (hold) => this.#run(hold),
    disabled: this.longPressDisabled,
  });

  constructor() {
    // Set from the start, so that a host inside another does not inherit that one's progress.
    if (!this.#presses.life.closed) {
      this.#show(0);
      this.#presses.life.add(() => this.#host.style.removeProperty(PROGRESS));
    }
  }

  ngOnChanges(): void {
    this.#presses.update();
  }

  ngOnDestroy(): void {
    this.#presses.life.unsubscribe();
  }

  #run(hold: Hold): void {
    const { life, press } = hold;
    const duration = this.longPressDuration();
    const onHold = this.longPressOn() === 'hold';
    const pacer = new Pacer();
    const movedAway = this.#watchPlace(hold);
    let long = false;

    const emit = (outcome: OutputEmitterRef<PressInfo>): void => {
      const elapsed = press.input === 'virtual' ? 0 : Math.max(pacer.read(), long ? duration : 0);
      if (outcome !== this.longPressCancel) {
        leaveField(press);
      }
      this.#presses.emit(outcome, hold.info(elapsed));
    };
    const goesOn = (): boolean => {
      if (hold.goesOn() && movedAway()) {
        hold.abort();
      }
      return !hold.reason;
    };
    const animate = (): void => {
      // The last frame is `ripen`'s.
      if (pacer.elapsed + FRAME < duration) {
        pacer.wait(FRAME, () => {
          if (goesOn()) {
            this.#show(Math.min(1, pacer.elapsed / duration));
            animate();
          }
        });
      }
    };
    const ripen = (): void => {
      if (goesOn()) {
        long = press.swallowClick = true;
        pacer.stop();
        this.#show(1);
        if (onHold) {
          emit(this.longPress);
        }
      }
    };

    if (hold.goesOn()) {
      deferClick(press);
      life.add(startTimer(duration, ripen));
      animate();
      this.#cancelOnLeave(hold);
      // After the last frame, only this sees a drag that comes back to where it began.
      listen(life, this.#host.ownerDocument, { pointermove: goesOn });
    }
    life.add(() => {
      pacer.stop();
      this.#show(0);
      if (long && onHold) {
        return;
      }
      if (hold.reason === 'release' && !movedAway()) {
        emit(long ? this.longPress : this.shortPress);
      } else {
        press.swallowClick = true;
        emit(this.longPressCancel);
      }
    });
  }

  /** Returns a test of whether the host has since left its place under the pointer. */
  #watchPlace(hold: Hold): () => boolean {
    const down = hold.info(0);
    if (down.input === 'keyboard' || down.input === 'virtual') {
      return () => false;
    }
    const from = this.#host.getBoundingClientRect();
    return () => hasMovedAway(from, this.#host.getBoundingClientRect(), down, hold.info(0));
  }

  #cancelOnLeave(hold: Hold): void {
    const { pointerId } = hold.press.event as PointerEvent;
    hold.onStray = () => hold.abort();
    listen(hold.life, this.#host, {
      pointerleave: (event) => {
        if (event.target === this.#host && event.pointerId === pointerId) {
          hold.abort();
        }
      },
    });
  }

  #show(progress: number): void {
    this.#fraction.set(progress);
    this.#host.style.setProperty(PROGRESS, String(progress));
  }
}

/** Moves Enter's click from keydown to keyup, when it is known whether to swallow it. */
function deferClick(press: Press): void {
  const event = press.event as KeyboardEvent;
  const [target] = press.path;
  if (event.key === 'Enter' && clicksOnKey(target, event.key) && !event.defaultPrevented) {
    event.preventDefault();
    press.onKeyUp = () => {
      press.onKeyUp = undefined;
      if (!press.swallowClick) {
        target.click();
      }
    };
  }
}

function readMoment(value: 'hold' | 'release' | undefined): 'hold' | 'release' {
  return value === undefined || value === 'hold' || value === 'release'
    ? (value ?? 'hold')
    : rejectOption('longPressOn', '"hold" or "release"', value);
}
