import { startTimer } from '../../time/timer';
import { listen } from '../gesture/dom-events';
import { blurFieldForTouch } from '../gesture/field-focus';
import { Hold } from '../gesture/hold';
import { HoldTimer } from '../gesture/hold-timer';
import { PressInfo } from '../gesture/press-info';
import { deferEnterClick } from './defer-click';
import { watchHostMovement } from './host-movement';

/** The ms between two updates of the progress. Not every fake clock drives animation frames. */
const FRAME = 16;

/** The directive's outputs, by name. */
export type LongPressOutput = 'longPress' | 'shortPress' | 'longPressCancel';

export interface LongPressConfig {
  /** The ms that make a press long. */
  readonly duration: number;
  /** Whether `longPress` comes as the time is up, or on the release after that. */
  readonly firesOn: 'hold' | 'release';
  readonly showProgress: (progress: number) => void;
  readonly emit: (output: LongPressOutput, info: PressInfo) => void;
}

/** Follows one hold, and decides whether it is a long press, a short press or cancelled. */
export class LongPressGesture {
  readonly #hold: Hold;
  readonly #config: LongPressConfig;
  readonly #timer = new HoldTimer();
  readonly #hasHostMoved: () => boolean;
  /** `'ready'` has lasted long enough and waits for the release. `'fired'` has emitted `longPress`. */
  #phase: 'waiting' | 'ready' | 'fired' = 'waiting';

  constructor(hold: Hold, config: LongPressConfig) {
    this.#hold = hold;
    this.#config = config;
    this.#hasHostMoved = watchHostMovement(hold);
  }

  start(): void {
    const hold = this.#hold;
    if (hold.checkActive()) {
      deferEnterClick(hold.press);
      hold.lifetime.add(startTimer(this.#config.duration, () => this.#onTimeUp()));
      this.#scheduleFrame(0);
      this.#watchPointer();
    }
    hold.lifetime.add(() => this.#onHoldEnd());
  }

  #watchPointer(): void {
    const hold = this.#hold;
    const { pointerId } = hold.press.event as PointerEvent;
    hold.slides.subscribe(() => hold.abort());
    listen(hold.lifetime, hold.host, {
      pointerleave: (event) => {
        if (event.target === hold.host && event.pointerId === pointerId) {
          hold.abort();
        }
      },
    });
    // After the last frame, only this listener sees a drag that comes back to where it began.
    listen(hold.lifetime, hold.host.ownerDocument, { pointermove: () => this.#checkActive() });
  }

  #scheduleFrame(elapsed: number): void {
    const { duration, showProgress } = this.#config;
    // The last frame is left to the timer that ends the wait.
    if (elapsed + FRAME >= duration) {
      return;
    }
    this.#timer.wait(FRAME, (elapsedAtFrame) => {
      if (this.#checkActive()) {
        showProgress(Math.min(1, elapsedAtFrame / duration));
        this.#scheduleFrame(elapsedAtFrame);
      }
    });
  }

  /** Ends the hold if its host cannot go on or has moved, and says whether it is still active. */
  #checkActive(): boolean {
    if (this.#hold.checkActive() && this.#hasHostMoved()) {
      this.#hold.abort();
    }
    return !this.#hold.reason;
  }

  #onTimeUp(): void {
    if (!this.#checkActive()) {
      return;
    }
    this.#hold.press.suppressClick();
    this.#timer.stop();
    this.#config.showProgress(1);
    if (this.#config.firesOn === 'hold') {
      this.#phase = 'fired';
      this.#emit('longPress');
    } else {
      this.#phase = 'ready';
    }
  }

  #onHoldEnd(): void {
    this.#timer.stop();
    this.#config.showProgress(0);
    if (this.#phase === 'fired') {
      return;
    }
    if (this.#hold.reason === 'release' && !this.#hasHostMoved()) {
      this.#emit(this.#phase === 'ready' ? 'longPress' : 'shortPress');
    } else {
      this.#hold.press.suppressClick();
      this.#emit('longPressCancel');
    }
  }

  #emit(output: LongPressOutput): void {
    const elapsed = this.#elapsed();
    if (output !== 'longPressCancel') {
      blurFieldForTouch(this.#hold.press);
    }
    this.#config.emit(output, this.#hold.info(elapsed));
  }

  #elapsed(): number {
    if (this.#hold.press.input === 'virtual') {
      return 0;
    }
    // Once the time is up, the duration has passed even if `Date` disagrees.
    return Math.max(this.#timer.elapsed(), this.#phase === 'waiting' ? 0 : this.#config.duration);
  }
}
