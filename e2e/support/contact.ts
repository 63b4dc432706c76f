import type { CDPSession } from '@playwright/test';

export interface Point {
  x: number;
  y: number;
}

export type Phase = 'down' | 'move' | 'up';

const TOUCH = { down: 'touchStart', move: 'touchMove', up: 'touchEnd' } as const;
const PEN = { down: 'mousePressed', move: 'mouseMoved', up: 'mouseReleased' } as const;

/** A finger, through Chromium's own input pipeline. Playwright's touchscreen can only tap. */
export async function sendTouch(cdp: CDPSession, phase: Phase, at: Point, timestamp?: number) {
  const touchPoints = phase === 'up' ? [] : [{ ...at, radiusX: 8, radiusY: 8 }];
  await cdp.send('Input.dispatchTouchEvent', { type: TOUCH[phase], touchPoints, timestamp });
}

/** Its events carry times 50 ms apart, so the browser takes it for a tap on any machine. */
export async function sendTap(cdp: CDPSession, at: Point) {
  const time = Date.now() / 1000;
  await Promise.all([sendTouch(cdp, 'down', at, time), sendTouch(cdp, 'up', at, time + 0.05)]);
}

export async function sendPen(cdp: CDPSession, phase: Phase, at: Point) {
  const buttons = Number(phase !== 'up');
  await cdp.send('Input.dispatchMouseEvent', {
    ...at,
    type: PEN[phase],
    pointerType: 'pen',
    button: 'left',
    buttons,
    force: buttons / 2,
    clickCount: 1,
  });
}

/** Several fingers on one screen, each known by a number. */
export class Fingers {
  private readonly points = new Map<number, Point & { id: number }>();

  constructor(private readonly cdp: CDPSession) {}

  down(id: number, at: Point) {
    return this.place('touchStart', id, at);
  }

  move(id: number, to: Point) {
    return this.place('touchMove', id, to);
  }

  async up(id: number) {
    // The end of a touch lists the finger that is lifted, where the other events list all fingers.
    const touchPoints = [this.points.get(id)!];
    this.points.delete(id);
    await this.cdp.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints });
  }

  private async place(type: 'touchStart' | 'touchMove', id: number, at: Point) {
    this.points.set(id, { ...at, id });
    await this.cdp.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: [...this.points.values()],
    });
  }
}
