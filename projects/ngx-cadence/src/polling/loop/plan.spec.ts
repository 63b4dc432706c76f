import { compareUrgency, Facts, Plan, planNext, RequestedDelay } from './plan';

const active = (ms: number): RequestedDelay => ({ ms, pause: undefined });
const paused: RequestedDelay = { ms: 100, pause: 'paused' };
const hidden: RequestedDelay = { ms: 100, pause: 'hidden' };
const mostUrgent = (...delays: RequestedDelay[]) => delays.sort(compareUrgency)[0];
const USUAL: Facts = {
  requested: active(5000),
  request: 'none',
  isPausedForMutation: false,
  refresh: 'none',
  failed: false,
  backoffLimit: Infinity,
  serverWait: 0,
  waited: 0,
};

type Row = [string, Partial<Facts>, Plan['action'], Plan['reason']?, number?];

// prettier-ignore
const TABLE: Row[] = [
  ['nobody is left', { requested: undefined, request: 'here' }, 'finish'],
  ['the interval runs', {}, 'awaitTimer', 'interval', 5000],
  ['the interval is over', { waited: 5000 }, 'send'],
  ['the interval is endless', { requested: active(Infinity) }, 'awaitTimer', 'interval', Infinity],
  ['a wait of 0 has had no timer yet', { requested: active(0), waited: -1 }, 'awaitTimer', 'interval', 0],
  ['one subscriber is more eager', { requested: mostUrgent(active(5000), active(900)) }, 'awaitTimer', 'interval', 900],
  ['the eager one is paused', { requested: mostUrgent(paused, active(900)) }, 'awaitTimer', 'interval', 900],
  ['all are paused', { requested: paused }, 'awaitEvent', 'paused', 100],
  ['all are hidden, and a request is due', { requested: hidden, waited: 100 }, 'awaitEvent', 'hidden'],
  ['the last attempt failed', { failed: true }, 'awaitTimer', 'backoff', 5000],
  ['the server asks for longer', { serverWait: 9000, waited: 5000 }, 'awaitTimer', 'server', 9000],
  ['the server asks for less', { serverWait: 1000 }, 'awaitTimer', 'interval', 5000],
  ['the network is back', { failed: true, backoffLimit: 0 }, 'send'],
  ['the network is back in a server\'s wait', { failed: true, backoffLimit: 0, serverWait: 9 }, 'awaitTimer', 'server', 9],
  ['a refresh comes in a server\'s wait', { refresh: 'now', serverWait: 9000 }, 'send'],
  ['a refresh comes in a pause', { refresh: 'now', requested: paused }, 'send'],
  ['a refresh comes in a mutation', { refresh: 'now', isPausedForMutation: true }, 'awaitEvent', 'mutation'],
  ['another poll of its origin has recovered', { failed: true, backoffLimit: 800 }, 'awaitTimer', 'backoff', 800],
  ['a refresh is owed', { refresh: 'whenAllowed', requested: paused, waited: -1 }, 'awaitTimer', 'interval', 0],
  ['a refresh is owed from before a 429', { refresh: 'whenAllowed', serverWait: 9000 }, 'awaitTimer', 'server', 9000],
  ['a mutation runs', { isPausedForMutation: true }, 'awaitEvent', 'mutation', 5000],
  ['its request is under way', { request: 'here', waited: 5000 }, 'awaitEvent', 'reply'],
  ['a peer\'s request is under way', { request: 'elsewhere', waited: 5000 }, 'awaitEvent', 'reply'],
];

describe('the next action of a loop', () => {
  for (const [name, facts, action, reason, dueAfter] of TABLE) {
    it(`is '${action}' when ${name}`, () => {
      const plan = planNext({ ...USUAL, ...facts });
      expect([plan.action, plan.reason, plan.dueAfter]).toEqual([action, reason, dueAfter]);
    });
  }

  it("wants to lead during a pause only while it knows of a backoff or a server's wait", () => {
    const wantsToLead = (facts: Partial<Facts>) =>
      planNext({ ...USUAL, requested: hidden, ...facts }).wantsToLead;
    expect(
      [{}, { failed: true }, { serverWait: 500 }, { failed: true, waited: 100 }].map(wantsToLead),
    ).toEqual([false, true, true, false]);
  });
});
