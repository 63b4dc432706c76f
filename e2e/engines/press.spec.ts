import { startApi } from '../../projects/demo-api/src/server';
import { apiTest, expect } from '../support/demo';
import { pressSite } from '../support/press';
import { buttons } from './press/buttons';
import { effects } from './press/effects';
import { fields } from './press/fields';
import { jog } from './press/jog';
import { overlays } from './press/overlays';
import { rows } from './press/rows';
import { HANDS, KEYS, User } from './press/user';
import { chromium, type Engine, firefox, webkit } from './support/engines';

const CASES = [...buttons, ...effects, ...overlays, ...fields, ...rows, ...jog];

const ENGINES = [
  { name: 'Chromium', start: chromium, hands: HANDS },
  { name: 'Firefox', start: firefox, hands: ['mouse', ...KEYS] },
  { name: 'WebKit', start: webkit, hands: ['mouse', ...KEYS] },
];

const test = apiTest.extend({ site: pressSite });

for (const { name, start, hands } of ENGINES) {
  test.describe(name, () => {
    let engine: Engine;
    let server: Awaited<ReturnType<typeof startApi>>;

    test.beforeAll(async ({ browser, site }) => {
      server = await startApi({ site });
      engine = await start(browser);
      await engine.navigate(`${server.url}/?still`);
      await expect.poll(() => engine.execute('typeof show')).toBe('function');
    });

    test.afterAll(async () => {
      await engine?.close();
      await server?.close();
    });

    for (const each of CASES) {
      for (const hand of each.hands.filter((hand) => hands.includes(hand))) {
        test(`${hand}: ${each.name}`, async () => {
          await engine.execute(`show('?${each.query}')`);
          const user = new User(engine, hand);
          await user.wait();
          await each.run(user);
        });
      }
    }
  });
}
