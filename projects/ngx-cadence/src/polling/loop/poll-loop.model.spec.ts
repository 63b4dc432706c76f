import fc from 'fast-check';
import { setPageHidden } from 'ngx-cadence/testing';
import { BehaviorSubject, Subject } from 'rxjs';
import { trackListeners } from '../../../spec-support/listeners';
import { record, usePolling } from '../../../spec-support/polling';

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
      }),
      2,
    ),
    command('leave', fc.nat()),
    command('reply', hint, 4),
    command('fail', hint, 2),
    // With a request under way, a long wait is a hang.
    command('wait', fc.constantFrom(1, 1000, 5000, 31_000), 4),
    command('hide', fc.boolean()),
    command('pause', fc.nat()),
    command('refresh', fc.constant(0)),
    command('save', fc.constant(0)),
    command('endSave', fc.constant(0), 2),
    command('push', fc.constant(0)),
  ),
  { minLength: 10, maxLength: 60, size: 'max' },
);

describe('the poll loop, under any sequence of events', () => {
  const { clock, server, api } = usePolling();

  it('keeps its promises', () => {
    const polling = api();
    const listeners = trackListeners(document, window);
    let requests = 0;

    const property = fc.property(commands, (steps) => {
      const push = new Subject<number>();
      const subscribers: { seen: any; paused: BehaviorSubject<boolean>; checked: number }[] = [];
      const saves: Subject<void>[] = [];
      /** The data on the server changes with every step, and a request reads it when it is sent. */
      let version = 0;
      let versionRead = 0;
      let savedVersion = 0;
      let notBefore = 0;
      let notBeforeOutlivesLoop = false;
      server.sentAt.length = 0;

      const serverAsks = (seconds: number, refused: boolean) => {
        notBefore = clock.elapsed() + seconds * 1000;
        notBeforeOutlivesLoop = refused;
      };

      function check() {
        for (const sentAt of server.sentAt.splice(0)) {
          requests++;
          versionRead = version;
          assert(sentAt >= notBefore, 'a request came sooner than the server asked');
          assert(!saves.length, 'a request went during a save');
        }
        assert(server.open().length <= 1, 'two requests at once');
        for (const subscriber of subscribers) {
          const { values, error } = subscriber.seen;
          assert(!error, 'a subscriber got an error');
          for (; subscriber.checked < values.length; subscriber.checked++) {
            const value = values[subscriber.checked];
            assert(value > (values[subscriber.checked - 1] ?? 0), 'an older value after a newer');
            assert(value > savedVersion, 'a value from before a save');
          }
        }
      }

      function run(step: (typeof steps)[number]) {
        const chosen =
          typeof step.rest === 'number' ? subscribers[step.rest % subscribers.length] : undefined;
        const busy = server.open().length > 0;
        if (step.type === 'subscribe') {
          const paused = new BehaviorSubject(false);
          const seen = record(polling.poll('/a', { ...step.rest, paused, push }));
          subscribers.push({ seen, paused, checked: 0 });
        } else if (step.type === 'leave' && chosen) {
          subscribers.splice(subscribers.indexOf(chosen), 1);
          chosen.seen.leave();
          notBefore = subscribers.length || notBeforeOutlivesLoop ? notBefore : 0;
        } else if (step.type === 'reply' && busy) {
          serverAsks(step.rest, false);
          server.reply(versionRead, { 'X-Poll-Interval': `${step.rest}` });
        } else if (step.type === 'fail' && busy) {
          serverAsks(step.rest, true);
          server.fail(503, { 'Retry-After': `${step.rest}` });
        } else if (step.type === 'wait') {
          clock.tick(step.rest);
        } else if (step.type === 'hide') {
          setPageHidden(step.rest);
        } else if (step.type === 'pause') {
          chosen?.paused.next(!chosen.paused.value);
        } else if (step.type === 'refresh') {
          notBefore = 0;
          polling.refresh('/a');
        } else if (step.type === 'save') {
          savedVersion = version;
          saves.push(new Subject());
          record(polling.mutate('/a', saves[saves.length - 1]));
        } else if (step.type === 'endSave' && saves.length) {
          notBefore = 0;
          savedVersion = version++;
          saves.pop()!.complete();
        } else if (step.type === 'push') {
          notBeforeOutlivesLoop &&= !subscribers.length;
          push.next(version);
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
        while (saves.length) {
          perform({ type: 'endSave', rest: 0 });
        }
        setPageHidden(false);
        subscribers.forEach(({ paused }) => paused.next(false));
        check();
        perform({ type: 'reply', rest: 0 });
        const before = version;
        for (let waited = 0; !server.open().length && waited <= 45_000; waited += 1000) {
          perform({ type: 'wait', rest: 1000 });
        }
        perform({ type: 'reply', rest: 0 });
        assert(
          subscribers.every(({ seen }) => seen.last > before),
          'a live subscriber got no next attempt',
        );
      } finally {
        subscribers.forEach(({ seen }) => seen.leave());
        saves.forEach((save) => save.complete());
        setPageHidden(false);
      }
      const left = [
        clock.timers(),
        listeners().length,
        server.open().length,
        Number(push.observed),
      ];
      assert(
        left.every((count) => count === 0),
        `something is left: ${left}`,
      );
      polling.refresh();
    });

    fc.assert(property, { seed: 1618, numRuns: 400 });
    expect(requests).withContext('requests that the sequences reached').toBeGreaterThan(1500);
  });
});

function assert(holds: boolean, problem: string) {
  if (!holds) {
    throw new Error(problem);
  }
}
