import { type Case, element, HANDS, POINTERS } from './user';

const query = 'scene=rows';

export const rows: Case[] = [
  ...['listed', 'free'].map((id): Case => ({
    name: `a ${id} cdkDrag row that is dragged cancels its press, and the next is whole`,
    hands: POINTERS,
    query,
    async run(user) {
      // A quick drag would have been a short press, and a slow one a long press.
      for (const pause of [0, 200]) {
        await user.down(id);
        await user.moveBy(40, 0, { pause });
        await user.up();
        await user.logs('cancel', 'dropped');
      }
      await user.down(id);
      await user.hold(500);
      // The CDK has wiped the row's inline styles after its drag.
      await user.sees(`getComputedStyle(${element(id)}).webkitUserSelect`, 'none');
      await user.up();
      await user.logs('long');
    },
  })),
  {
    name: 'a marked child keeps its own presses, and its row has the others',
    hands: HANDS,
    query,
    async run(user) {
      await user.tap('marked');
      await user.logs('delete');
      await user.down('marked');
      await user.wait(600);
      await user.up();
      // Whether a finger that stayed still clicks is the browser's to say.
      await user.sees(`log.splice(0).filter((entry) => entry !== 'delete')`, []);

      await user.down('parent', user.input === 'keyboard' ? 0.5 : 0.05);
      await user.hold(500);
      await user.up();
      await user.logs('long');
    },
  },
  {
    name: 'text can be selected in a row whose directive is disabled, and in no other',
    hands: ['mouse'],
    query,
    async run(user) {
      for (const id of ['fixed', 'selectable']) {
        await user.down(id, 0.01);
        await user.moveTo(id, 0.99);
        await user.up();
        await user.sees('String(getSelection())', id === 'fixed' ? '' : 'Text that can be copied');
      }
    },
  },
  {
    name: 'a draggable row that is dragged slowly starts its drag',
    hands: ['mouse'],
    query,
    async run(user) {
      await user.down('native');
      await user.moveBy(2, 0, { parts: 2, pause: 100 });
      await user.moveBy(40, 0);
      await user.logs('cancel', 'drag');
      await user.up();
    },
  },
];
