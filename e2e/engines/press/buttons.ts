import { type Case, element, HANDS, KEYS } from './user';

const query = 'scene=buttons';
const steps = (count: number) => Array<string>(count).fill('step');

export const buttons: Case[] = [
  {
    name: 'a short press is one step, one click and one submit',
    hands: HANDS,
    query,
    async run(user) {
      await user.tap('submit');
      const rest = ['click', 'submit'];
      const order = user.hand === 'Enter' ? [...rest, 'end release'] : ['end release', ...rest];
      await user.logs(`start ${user.input}`, 'step', ...order);
    },
  },
  {
    name: "a hold repeats at its own pace and has no click, and a script's click after it steps",
    hands: HANDS,
    query,
    async run(user) {
      const pressed = `${element('submit')}.hasAttribute('data-pressed')`;
      await user.down('submit');
      await user.hold(700);
      await user.sees(pressed, true);
      await user.up();
      await user.wait(1000);
      const first = {
        mouse: ['step'],
        touch: [],
        pen: [],
        Space: ['step'],
        Enter: ['step', 'click', 'submit'],
      }[user.hand];
      await user.logs(`start ${user.input}`, ...first, ...steps(3), 'end release');
      await user.sees(pressed, false);

      await user.read(`${element('submit')}.click()`);
      await user.logs('start virtual', 'step', 'end release', 'click', 'submit');
    },
  },
  {
    name: 'a press is short with a click, or long with none, at once or on its release',
    hands: HANDS,
    query,
    async run(user) {
      await user.down('long');
      await user.hold(500);
      await user.logs('long');
      await user.up();
      await user.tap('long');
      await user.logs('short', 'click');

      await user.down('confirm');
      await user.hold(1500);
      await user.logs();
      await user.up();
      await user.logs('long');
    },
  },
  {
    name: 'a long press is cancelled by leaving, even if the pointer comes back',
    hands: ['mouse', 'pen'],
    query,
    async run(user) {
      await user.down('confirm');
      await user.hold(600);
      await user.moveTo('plain');
      await user.moveTo('confirm');
      await user.up();
      await user.logs('cancel');
    },
  },
  ...[
    ['plain', 'outside'],
    ['plain', 'dead'],
    ['plain', 'frame'],
    ['link', 'outside'],
  ].map(([from, to]): Case => ({
    name: `a hold of #${from} goes on over #${to}, and stops on the release there`,
    hands: ['mouse'],
    query,
    async run(user) {
      await user.down(from);
      await user.moveTo(to);
      await user.hold(600);
      await user.up();
      await user.logs('start mouse', ...steps(3), 'end release');
    },
  })),
  {
    name: 'a step has shiftKey only while Shift is down',
    hands: ['mouse', 'Space'],
    query,
    async run(user) {
      await user.down('plain');
      await user.key('Shift', 'down');
      await user.wait(500);
      await user.key('Shift', 'up');
      await user.wait(100);
      await user.up();
      await user.logs(`start ${user.input}`, 'step', 'shift step', 'step', 'end release');
    },
  },
  {
    name: 'a held key on a [role=button] neither clicks nor scrolls',
    hands: KEYS,
    query,
    async run(user) {
      await user.down('role');
      await user.hold(500);
      await user.up();
      await user.logs('start keyboard', ...steps(2), 'end release');
      await user.sees('scrollY', 0);
    },
  },
  {
    name: 'a click is whole after a hold whose key was released in another window',
    hands: ['mouse'],
    query,
    async run(user) {
      await user.read(`${element('submit')}.focus()`);
      await user.key('Space', 'down');
      await user.wait(500);
      await user.read(`${element('frame')}.contentWindow.focus()`);
      await user.key('Space', 'up');
      await user.logs('start keyboard', ...steps(2), 'end blur');
      await user.tap('submit');
      await user.logs('start mouse', 'step', 'end release', 'click', 'submit');
    },
  },
];
