import { expect } from '@playwright/test';
import { type Case, element, HANDS, POINTERS } from './user';

const query = 'scene=fields';
const BARE = element('bare');

export const fields: Case[] = [
  {
    name: 'a step comes after a field has committed what was typed, on blur or on change',
    hands: HANDS,
    query,
    async run(user) {
      for (const id of ['blur', 'change']) {
        await user.fill(id, '50');
        await user.tap(`${id}-up`);
        await user.sees(`[models().${id}, ${element(id)}.value]`, [51, '51']);
      }
      await user.fill('blur', '70');
      await user.down('blur-up');
      await user.hold(500);
      await user.up();
      await user.sees('models().blur', user.hand === 'touch' || user.hand === 'pen' ? 71 : 72);
    },
  },
  {
    name: 'an app that prevents mousedown keeps the focus in its field',
    hands: POINTERS,
    query,
    async run(user) {
      await user.fill('blur', '50');
      await user.tap('keeps-focus');
      await user.logs('step');
      await user.sees('[document.activeElement.id, models().blur]', ['blur', 1]);
    },
  },
  {
    name: 'the stepper takes each kind of form from what was typed to its limit, with no scroll',
    hands: HANDS,
    query,
    async run(user) {
      for (const id of ['reactive', 'driven', 'signals']) {
        await user.fill(id, '50');
        await user.tap(`${id}-up`);
        await user.sees(`models().${id}`, 51);
        await user.down(`${id}-up`);
        await user.hold(1000);
        await user.hold(1000);
        await user.up();
        await user.sees(`[models().${id}, ${element(id)}.value]`, [55, '55']);
        // Before the next field takes the focus, which would scroll the page back.
        await user.sees('scrollY', 0);
      }
      await user.logs();
    },
  },
  {
    name: 'the stepper goes where the arrow keys go, and from outside the limits by the rule of HTML',
    hands: ['mouse'],
    query,
    async run(user) {
      await user.read(`void Object.assign(${BARE}, { min: 1, max: 10, step: 2 })`);
      const from = async (start: string, act: () => Promise<void>) => {
        await user.read(`(${BARE}.value = '${start}', ${BARE}.focus())`);
        await act();
        return user.read<string>(`${BARE}.value`);
      };
      const stepped = async (start: string) => [
        await from(start, () => user.tap('bare-up')),
        await from(start, () => user.tap('bare-down')),
      ];
      for (const start of ['', '4.5', '9']) {
        expect(await stepped(start), `from "${start}"`).toEqual([
          await from(start, () => user.type('ArrowUp')),
          await from(start, () => user.type('ArrowDown')),
        ]);
      }
      // From here the engines' own arrows disagree, and two of them stop at 10, which is off the grid.
      expect([...(await stepped('-4')), ...(await stepped('40'))]).toEqual(['1', '-4', '40', '9']);
    },
  },
  {
    name: 'the stepper steps a date, a month, a time and a range',
    hands: ['mouse'],
    query,
    async run(user) {
      for (const [type, from, to] of [
        ['date', '2024-02-28', '2024-02-29'],
        ['month', '2024-12', '2025-01'],
        ['time', '09:59', '10:00'],
        ['range', '7', '8'],
      ]) {
        await user.read(`(${BARE}.setAttribute('type', '${type}'), ${BARE}.value = '${from}')`);
        await user.tap('bare-up');
        await user.sees(`${BARE}.value`, to);
      }
    },
  },
  {
    name: 'the stepper takes a range in small steps, and a time across midnight to a valid value',
    hands: ['mouse'],
    query,
    async run(user) {
      for (const [attributes, to] of [
        [{ type: 'range', min: '0', max: '1', step: 'any', value: '0.2' }, '0.21'],
        [{ type: 'time', min: '09:00', max: '06:00', step: '420', value: '00:00' }, '00:01'],
      ]) {
        await user.read(`void Object.assign(${BARE}, ${JSON.stringify(attributes)})`);
        await user.tap('bare-up');
        await user.sees(`[${BARE}.value, ${BARE}.validity.valid]`, [to, true]);
      }
    },
  },
  {
    name: 'Enter in the field and a click on its caption take no step, unless the label wraps a button',
    hands: ['mouse'],
    query,
    async run(user) {
      await user.tap('caption');
      await user.type('Enter');
      await user.logs('submit');
      await user.sees(`${BARE}.value`, '5');

      await user.tap('wrapping-caption');
      await user.sees(`${element('wrapped')}.value`, '4');
    },
  },
];
