import { expect } from '@playwright/test';
import { type Case, element, HANDS } from './user';

const query = 'scene=overlays';
const MENUS = `document.querySelectorAll('[role=menu]').length`;
const DIALOGS = `document.querySelectorAll('mat-dialog-container, dialog[open]').length`;

export const overlays: Case[] = [
  ...Object.entries({ material: "Material's menu", cdk: "the CDK's context menu" }).map(
    ([id, menu]): Case => ({
      name: `a long press opens ${menu}, which stays open until the next press picks`,
      hands: HANDS,
      query,
      async run(user) {
        await user.down(id, user.input === 'keyboard' ? 0.5 : 0.3);
        await user.hold(500);
        await user.sees(MENUS, 1);
        await user.hold(100);
        await user.up();
        await user.logs();
        await user.sees(MENUS, 1);
        if (id === 'cdk') {
          const { x, y } = await user.read<DOMRect>(
            `${element('item')}.parentNode.getBoundingClientRect().toJSON()`,
          );
          // The CDK sets its menu 2 px off the point.
          expect(Math.hypot(x - 2 - user.at.x, y - 2 - user.at.y)).toBeLessThan(2);
        }

        await user.tap('item');
        await user.logs('picked');
        await user.sees(MENUS, 0);
      },
    }),
  ),
  ...['material', 'native'].map((kind): Case => ({
    name: `Escape ends a hold in a ${kind} dialog, and only the next one closes that`,
    hands: HANDS,
    query,
    async run(user) {
      await user.tap(`open-${kind}`);
      await user.sees('document.activeElement.id', `in-${kind}`);
      await user.down(`in-${kind}`);
      await user.hold(500);
      await user.key('Escape', 'down');
      await user.type('Escape');
      await user.up();
      await user.logs('cancel');
      await user.sees(DIALOGS, 1);

      await user.type('Escape');
      await user.sees(DIALOGS, 0);
    },
  })),
];
