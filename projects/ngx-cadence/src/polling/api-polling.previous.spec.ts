import { HttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { map, of } from 'rxjs';
import { record, usePolling } from '../../spec-support/polling';

describe('a log that is tailed by cursor', () => {
  const { clock, server, api } = usePolling();
  const tail = () =>
    record(
      api().poll<string[]>(
        (_, previous) =>
          TestBed.inject(HttpClient)
            .get<string[]>(`/log?after=${previous?.length ?? 0}`)
            .pipe(map((lines) => [...(previous ?? []), ...lines])),
        { key: 'log', interval: 1000 },
      ),
    );
  const asked = () => server.open()[0].request.url;

  it('has every line once, through equal chunks, a failure, a refresh and a mutation', () => {
    const seen = tail();
    server.serve(1000, () => server.reply(['ping']));
    server.serve(1000, () => server.fail(503));
    api().refresh('log');
    record(api().mutate('log', of(1)));
    expect(asked()).toBe('/log?after=2');
    server.reply(['pong']);
    expect(seen.last).toEqual(['ping', 'ping', 'pong']);
  });

  it('gives a late subscriber all that it has gathered', () => {
    tail();
    server.serve(1000, () => server.reply(['ping']));
    expect(tail().values).toEqual([['ping', 'ping']]);
  });

  it('starts from nothing after its last subscriber has left', () => {
    const seen = tail();
    server.reply(['ping']);
    seen.leave();
    clock.tick(1000);
    tail();
    expect(asked()).toBe('/log?after=0');
  });

  it('is the very value that shows when a reply has not changed, so that it is held once', () => {
    const source = jasmine.createSpy().and.callFake(() => of({ rows: [1, 2] }));
    const seen = record(api().poll(source, { interval: 1000 }));
    clock.tick(3000);
    expect(source.calls.mostRecent().args[1]).toBe(seen.last);
  });
});
