import type { BrowserContext, Page } from '@playwright/test';
import { test as demoTest, expect } from './demo';

interface Sent {
  url: string;
  at: number;
  isOver: boolean;
}

declare const probe: { sent: Sent[]; frames: object };

const STEP = 250;

/** The time of every tab. It stands still until a test moves it; the server and HTTP are real. */
export class Clock {
  constructor(private readonly context: BrowserContext) {}

  async stop() {
    await this.context.addInitScript(installProbe);
    const now = Date.now();
    await this.context.clock.install({ time: now - 3_600_000 });
    await this.context.clock.pauseAt(now);
    // Change detection waits for a frame, and must go on while time stands still.
    await this.context.addInitScript(() => void Object.assign(window, probe.frames));
  }

  /** Lets time pass with no regard for the requests under way. */
  pass(ms: number) {
    return this.context.clock.runFor(ms);
  }

  /** Lets time pass until this holds, but never during a request, so a slow one cannot time out. */
  async passUntil(holds: () => Promise<boolean>) {
    const step = async () => {
      if ((await this.sent()).some(({ isOver }) => !isOver)) {
        return false;
      }
      return (await holds()) || this.pass(STEP).then(() => false);
    };
    await expect.poll(step, { intervals: [0], timeout: 60_000 }).toBe(true);
  }

  /** Lets time pass until one more request for such a URL has ended. */
  async nextRequest(url: RegExp) {
    const before = (await this.timesOf(url)).length;
    await this.passUntil(async () => (await this.timesOf(url)).length > before);
  }

  /** When the open tabs sent their requests for such a URL. */
  async timesOf(url: RegExp) {
    return (await this.sent()).filter((sent) => url.test(sent.url)).map(({ at }) => at);
  }

  private async sent() {
    const tabs = this.context.pages();
    return (await Promise.all(tabs.map((tab) => tab.evaluate(() => probe.sent)))).flat();
  }
}

/** Runs in the page, where a request is noted in the very task that sends it. */
function installProbe() {
  const { fetch, requestAnimationFrame, cancelAnimationFrame } = window;
  const sent: Sent[] = [];
  Object.assign(window, {
    probe: { sent, frames: { requestAnimationFrame, cancelAnimationFrame } },
    fetch: async (url: string, init?: RequestInit) => {
      const request = { url, at: Date.now(), isOver: false };
      sent.push(request);
      try {
        const response = await fetch(url, init);
        await response.clone().arrayBuffer();
        return response;
      } finally {
        request.isOver = true;
      }
    },
  });
}

/** Tests of the demo's pages on that clock. */
export const test = demoTest.extend<{ clock: Clock }>({
  clock: [
    async ({ context }, use) => {
      const clock = new Clock(context);
      await clock.stop();
      await use(clock);
    },
    { auto: true },
  ],
});

export { expect };

/** Picks a fault on the page, and waits until the server has it. */
export async function setFault(page: Page, label: string) {
  await Promise.all([
    page.waitForResponse((reply) => reply.request().method() === 'PUT'),
    page.getByRole('radio', { name: label }).check(),
  ]);
}

/** Keeps such requests from the server until the function that it returns is called. */
export async function holdRequests(page: Page, url: RegExp) {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(url, (route) => released.then(() => route.fallback()));
  return release;
}
