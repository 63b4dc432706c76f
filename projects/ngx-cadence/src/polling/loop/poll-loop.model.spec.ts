import fc from 'fast-check';
import { setPageHidden } from 'ngx-cadence/testing';
import { BehaviorSubject, Subject } from 'rxjs';
import { trackListeners } from '../../../spec-support/listeners';
import { record, settled, usePolling } from '../../../spec-support/polling';

const command = <Type extends string, Rest>(type: Type, rest: fc.Arbitrary<Rest>, weight = 1) => ({
  weight,
  arbitrary: fc.record({ type: fc.constant(type), rest }),
});
const hint = fc.constantFrom(0, 0, 2, 45);
const commands = fc.array(
  fc.oneof(
    command(
      'subscribe',
      fc.record({
        interval: fc.constantFrom(0, 1000, 5000),
        whenHidden: fc.constantFrom('pause' as const, 'continue' as const, 8000),
        keepFor: fc.constantFrom(0, 0, 20_000),
      }),
      3,
    ),
    command('leave', fc.nat(), 2),
    command('reply', hint, 6),
    command('fail', hint, 2),
    // With a request under way, a long wait is a hang.
    command('wait', fc.constantFrom(1, 1000, 5000, 31_000), 5),
    command('hide', fc.boolean()),
    command('pause', fc.nat()),
    command('rate', fc.nat()),
    command('refresh', fc.constant(0), 2),
    command('refreshOn', fc.constant(0)),
    command('save', fc.constantFrom('plain', 'optimistic', 'optimistic'), 2),
    command('endSave', fc.nat(), 2),
    command('failSave', fc.nat()),
    command('reset', fc.constant(0)),
    command('push', fc.constant(0)),
  ),
  { minLength: 10, maxLength: 60, size: 'max' },
);

/** `version` is the step in which the server read it. An edit adds its save's step to `edits`. */
interface Body {
  version: number;
  edits: number[];
}

interface Save {
  change: Subject<void>;
  began: number;
  /** The step in which it ended well, and 0 if it failed. */
  ended: number;
  optimistic: boolean;
}

