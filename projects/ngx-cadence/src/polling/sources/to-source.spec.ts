import { HttpClient, HttpContext, HttpContextToken } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { record, usePolling } from '../../../spec-support/polling';
import { HttpSender } from '../requests/http-sender';
import type { PollRequest, PollSource } from './poll-source';
import type { AttemptContext } from '../loop/source';
import { toSource } from './to-source';

describe('a source', () => {
  const { server } = usePolling();
  const build = <T>(source: PollSource<T>, key?: string) =>
    toSource(source, key, TestBed.inject(HttpSender));
  const attempt = (previous?: unknown) => ({ mayUseCaches: false, previous }) as AttemptContext;

  it('may be an Observable, which is subscribed once for each attempt', () => {
    const source = build(TestBed.inject(HttpClient).get('/a'));
    expect(server.sentAt).toEqual([]);
    for (const body of [1, 2]) {
      const seen = record(source.send(attempt()));
      server.reply(body);
      expect(seen.last.body).toBe(body);
    }
  });

  it('shares an Observable by key alone, as it does a function', () => {
    expect(build(of(1)).id).toBeUndefined();
    expect(build(of(1), 'a').portableId).toBe('function a');
    expect(build(of(1), 'a').id).toBe(build(() => of(2), 'a').id);
    expect(build(of(1), 'a').id).not.toBe(build(of(1), 'b').id);
  });

  it('gives a function the previous body', () => {
    const source = build<number[]>((_, previous = []) => of([...previous, previous.length]));
    expect(record(source.send(attempt())).last.body).toEqual([0]);
    expect(record(source.send(attempt([0]))).last.body).toEqual([0, 1]);
  });

  it('is refused if it cannot be asked again', () => {
    for (const source of [Promise.resolve(1), undefined, null, 7, '', {}, { url: 7 }] as any[]) {
      expect(() => build(source)).toThrowError(RangeError, /^source must be a URL/);
    }
  });

  describe('that is a request', () => {
    const options: Partial<PollRequest>[] = [
      { credentials: 'include' },
      { credentials: 'omit' },
      { cache: 'no-store' },
      { transferCache: false },
      { transferCache: { includeHeaders: ['Link'] } },
      { timeout: 100 },
      { keepalive: true },
      { priority: 'low' },
      { mode: 'same-origin' },
      { redirect: 'error' },
      { referrer: '' },
      { referrerPolicy: 'no-referrer' },
      { integrity: 'sha256-a' },
      { reportProgress: true },
    ];

    it('tells which URL answered', () => {
      const seen = record(build({ url: '/a', params: { b: 1 } }).send(attempt()));
      server.reply(1);
      expect(seen.last).toEqual(jasmine.objectContaining({ url: '/a?b=1' }));
    });

    it('shares with an equal one, and with none that differs in any option', () => {
      const all = () => [{}, ...options].map((option) => build({ url: '/a', ...option }));
      for (const name of ['id', 'portableId'] as const) {
        const ids = all().map((source) => source[name]);
        expect(new Set(ids).size).toBe(options.length + 1);
        expect(all().map((source) => source[name])).toEqual(ids);
      }
    });

    it('has the name that a tab on 0.1 gives it', () => {
      const request: PollRequest = {
        url: 'https://api.test/a',
        method: 'post',
        body: { b: 1 },
        params: { c: 2 },
        headers: { 'X-D': '3' },
        context: new HttpContext().set(new HttpContextToken(() => 0), 4),
        responseType: 'text',
        withCredentials: true,
      };
      expect(build(request).portableId).toBe(
        '["POST","https://api.test/a?c=2","text",true,"application/json","string{\\"b\\":1}",[["x-d",["3"]]],["number4"]]',
      );
      expect(build({ url: 'https://api.test/a', keepalive: false }).portableId).toBe(
        '["GET","https://api.test/a","json",false,null,"objectnull",[],[]]',
      );
    });
  });
});
