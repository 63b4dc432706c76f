import { expect } from '@playwright/test';
import express from 'express';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { Contender } from '../app/contenders';
import type { NetworkPlan } from '../app/network';
import { againstQueryCore, atMost, Findings, Row } from '../findings';
import type { Rig } from '../rig';

const POLLS = 100;
const ROWS = 150;
const REPLY_TIME = 200;
const SAVES = 3;

/** An API on another origin than the page's, which speaks HTTP/1.1. */
interface Api {
  readonly origin: string;
  /** How many preflights had come by the time of each poll. */
  readonly preflightsByPoll: readonly number[];
  untilPolls(count: number): Promise<void>;
}

/** What polls cost the network, and the app's own requests. */
export async function measureNetwork(rig: Rig): Promise<Findings> {
  const preflights = await oursAndQueryCore((name) => countPreflights(rig, name));
  const onFetch = await oursAndQueryCore((name) => slowestSave(rig, name, 'fetch'));
  const onXhr = await oursAndQueryCore((name) => slowestSave(rig, name, 'limited XHR'));
  const saveRow = (setUp: string, millis: typeof onFetch): Row => ({
    name: `ms for a save among ${ROWS} polls over HTTP/1.1, ${setUp}`,
    ...againstQueryCore(millis),
    target: atMost(300, millis['ngx-cadence']),
  });

  return {
    rows: [
      {
        name: `Preflights for ${POLLS} polls with a token on another origin`,
        ...againstQueryCore(preflights),
        target: atMost(2, preflights['ngx-cadence']),
      },
      saveRow('on fetch', onFetch),
      saveRow('on XHR behind `rateLimitInterceptor`', onXhr),
    ],
    controls: [
      {
        name: 'Preflights of the contender with fewest: the token does need one',
        figure: Math.min(...Object.values(preflights)),
        expected: [1, Infinity],
      },
      {
        name: "ms for the quicker of query-core's saves: the polls do fill the connections",
        figure: Math.min(onFetch['query-core'], onXhr['query-core']),
        expected: [1000, Infinity],
      },
    ],
  };
}

async function oursAndQueryCore(
  measure: (contender: Contender) => Promise<number>,
): Promise<Record<'ngx-cadence' | 'query-core', number>> {
  return { 'ngx-cadence': await measure('ngx-cadence'), 'query-core': await measure('query-core') };
}

function countPreflights(rig: Rig, contender: Contender): Promise<number> {
  return withApi(0, (api) =>
    rig.inTab(async ({ scenes }) => {
      const urls = [`${api.origin}/rows/0`];
      const plan: NetworkPlan = { urls, interval: 10, backend: 'fetch', token: 'token' };
      await scenes.evaluate((it, args) => it.createNetworkApp(...args), [contender, plan] as const);
      await api.untilPolls(POLLS);
      return api.preflightsByPoll[POLLS - 1];
    }),
  );
}

function slowestSave(
  rig: Rig,
  contender: Contender,
  backend: NetworkPlan['backend'],
): Promise<number> {
  return withApi(REPLY_TIME, (api) =>
    rig.inTab(async ({ scenes }) => {
      const urls = Array.from({ length: ROWS }, (_, row) => `${api.origin}/rows/${row}`);
      const plan: NetworkPlan = { urls, interval: 1000, backend };
      const app = await scenes.evaluateHandle((it, args) => it.createNetworkApp(...args), [
        contender,
        plan,
      ] as const);
      const times: number[] = [];
      while (times.length < SAVES) {
        await api.untilPolls(api.preflightsByPoll.length + 12);
        times.push(await app.evaluate((it, url) => it.save(url), `${api.origin}/save`));
      }
      return Math.max(...times);
    }),
  );
}

/** Serves an API while `work` runs. It answers a poll after `replyTime` ms, and a save at once. */
async function withApi<R>(replyTime: number, work: (api: Api) => Promise<R>): Promise<R> {
  const preflightsByPoll: number[] = [];
  let preflights = 0;
  const app = express().use(({ method }, response) => {
    response.set({
      'Access-Control-Allow-Origin': '*',
      'Access-Control-Allow-Headers': 'Authorization, Content-Type',
      'Access-Control-Max-Age': '600',
      'Cache-Control': 'no-store',
    });
    if (method === 'GET') {
      const version = preflightsByPoll.push(preflights);
      setTimeout(() => response.json({ version }), replyTime);
      return;
    }
    if (method === 'OPTIONS') {
      preflights++;
    }
    response.sendStatus(204);
  });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    return await work({
      origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
      preflightsByPoll,
      untilPolls: (count) =>
        expect
          .poll(() => preflightsByPoll.length, { intervals: [20], timeout: 120_000 })
          .toBeGreaterThanOrEqual(count),
    });
  } finally {
    server.close().closeAllConnections();
  }
}
