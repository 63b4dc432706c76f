import { expect } from '@playwright/test';
import { type Case, HANDS } from './user';

const EFFECTS = {
  focus: 'moves the focus to another button',
  cover: 'covers its host with a focused button',
  disable: 'disables its host',
  hide: 'hides its host',
  move: 'moves its host away',
  remove: 'removes its host',
};

export const effects = Object.entries(EFFECTS).map(([effect, what]): Case => ({
  name: `after a step that ${what}, the press acts on nothing else, and the next is whole`,
  hands: HANDS,
  query: `scene=effects&effect=${effect}`,
  async run(user) {
    await user.down('host');
    await user.hold(500);
    await user.up();
    await user.sees('scrollY', 0);
    const heard = await user.read<string[]>('log.splice(0)');
    expect(heard[0]).toBe('step');
    expect(heard.filter((entry) => entry !== 'step' && entry !== 'click')).toEqual([]);
    // A host that has lost the focus or is out of use takes no second step by key.
    if (user.input === 'keyboard' && effect !== 'move') {
      expect(heard.lastIndexOf('step')).toBe(0);
    }

    await user.read('undo()');
    await user.wait();
    await user.tap('other');
    await user.logs('other step', 'other click');
    await user.tap('host');
    await user.logs('step', 'click');
  },
}));
