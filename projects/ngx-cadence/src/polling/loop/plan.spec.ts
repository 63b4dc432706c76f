import { Facts, Plan, planNext, Wish } from './plan';

const awake = (wait: number): Wish => ({ wait, rest: undefined });
const paused: Wish = { wait: 100, rest: 'paused' };
const hidden: Wish = { wait: 100, rest: 'hidden' };
const USUAL: Facts = {
  wishes: [awake(5000)],
  request: 'none',
  saving: false,
  urge: 'none',
  failed: false,
  backoffLimit: Infinity,
  serverWait: 0,
  waited: 0,
};

type Row = [string, Partial<Facts>, Plan['move'], Plan['reason']?, number?];

// prettier-ignore
const TABLE: Row[] = [
  ['nobody is left', { wishes: [], request: 'here' }, 'finish'],
  ['the interval runs', {}, 'wait', 'interval', 5000],
  ['the interval is over', { waited: 5000 }, 'send'],
  ['the interval is endless', { wishes: [awake(Infinity)] }, 'wait', 'interval', Infinity],
  ['a wait of 0 has had no timer yet', { wishes: [awake(0)], waited: -1 }, 'wait', 'interval', 0],
  ['one subscriber is more eager', { wishes: [awake(5000), awake(900)] }, 'wait', 'interval', 900],
  ['the eager one is paused', { wishes: [paused, awake(900)] }, 'wait', 'interval', 900],
  ['all are paused', { wishes: [paused] }, 'rest', 'paused', 100],
  ['all are hidden, and a request is due', { wishes: [hidden], waited: 100 }, 'rest', 'hidden'],
  ['the last attempt failed', { failed: true }, 'wait', 'backoff', 5000],
  ['the server asks for longer', { serverWait: 9000, waited: 5000 }, 'wait', 'server', 9000],
  ['the server asks for less', { serverWait: 1000 }, 'wait', 'interval', 5000],
  ['the network is back', { failed: true, backoffLimit: 0 }, 'send'],
  ['the network is back in a server\'s wait', { failed: true, backoffLimit: 0, serverWait: 9 }, 'wait', 'server', 9],
  ['a refresh comes in a server\'s wait', { urge: 'now', serverWait: 9000 }, 'send'],
  ['a refresh comes in a pause', { urge: 'now', wishes: [paused] }, 'send'],
  ['a refresh comes in a save', { urge: 'now', saving: true }, 'rest', 'save'],
  ['another poll of its origin has recovered', { failed: true, backoffLimit: 800 }, 'wait', 'backoff', 800],
  ['a refresh is owed', { urge: 'next', wishes: [paused], waited: -1 }, 'wait', 'interval', 0],
  ['a refresh is owed from before a 429', { urge: 'next', serverWait: 9000 }, 'wait', 'server', 9000],
  ['a save runs', { saving: true }, 'rest', 'save', 5000],
  ['its request is under way', { request: 'here', waited: 5000 }, 'rest', 'reply'],
  ['a peer\'s request is under way', { request: 'elsewhere', waited: 5000 }, 'rest', 'reply'],
];

describe('the next move of a loop', () => {
  for (const [name, facts, move, reason, dueAfter] of TABLE) {
    it(`is '${move}' when ${name}`, () => {
      const plan = planNext({ ...USUAL, ...facts });
      expect([plan.move, plan.reason, plan.dueAfter]).toEqual([move, reason, dueAfter]);
    });
  }

  it("is needed by its peers at rest only while it knows of a backoff or a server's wait", () => {
    const needed = (facts: Partial<Facts>) =>
      planNext({ ...USUAL, wishes: [hidden], ...facts }).needed;
    expect(
      [{}, { failed: true }, { serverWait: 500 }, { failed: true, waited: 100 }].map(needed),
    ).toEqual([false, true, true, false]);
  });
});
