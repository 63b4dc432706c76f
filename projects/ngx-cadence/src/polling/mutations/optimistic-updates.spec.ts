import { BehaviorSubject, of, Subject, throwError } from 'rxjs';
import { record, usePolling } from '../../../spec-support/polling';

describe('an optimistic mutation', () => {
  const { clock, server, api } = usePolling();

  function save(item: string, keys = '/list') {
    const change = new Subject<void>();
    const optimistic = (list: string[]) => [...list, item];
    return { change, seen: record(api().mutate(keys, change, { optimistic })) };
  }
  function showList(options = {}) {
    const seen = record(api().poll<string[]>('/list', options));
    server.reply(['a']);
    return Object.assign(seen, { shown: () => seen.values.map((list) => list.join('')) });
  }

  it('shows at once, and does not flicker before the reply after its mutation', () => {
    const list = showList();
    const { change } = save('b');
    expect(list.shown()).toEqual(['a', 'ab']);
    change.complete();
    server.fail(503);
    clock.tick(1000);
    server.reply(['a', 'b']);
    expect(list.shown()).toEqual(['a', 'ab']);
  });

  it('gives way to what the server has, even if that is what it had before', () => {
    const list = showList();
    save('b').change.complete();
    server.reply(['a']);
    expect(list.shown()).toEqual(['a', 'ab', 'a']);
  });

  it('gives way even where `equal` finds no difference', () => {
    const list = showList({ equal: () => true });
    save('b').change.complete();
    server.reply(['a', 'c']);
    expect(list.shown()).toEqual(['a', 'ab', 'ac']);
  });

  it('takes back its own update alone if it fails', () => {
    const list = showList();
    const [first, second] = [save('b'), save('c')];
    first.change.error('refused');
    second.change.complete();
    server.reply(['a', 'c']);
    expect([list.shown(), first.seen.error]).toEqual([['a', 'ab', 'abc', 'ac'], 'refused']);
  });

  it('leaves nothing if it fails as it is subscribed', () => {
    const list = showList();
    const refused = throwError(() => 'refused');
    record(api().mutate('/list', refused, { optimistic: () => ['b'] }));
    expect(list.last).toEqual(['a']);
  });

  it('stays for a mutation that was let go, which the server may have taken', () => {
    const list = showList();
    save('b').seen.leave();
    expect(list.last).toEqual(['a', 'b']);
    server.reply(['a']);
    expect(list.last).toEqual(['a']);
  });

  it('keeps an earlier update whose reply the next mutation has dropped', () => {
    const list = showList();
    save('b').change.complete();
    save('c').change.complete();
    server.reply(['a', 'b', 'c']);
    expect(list.shown()).toEqual(['a', 'ab', 'abc']);
  });

  it("edits the body, which each subscriber's `parse` then reads, a late one's too", () => {
    const count = record(api().poll('/list', { parse: (body) => (body as string[]).length }));
    server.reply(['a']);
    save('b');
    const late = record(api().poll('/list'));
    expect([count.values, late.values]).toEqual([[1, 2], [['a', 'b']]]);
  });

  it('shows during a pause, and so does the reply after it', () => {
    const paused = new BehaviorSubject(false);
    const list = showList({ paused });
    paused.next(true);
    save('b').change.complete();
    server.reply(['a', 'B']);
    expect(list.shown()).toEqual(['a', 'ab', 'aB']);
  });

  it('does not satisfy `until`', () => {
    const list = showList({ until: (items: string[]) => items.includes('b') });
    save('b').change.complete();
    expect(list.completed).toBeFalse();
    server.reply(['a', 'b']);
    expect(list.completed).toBeTrue();
  });

  it('does not become `previous`', () => {
    const source = jasmine.createSpy().and.returnValue(of(['a']));
    record(api().poll(source, { key: 'list' }));
    save('b', 'list').change.complete();
    expect(source.calls.allArgs().map(([, previous]) => previous)).toEqual([undefined, ['a']]);
  });

  it('is not called before there is a body', () => {
    const seen = record(api().poll('/list'));
    const optimistic = jasmine.createSpy();
    record(api().mutate('/list', of(1), { optimistic }));
    server.reply(['a']);
    expect([seen.values, optimistic.calls.count()]).toEqual([[['a']], 0]);
  });

  it('reports an update that throws, and goes on with the mutation and the poll', () => {
    const onError = jasmine.createSpy();
    const list = showList({ onError });
    const optimistic = () => {
      throw new Error('bug');
    };
    const saved = record(api().mutate('/list', of('saved'), { optimistic }));
    server.reply(['b']);
    expect([saved.values, list.shown()]).toEqual([['saved'], ['a', 'b']]);
    expect(onError.calls.allArgs()).toEqual([[jasmine.objectContaining({ kind: 'validation' })]]);
  });

  it('must be a function', () => {
    const options = { optimistic: ['b'] as any };
    expect(() => api().mutate('/list', of(1), options)).toThrowError(RangeError, /optimistic/);
  });
});
