import { expect } from '@playwright/test';
import type { Point } from '../../support/contact';
import type { Engine, Pointer } from '../support/engines';

export type Hand = Pointer | 'Space' | 'Enter';

export const POINTERS = ['mouse', 'touch', 'pen'] as const;
export const KEYS = ['Space', 'Enter'] as const;
export const HANDS = [...POINTERS, ...KEYS];

/** Something that must hold in every engine, for each of these hands that the engine has. */
export interface Case {
  readonly name: string;
  readonly hands: readonly Hand[];
  /** The query that picks the page of e2e/fixtures/press. */
  readonly query: string;
  run(user: User): Promise<void>;
}

/** One hand on the fixture's page. The library's clock moves only in `wait` and `hold`. */
export class User {
  /** Where the pointer is, or the centre of what the key pressed. */
  at: Point = { x: 0, y: 0 };

  constructor(
    private readonly engine: Engine,
    readonly hand: Hand,
  ) {}

  get input() {
    return this.pointer ?? 'keyboard';
  }

  private get pointer() {
    return POINTERS.find((pointer) => pointer === this.hand);
  }

  read<T>(expression: string) {
    return this.engine.execute<T>(expression);
  }

  async wait(ms = 0) {
    await this.read(`pass(${ms})`);
  }

  /** Presses an element, at this share of its width. */
  async down(id: string, across = 0.5) {
    this.at = await this.placeIn(id, across);
    if (this.pointer) {
      await this.engine.point(this.pointer, 'down', this.at);
    } else {
      await this.read(`${element(id)}.focus()`);
      await this.engine.key(this.hand, 'down');
    }
    await this.wait();
  }

  /** Holds on for this long. A key repeats before and after, as the system has it do. */
  async hold(ms: number) {
    await this.repeat();
    await this.wait(ms);
    await this.repeat();
  }

  async up() {
    await (this.pointer
      ? this.engine.point(this.pointer, 'up', this.at)
      : this.engine.key(this.hand, 'up'));
    await this.wait();
  }

  async tap(id: string) {
    if (this.hand === 'touch') {
      await this.engine.tap!(await this.placeIn(id));
      await this.wait();
    } else {
      await this.down(id);
      await this.up();
    }
  }

  /** Moves the pointer in equal parts, and lets `pause` ms pass after each. */
  async moveBy(x: number, y: number, { parts = 4, pause = 0 } = {}) {
    const from = this.at;
    for (let part = 1; part <= parts; part++) {
      const share = (length: number) => Math.round((length * part) / parts);
      this.at = { x: from.x + share(x), y: from.y + share(y) };
      await this.engine.point(this.pointer!, 'move', this.at);
      await this.wait(pause);
    }
  }

  async moveTo(id: string, across?: number) {
    const { x, y } = await this.placeIn(id, across);
    await this.moveBy(x - this.at.x, y - this.at.y);
  }

  /** Puts each key down and up. */
  async type(...keys: string[]) {
    for (const key of keys) {
      await this.key(key, 'down');
      await this.key(key, 'up');
    }
  }

  async key(key: string, phase: 'down' | 'up') {
    await this.engine.key(key, phase);
    await this.wait();
  }

  /** Types over a field's text, and leaves the focus there. */
  async fill(id: string, text: string) {
    await this.read(`(${element(id)}.focus(), ${element(id)}.select())`);
    await this.type(...text);
  }

  async sees(expression: string, expected: unknown) {
    await expect
      .poll(() => this.read(expression), { message: expression, intervals: [20] })
      .toEqual(expected);
  }

  /** Expects the log to have gained just this since the last look. */
  async logs(...expected: string[]) {
    await this.sees('log', expected);
    await this.wait();
    expect(await this.read('log.splice(0)')).toEqual(expected);
  }

  private async repeat() {
    if (!this.pointer) {
      await this.key(this.hand, 'down');
    }
  }

  private async placeIn(id: string, across = 0.5): Promise<Point> {
    const box = await this.read<DOMRect>(`${element(id)}.getBoundingClientRect().toJSON()`);
    return { x: Math.round(box.x + box.width * across), y: Math.round(box.y + box.height / 2) };
  }
}

/** The expression for an element of the page. */
export function element(id: string) {
  return `document.getElementById('${id}')`;
}
