import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { usePolling } from '../../spec-support/polling';
import { injectPoll } from './inject-poll';
import { toResource } from './to-resource';

describe('toResource', () => {
  const { clock, server } = usePolling();

  function start(options = {}) {
    const url = signal<string | undefined>('/a');
    const poll = TestBed.runInInjectionContext(() => injectPoll<string>(url, options));
    const resource = toResource(poll);
    TestBed.tick();
    return { url, resource };
  }

  it('loads, and then stays resolved through polls and failures that may pass', () => {
    const { resource } = start();
    expect([resource.status(), resource.isLoading(), resource.hasValue()]).toEqual([
      'loading',
      true,
      false,
    ]);
    server.reply('a');
    clock.tick(5000);
    expect([resource.status(), resource.isLoading()]).toEqual(['resolved', false]);
    server.fail(503);
    expect([resource.snapshot(), resource.error()]).toEqual([
      { status: 'resolved', value: 'a' },
      undefined,
    ]);
  });

  it('is an error after any failure before the first value, until that comes', () => {
    const { resource } = start();
    server.fail(503);
    clock.tick(1000);
    expect([resource.status(), resource.error()]).toEqual([
      'error',
      jasmine.objectContaining({ status: 503 }),
    ]);
    server.reply('a');
    expect([resource.status(), resource.value()]).toEqual(['resolved', 'a']);
  });

  it('is an error after a final failure, and then has no value to read', () => {
    const { resource } = start();
    server.reply('a');
    server.serve(5000, () => server.fail(404));
    expect([resource.status(), resource.hasValue()]).toEqual(['error', false]);
    expect(() => resource.value()).toThrowError(/hasValue/);
  });

  it('is idle without a source, and resolved when it is done', () => {
    const { url, resource } = start({ until: () => true });
    server.reply('a');
    expect(resource.status()).toBe('resolved');
    url.set(undefined);
    expect([resource.status(), resource.value()]).toEqual(['idle', undefined]);
  });

  it('is loading beside the value that keepPrevious shows', () => {
    const { url, resource } = start({ keepPrevious: true });
    server.reply('a');
    url.set('/b');
    expect([resource.status(), resource.value()]).toEqual(['loading', 'a']);
  });
});
