import { type Case, element, HANDS } from './user';

const query = 'scene=jog';

const WAYS_TO_GO = {
  destroyed: 'destroyAll()',
  hidden: `void (${element('panel')}.style.visibility = 'hidden')`,
  detached: `${element('panel')}.remove()`,
};

export const jog: Case[] = [
  ...Object.entries(WAYS_TO_GO).map(([how, script]): Case => ({
    name: `a held button with no repeats has one end when it is ${how}`,
    hands: HANDS,
    query,
    async run(user) {
      await user.down('up');
      await user.hold(1000);
      await user.logs('up start');
      await user.read(script);
      await user.wait(250);
      await user.logs('up disabled 1');
      await user.up();
      await user.logs();
    },
  })),
  {
    name: 'a long press has one end, at its release or when its host is destroyed',
    hands: HANDS,
    query,
    async run(user) {
      await user.down('post');
      await user.hold(1000);
      await user.logs('long');
      await user.up();
      await user.logs('end');

      await user.down('post');
      await user.hold(1000);
      await user.read('destroyAll()');
      await user.logs('long', 'end');
      await user.up();
      await user.logs();
    },
  },
  {
    name: 'a long press that has fired lasts until its release, wherever the pointer goes',
    hands: ['mouse'],
    query,
    async run(user) {
      await user.down('post');
      await user.hold(500);
      await user.moveTo('outside');
      await user.logs('long');
      await user.up();
      await user.logs('end');
    },
  },
  ...['up', 'inline'].map((id): Case => ({
    name: `a captured pointer holds #${id} wherever it moves, and scrolls nothing`,
    hands: id === 'up' ? ['touch', 'pen'] : ['touch'],
    query,
    async run(user) {
      await user.down(id);
      await user.moveBy(0, -48);
      await user.moveBy(120, 0);
      await user.hold(1000);
      await user.sees('[scrollY, log.splice(0)]', [0, id === 'up' ? ['up start'] : []]);
      await user.up();
      await user.logs(`${id} release 1`);
    },
  })),
];
