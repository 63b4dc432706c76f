import { createEnvironmentInjector, DOCUMENT, EnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ApiPolling } from '../src/polling/api-polling';
import { PollEnvironment } from '../src/polling/loop/poll-environment';
import { PollOptions } from '../src/polling/poll-options';
import { PollRegistry } from '../src/polling/registry/poll-registry';
import { PollSource } from '../src/polling/sources/poll-source';
import { fakeTabApis } from './fake-tabs';
import { record, usePolling } from './polling';

/** `usePolling` for several tabs of one browser. The server's replies count up from 1. */
export function usePollingTabs() {
  const { clock, server } = usePolling();
  const browser = {} as ReturnType<typeof fakeTabApis>;
  let version: number;

  beforeEach(() => {
    Object.assign(browser, fakeTabApis());
    version = 0;
  });

  /** Lets time pass, with the promises that locks are made of. */
  async function pass(ms: number, answer?: () => void) {
    for (let passed = 0; passed < ms; passed += 10) {
      clock.tick(10);
      for (let hops = 0; hops < 5; hops++) {
        await Promise.resolve();
      }
      if (answer && server.open().length) {
        answer();
      }
    }
  }
  const serve = (ms: number) => pass(ms, () => server.reply(++version));
  const seconds = () => server.sentAt.map((ms) => Math.floor(ms / 1000));

  function openTab() {
    const page = Object.assign(new EventTarget(), { visibilityState: 'visible' });
    const providers = [
      ApiPolling,
      PollRegistry,
      PollEnvironment,
      { provide: DOCUMENT, useValue: page },
    ];
    const injector = createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));
    const api = injector.get(ApiPolling);
    const hide = () => {
      page.visibilityState = 'hidden';
      page.dispatchEvent(new Event('visibilitychange'));
    };
    return { api, hide, injector };
  }

  function pollingTab(options: PollOptions<unknown> = {}, source: PollSource<unknown> = '/a') {
    const tab = openTab();
    const shared = { key: 'a', acrossTabs: true, interval: 1000, timeout: 2000, ...options };
    return { ...tab, seen: record(tab.api.watch(source, shared)) };
  }
  const tabs = (count: number, options?: PollOptions<unknown>) =>
    Array.from({ length: count }, () => pollingTab(options));
  const values = ({ seen }: ReturnType<typeof pollingTab>) => [
    ...new Set(seen.values.map(({ value }) => value).filter(Boolean)),
  ];

  return { clock, server, browser, pass, serve, seconds, openTab, pollingTab, tabs, values };
}
