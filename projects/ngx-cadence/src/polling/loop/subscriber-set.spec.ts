import fc from 'fast-check';
import { BehaviorSubject, of } from 'rxjs';
import { record, usePolling } from '../../../spec-support/polling';

describe('many subscribers of one poll', () => {
  const { server, api } = usePolling();

  it('are not visited when another joins or leaves', () => {
    const paused = jasmine.createSpy().and.returnValue(false);
    record(api().poll('/a', { paused: paused as any }));
    server.reply(1);
    paused.calls.reset();
    Array.from({ length: 50 }, () => record(api().poll('/a'))).forEach((seen) => seen.leave());
    expect(paused).not.toHaveBeenCalled();
  });

  it('get the shortest interval of those that are not paused, whoever joins, pauses or leaves', () => {
    const change = fc.record({
      kind: fc.constantFrom('join', 'join', 'pause', 'leave'),
      pick: fc.nat(),
    });
    const property = fc.property(fc.array(change, { maxLength: 40, size: 'max' }), (changes) => {
      const watch = (interval: number) => {
        const paused = new BehaviorSubject(false);
        const seen = record(api().watch(() => of(1), { key: 'a', interval, paused }));
        return { interval, paused, seen };
      };
      const witness = watch(9000);
      const others: ReturnType<typeof watch>[] = [];
      for (const { kind, pick } of changes) {
        const index = pick % others.length;
        if (kind === 'join') {
          others.push(watch(1000 * (1 + (pick % 4))));
        } else if (kind === 'pause') {
          others[index]?.paused.next(!others[index].paused.value);
        } else {
          others.splice(index, 1)[0]?.seen.leave();
        }
        const intervals = others.filter(({ paused }) => !paused.value).map((it) => it.interval);
        expect(witness.seen.last.nextAt! - Date.now()).toBe(Math.min(9000, ...intervals));
      }
      [witness, ...others].forEach(({ seen }) => seen.leave());
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
  });
});
