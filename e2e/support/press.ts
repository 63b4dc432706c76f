import type { CDPSession, Page, WorkerInfo } from '@playwright/test';
import { sendTap, sendTouch } from './contact';
import { buildSite, test as demoTest, expect } from './demo';

export { expect };

export type Hand = 'mouse' | 'touch' | 'Space' | 'Enter';

/** The page of e2e/fixtures/press, pressed through the browser's own input pipeline. */
class PressPage {
  private hand: Hand = 'mouse';
  private at = { x: 0, y: 0 };

  constructor(
    private readonly page: Page,
    readonly cdp: CDPSession,
  ) {}

  /** With `patient`, no press lasts long enough to repeat or to count as long. */
  async open({ patient = false } = {}) {
    await this.page.goto(patient ? '/?wait=600000' : '/');
    await this.page.frameLocator('#frame').getByRole('button').waitFor();
  }

  async openScene(scene: string, moreQuery = '') {
    await this.page.goto(`/?scene=${scene}${moreQuery}`);
    await this.page.waitForFunction('window.show');
  }

  async centre(id: string) {
    const { x, y, width, height } = (await this.page.locator(`#${id}`).boundingBox())!;
    // The middle of #role is its field.
    return { x: x + (id === 'role' ? 10 : width / 2), y: y + height / 2 };
  }

  async down(hand: Hand, id: string) {
    this.hand = hand;
    this.at = await this.centre(id);
    if (hand === 'mouse') {
      await this.page.mouse.move(this.at.x, this.at.y);
      await this.page.mouse.down();
    } else if (hand === 'touch') {
      await sendTouch(this.cdp, 'down', this.at);
    } else {
      await this.page.locator(`#${id}`).focus();
      await this.page.keyboard.down(hand);
    }
  }

  async moveTo(id: string) {
    const { x, y } = await this.centre(id);
    await this.page.mouse.move(x, y, { steps: 5 });
  }

  /** Drags the finger up the screen. */
  async slide(px: number) {
    for (let step = 0; step < 5; step++) {
      this.at.y -= px / 5;
      await sendTouch(this.cdp, 'move', this.at);
    }
  }

  async up() {
    if (this.hand === 'mouse') {
      await this.page.mouse.up();
    } else if (this.hand === 'touch') {
      await sendTouch(this.cdp, 'up', this.at);
    } else {
      await this.page.keyboard.up(this.hand);
    }
  }

  async tap(hand: Hand, id: string) {
    if (hand === 'touch') {
      await sendTap(this.cdp, await this.centre(id));
    } else {
      await this.down(hand, id);
      await this.up();
    }
  }

  log() {
    return this.page.evaluate<string[]>('log');
  }

  async steps() {
    return (await this.log()).filter((entry) => entry.endsWith('step')).length;
  }

  /** Waits until the hold has taken this many more steps. */
  async repeats(count = 3) {
    const before = await this.steps();
    await expect
      .poll(() => this.steps(), { intervals: [50] })
      .toBeGreaterThanOrEqual(before + count);
  }

  /**
   * Expects this log, with each run of equal entries as one. It must then outlast a timer that is set
   * in the page after any step's would have been, and so fires after it however slow the machine is.
   */
  async settlesOn(...expected: string[]) {
    const short = async () => (await this.log()).filter((entry, at, all) => entry !== all[at - 1]);
    await expect.poll(short, { intervals: [50] }).toEqual(expected);
    const before = await this.log();
    await this.page.evaluate(() => new Promise((done) => setTimeout(done, 520)));
    expect(await this.log()).toEqual(before);
  }
}

/** The build of e2e/fixtures/press, as the fixture `site`. */
export const pressSite = [
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
  async ({}, use: (site: string) => Promise<void>, { parallelIndex }: WorkerInfo) => {
    await use(await buildSite('press-fixture', parallelIndex));
  },
  { scope: 'worker', timeout: 300_000 },
] satisfies [unknown, { scope: 'worker'; timeout: number }];

export const test = demoTest.extend<{ press: PressPage }>({
  hasTouch: true,
  site: pressSite,
  press: async ({ page, context }, use) => {
    const press = new PressPage(page, await context.newCDPSession(page));
    await press.open();
    await use(press);
  },
});