describe('the poll loop, under any sequence of events', () => {
  const { clock, server, api } = usePolling();

  it('keeps its promises', async () => {
    const polling = api();
    const listeners = trackListeners(document, window);
    const reached = { requests: 0, edits: 0, resets: 0 };
    const refreshes: Promise<unknown>[] = [];

    const property = fc.property(commands, (steps) => {
      const push = new Subject<Body>();
      const refreshOn = new Subject<void>();
      const subscribers: {
        seen: ReturnType<typeof record<any>>;
        paused: BehaviorSubject<boolean>;
        rate: BehaviorSubject<number>;
        checked: number;
        version: number;
      }[] = [];
      const saves: Save[] = [];
      const running = () => saves.filter(({ ended }) => ended === Infinity);
      /** The data on the server changes with every step, and a request reads it when it is sent. */
      let version = 0;
      let versionRead = 0;
      let savedVersion = 0;
      let resetVersion = 0;
      let notBefore = 0;
      let refused = false;
      server.sentAt.length = 0;

      const serverAsks = (seconds: number, isRefusal: boolean) => {
        notBefore = clock.elapsed() + seconds * 1000;
        refused = isRefusal;
      };

      function check() {
        for (const sentAt of server.sentAt.splice(0)) {
          reached.requests++;
          versionRead = version;
          assert(sentAt >= notBefore, 'a request came sooner than the server asked');
          assert(!running().length, 'a request went during a save');
        }
        assert(server.open().length <= 1, 'two requests at once');
        for (const subscriber of subscribers) {
          for (const { status, value } of subscriber.seen.values.slice(subscriber.checked)) {
            assert(status !== 'failed', 'a subscriber failed');
            if (value && value.version !== subscriber.version) {
              assert(value.version > subscriber.version, 'an older value after a newer');
              assert(value.version > savedVersion || value.edits.length, 'one from before a save');
              subscriber.version = value.version;
            }
            assert(!value || value.version >= resetVersion, 'a value from before a reset');
          }
          subscriber.checked = subscriber.seen.values.length;
          const { value } = subscriber.seen.last;
          assert(!value || value.version >= resetVersion, 'a value outlived a reset');
          if (value) {
            checkEdits(value);
          }
        }
      }

      /** A body shows the edits of the saves that had not ended when it was read, and no others. */
      function checkEdits({ version: read, edits }: Body) {
        const due = saves.filter(
          (it) => it.optimistic && it.began > resetVersion && it.ended > read,
        );
        reached.edits += edits.length;
        assert(`${edits}` === `${due.map(({ began }) => began)}`, `the edits are [${edits}]`);
      }

      function run(step: (typeof steps)[number]) {
        const index = typeof step.rest === 'number' ? step.rest : 0;
        const pick = <T>(list: T[]) => list[index % list.length] as T | undefined;
        const chosen = pick(subscribers);
        const save = pick(running());
        const busy = server.open().length > 0;
        if (step.type === 'subscribe') {
          const paused = new BehaviorSubject(false);
          const rate = new BehaviorSubject(step.rest.interval as number);
          const options = { ...step.rest, interval: rate, paused, push, refreshOn };
          const seen = record(polling.watch('/a', options));
          subscribers.push({ seen, paused, rate, checked: 0, version: 0 });
        } else if (step.type === 'leave' && chosen) {
          subscribers.splice(subscribers.indexOf(chosen), 1);
          chosen.seen.leave();
          notBefore = subscribers.length || refused ? notBefore : 0;
        } else if (step.type === 'reply' && busy) {
          serverAsks(step.rest, false);
          server.reply({ version: versionRead, edits: [] }, { 'X-Poll-Interval': `${step.rest}` });
        } else if (step.type === 'fail' && busy) {
          serverAsks(step.rest, true);
          server.fail(503, { 'Retry-After': `${step.rest}` });
        } else if (step.type === 'wait') {
          clock.tick(step.rest);
        } else if (step.type === 'hide') {
          setPageHidden(step.rest);
        } else if (step.type === 'pause') {
          chosen?.paused.next(!chosen.paused.value);
        } else if (step.type === 'rate') {
          chosen?.rate.next(pick([Infinity, 0, 1000, 60_000, Infinity])!);
        } else if (step.type === 'refresh') {
          notBefore = 0;
          refreshes.push(polling.refresh('/a'));
        } else if (step.type === 'refreshOn') {
          refreshOn.next();
        } else if (step.type === 'save' && saves.length < 9) {
          // From the tenth save with no reply, a request may pass. That has specs of its own.
          const began = (savedVersion = version);
          const change = new Subject<void>();
          const optimistic = step.rest === 'optimistic';
          const edit = (body: Body) => ({ ...body, edits: [...body.edits, began] });
          saves.push({ change, began, ended: Infinity, optimistic });
          const keys = (key: string) => key === '/a';
          record(polling.mutate(keys, change, { optimistic: optimistic ? edit : undefined }));
        } else if ((step.type === 'endSave' || step.type === 'failSave') && save) {
          notBefore = 0;
          savedVersion = version++;
          save.ended = step.type === 'endSave' ? savedVersion : 0;
          void (save.ended ? save.change.complete() : save.change.error('refused'));
        } else if (step.type === 'reset') {
          reached.resets += subscribers.length;
          notBefore = refused ? notBefore : 0;
          resetVersion = version;
          polling.reset();
        } else if (step.type === 'push') {
          refused &&= !subscribers.length;
          push.next({ version, edits: [] });
        }
      }

      const perform = (step: (typeof steps)[number]) => {
        version++;
        run(step);
        check();
      };

      try {
        steps.forEach(perform);

        // Whatever came before, a subscriber with no reason to rest gets a next attempt and its value.
        while (running().length) {
          perform({ type: 'endSave', rest: 0 });
        }
        setPageHidden(false);
        subscribers.forEach(({ paused, rate }) => (paused.next(false), rate.next(1000)));
        check();
        perform({ type: 'reply', rest: 0 });
        const before = version;
        for (let waited = 0; !server.open().length && waited <= 45_000; waited += 1000) {
          perform({ type: 'wait', rest: 1000 });
        }
        perform({ type: 'reply', rest: 0 });
        assert(
          subscribers.every(({ seen }) => seen.last.value?.version > before),
          'a live subscriber got no next attempt',
        );
      } finally {
        subscribers.forEach(({ seen }) => seen.leave());
        saves.forEach(({ change }) => change.complete());
        setPageHidden(false);
        // The next sequence starts with no kept body and no wait.
        polling.reset();
        polling.refresh();
      }
      const streams = [push, refreshOn, ...subscribers.flatMap((it) => [it.paused, it.rate])];
      const left = [
        clock.timers(),
        listeners().length,
        server.open().length,
        streams.filter(({ observed }) => observed).length,
      ];
      assert(
        left.every((count) => count === 0),
        `something is left: ${left}`,
      );
    });

    fc.assert(property, { seed: 1618, numRuns: 600 });
    expect(await settled(Promise.all(refreshes)))
      .withContext('whether every refresh resolved')
      .toBeTrue();
    expect(reached.requests).toBeGreaterThan(1500);
    expect(Math.min(reached.edits, reached.resets, refreshes.length)).toBeGreaterThan(200);
  }, 60_000);
});

function assert(holds: unknown, problem: string) {
  if (!holds) {
    throw new Error(problem);
  }
}
