import { Subscription } from 'rxjs';
import { startTimer } from '../../time/timer';
import { listen } from '../gesture/dom-events';
import { blurFieldForTouch } from '../gesture/field-focus';
import { Hold } from '../gesture/hold';
import { HoldTimer } from '../gesture/hold-timer';
import { CHECK_INTERVAL } from '../gesture/host-availability';
import { PressInfo } from '../gesture/press-info';
import { deferEnterClick } from './defer-click';
import { EventLag } from './event-lag';
import { watchHostMovement } from './host-movement';
import { isSecondFinger, watchForSecondFinger } from './second-finger';

/** The ms between two updates of the progress. Not every fake clock drives animation frames. */
const FRAME = 16;

/** How many frames `longPress` waits at most for queued events. A page may be busy for ever. */
const MOST_EXTRA_FRAMES = 6;

/** The directive's outputs, by name. */
export type LongPressOutput = 'longPress' | 'longPressEnd' | 'shortPress' | 'longPressCancel';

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
  readonly #lag: EventLag;
  readonly #hasHostMoved: () => boolean;
  /** Holds what watches for a reason to cancel, which is needed only until `longPress` has fired. */
  readonly #untilFired = new Subscription();
  /** Whether the timer has found the press long enough. */
  #timeIsUp = false;
  /** `'fired'` has emitted `longPress` and owes `longPressEnd`. `'over'` emits nothing more. */
  #phase: 'undecided' | 'fired' | 'over' = 'undecided';

  constructor(hold: Hold, config: LongPressConfig) {
    this.#hold = hold;
    this.#config = config;
    this.#lag = new EventLag(hold.press);
    this.#hasHostMoved = watchHostMovement(hold);
  }

  start(): void {
    const hold = this.#hold;
    hold.lifetime.add(this.#untilFired);
    if (isSecondFinger(hold)) {
      hold.abort();
    }
    if (hold.checkActive()) {
      deferEnterClick(hold.press);
      this.#untilFired.add(startTimer(this.#config.duration, () => this.#onTimeUp()));
      this.#scheduleFrame(0);
      this.#watchForCancel();
    }
    hold.lifetime.add(() => this.#onHoldEnd());
  }

  /** Emits what is still owed: the end of a long press that has fired, or else the cancellation. */
  finish(elapsed: number = this.#elapsed()): void {
    const phase = this.#phase;
    this.#phase = 'over';
    if (phase === 'fired') {
      this.#emit('longPressEnd', elapsed);
    } else if (phase === 'undecided') {
      this.#hold.press.suppressClick();
      this.#emit('longPressCancel', elapsed);
    }
  }

  #watchForCancel(): void {
    const hold = this.#hold;
    const { pointerId } = hold.press.event as PointerEvent;
    const cancel = (): void => hold.abort();
    this.#untilFired.add(hold.slides.subscribe(cancel));
    watchForSecondFinger(this.#untilFired, hold, cancel);
    listen(this.#untilFired, hold.host, {
      pointerleave: (event) => {
        if (event.target === hold.host && event.pointerId === pointerId) {
          cancel();
        }
      },
    });
    // After the last frame, only this listener sees a drag that comes back to where it began.
    listen(this.#untilFired, hold.host.ownerDocument, { pointermove: () => this.#checkActive() });
  }

  #scheduleFrame(elapsed: number): void {
    const { duration, showProgress } = this.#config;
    // The last frame is left to the timer that ends the wait.
    if (elapsed + FRAME >= duration) {
      return;
    }
    this.#timer.wait(FRAME, (elapsedAtFrame) => {
      this.#lag.noteTick(elapsedAtFrame);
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

  #onTimeUp(extraFrames = 0): void {
    this.#lag.noteTick(this.#timer.elapsed());
    if (this.#lag.mayHaveQueuedEvents() && extraFrames < MOST_EXTRA_FRAMES) {
      this.#untilFired.add(startTimer(FRAME, () => this.#onTimeUp(extraFrames + 1)));
      return;
    }
    if (!this.#checkActive()) {
      return;
    }
    this.#timeIsUp = true;
    this.#hold.press.suppressClick();
    this.#timer.stop();
    this.#keepCheckingHost();
    this.#config.showProgress(1);
    if (this.#config.firesOn === 'hold') {
      this.#decide('longPress', this.#elapsed());
    }
  }

  /** Until the time was up, each frame checked the host. */
  #keepCheckingHost(): void {
    this.#timer.wait(CHECK_INTERVAL, () => {
      if (this.#hold.checkActive()) {
        this.#keepCheckingHost();
      }
    });
  }

  #onHoldEnd(): void {
    const hold = this.#hold;
    this.#timer.stop();
    this.#config.showProgress(0);
    if (this.#phase !== 'undecided' || hold.reason !== 'release' || this.#hasHostMoved()) {
      this.finish();
      return;
    }
    // The browser's own events tell how long the press was. For any others, the timer decides.
    const measured = this.#lag.durationUntil(hold.latestEvent, this.#elapsed());
    const isLong = measured === undefined ? this.#timeIsUp : measured >= this.#config.duration;
    const elapsed = measured ?? this.#elapsed();
    this.#decide(isLong ? 'longPress' : 'shortPress', elapsed);
    this.finish(elapsed);
  }

  #decide(output: 'longPress' | 'shortPress', elapsed: number): void {
    blurFieldForTouch(this.#hold.press);
    // A handler of that blur may have destroyed the directive, which has cancelled the press.
    if (this.#phase !== 'undecided') {
      return;
    }
    if (output === 'longPress') {
      this.#phase = 'fired';
      this.#untilFired.unsubscribe();
      this.#hold.press.suppressClick();
    } else {
      this.#phase = 'over';
    }
    this.#emit(output, elapsed);
  }

  #emit(output: LongPressOutput, elapsed: number): void {
    this.#config.emit(output, this.#hold.info(elapsed));
  }

  #elapsed(): number {
    if (this.#hold.press.input === 'virtual') {
      return 0;
    }
    // Once the time is up, the duration has passed even if `Date` disagrees.
    return Math.max(this.#timer.elapsed(), this.#timeIsUp ? this.#config.duration : 0);
  }
}
