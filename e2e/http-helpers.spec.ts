import type { Page } from '@playwright/test';
import express, { type Express, type Request } from 'express';
import { createApp } from '../projects/demo-api/src/app';
import { expect, test as base } from './support/library';

interface Traffic {
  /** Each request that reached the demo's API, as "GET /path?query", in order. */
  calls: string[];
  /** When each arrived, in ms. */
  times: number[];
  /** The most that were unanswered at once. */
  peak: number;
}

/** Opens the library's page on a server that also has the demo's API, and watches that API. */
const test = base.extend<{ traffic: Traffic }>({
  traffic: [
    async ({ page, site }, use) => {
      const traffic: Traffic = { calls: [], times: [], peak: 0 };
      const seen: { writableEnded: boolean }[] = [];
      site.app.use('/api', (request, response, next) => {
        traffic.calls.push(`${request.method} ${request.url.replace('/recipes', '')}`);
        traffic.times.push(performance.now());
        seen.push(response);
        traffic.peak = Math.max(traffic.peak, seen.filter((one) => !one.writableEnded).length);
        next();
      });
      site.app.use(createApp());
      await page.goto(site.url);
      await addSession(page);
      await use(traffic);
    },
    { auto: true },
  ],
});

const count = ({ calls }: Traffic, part: string) =>
  calls.filter((call) => call.includes(part)).length;

/** Gives the page `startWithAuth`, which starts an app whose first interceptor holds a session. */
function addSession(page: Page) {
  return page.evaluate(() => {
    const { cadence, http, rxjs, start } = window.library;
    (window as any).startWithAuth = async (backend: any, others: any[] = []) => {
      let token: string | undefined;
      const context = new http.HttpContext().set(cadence.SKIP_AUTH, true);
      const auth = cadence.authInterceptor({
        token: () => token,
        refresh: () =>
          app.client
            .post<any>('/api/recipes/session/refresh', null, { context })
            .pipe(rxjs.tap((body: any) => (token = body.token))),
      });
      const app: Awaited<ReturnType<typeof start>> = await start(backend, [auth, ...others]);
      return app;
    };
  });
}

declare function startWithAuth(
  ...parameters: Parameters<Window['library']['start']>
): ReturnType<Window['library']['start']>;

for (const backend of ['xhr', 'fetch'] as const) {
  test.describe(`with ${backend}`, () => {
    test('retryWithBackoff waits as long as a real 429 asks', async ({ page, traffic }) => {
      const body = await page.evaluate(async (backend) => {
        const { cadence, rxjs, start } = window.library;
        const { client } = await start(backend);
        const flaky = client.get('/api/recipes/flaky?run=1');
        return rxjs.lastValueFrom(flaky.pipe(cadence.retryWithBackoff({ delay: 10 })));
      }, backend);
      expect(body).toEqual({ attempt: 3 });
      expect(traffic.times[2] - traffic.times[1]).toBeGreaterThan(1990);
    });

    test('toResult tells a status, a dropped connection and HTML apart', async ({ page }) => {
      const outcomes = await page.evaluate(async (backend) => {
        const { cadence, rxjs, start } = window.library;
        const { client } = await start(backend);
        await rxjs.lastValueFrom(client.put('/api/metrics/fault', { fault: 'outage' }));
        const urls = ['/api/recipes/notes', '/api/recipes/status/printer', '/api/metrics', '/'];
        const all = rxjs.forkJoin(urls.map((url) => client.get(url).pipe(cadence.toResult())));
        return (await rxjs.lastValueFrom(all)).map((result) => result.ok || result.error.kind);
      }, backend);
      expect(outcomes).toEqual([true, 'http', 'network', 'parse']);
    });

    test('the cache shares a read, and a write or no-store gets past it', async ({
      page,
      traffic,
    }) => {
      const titles = await page.evaluate(async (backend) => {
        const { cadence, rxjs, start } = window.library;
        const { client } = await start(backend, [cadence.cacheInterceptor({ ttl: 600_000 })]);
        const get = (path: string) => rxjs.lastValueFrom(client.get<any>(`/api/recipes/${path}`));
        const before = [
          ...(await Promise.all([get('notes/2'), get('notes/2')])),
          await get('notes/2'),
        ];
        await rxjs.lastValueFrom(client.put('/api/recipes/notes/2', { title: 'New' }));
        await get('time');
        await get('time');
        return [...before, await get('notes/2')].map(({ title }) => title);
      }, backend);
      expect(titles).toEqual([...Array(3).fill('Water the plants'), 'New']);
      expect([count(traffic, 'GET /notes/2'), count(traffic, '/time')]).toEqual([2, 2]);
    });

    test('the limiter keeps its limits, and refuses past its queue', async ({ page, traffic }) => {
      const { outcomes, took } = await page.evaluate(async (backend) => {
        const { cadence, rxjs, start } = window.library;
        const limits = { concurrent: 2, perSecond: 3, maxQueue: 5 };
        const { client } = await start(backend, [cadence.rateLimitInterceptor(limits)]);
        const all = [1, 2, 3, 4, 5, 6, 7, 8].map((id) =>
          client.get(`/api/recipes/products/${id}`).pipe(cadence.toResult()),
        );
        const begin = performance.now();
        const results = await rxjs.lastValueFrom(rxjs.forkJoin(all));
        const outcomes = results.map((result) => result.ok || result.error.kind);
        return { outcomes, took: performance.now() - begin };
      }, backend);
      expect(outcomes).toEqual([...Array(7).fill(true), 'limit']);
      expect(traffic.calls).toHaveLength(7);
      expect(traffic.peak).toBeLessThanOrEqual(2);
      expect(took).toBeGreaterThan(2000);
    });

    test('twenty 401s cause one refresh', async ({ page, traffic }) => {
      const orders = await page.evaluate(async (backend) => {
        const { rxjs } = window.library;
        const { client } = await startWithAuth(backend);
        const all = Array.from({ length: 20 }, (_, id) =>
          client.get(`/api/recipes/session/orders/${id}`),
        );
        return rxjs.lastValueFrom(rxjs.forkJoin(all));
      }, backend);
      expect(orders).toEqual(Array.from({ length: 20 }, (_, id) => ({ id: String(id) })));
      expect([count(traffic, '/refresh'), count(traffic, '/orders')]).toEqual([1, 40]);
    });

    test('all of them work together with a poll, through an expiry', async ({ page, traffic }) => {
      const seen = await page.evaluate(async (backend) => {
        const { cadence, rxjs } = window.library;
        const { client, polling } = await startWithAuth(backend, [
          cadence.cacheInterceptor({ ttl: 600_000 }),
          cadence.rateLimitInterceptor({ concurrent: 2, perSecond: 10 }),
        ]);
        const api = (path: string) => `/api/recipes/${path}`;
        const errors: string[] = [];
        const polls = polling
          .poll(api('session/orders/polled'), {
            interval: 100,
            equal: () => false,
            onError: ({ message }) => errors.push(message),
          })
          .pipe(rxjs.share());
        const keepPolling = polls.subscribe();
        await rxjs.firstValueFrom(polls);
        await rxjs.lastValueFrom(client.post(api('session/expire'), null));

        const orders = [1, 2, 3, 1, 2, 3].map((id) => client.get<any>(api(`session/orders/${id}`)));
        const replies = await rxjs.lastValueFrom(rxjs.forkJoin(orders));
        const pages = cadence.paginate(api('zones'), (url) =>
          client.get<any>(url, { observe: 'response' }).pipe(cadence.retryWithBackoff()),
        );
        const twice = rxjs.concat(pages, pages).pipe(cadence.toResult(), rxjs.toArray());
        const results = await rxjs.lastValueFrom(twice);

        // With the polled URL in the cache, each of the next polls must still reach the server.
        await rxjs.lastValueFrom(client.get(api('session/orders/polled')));
        await fetch(api('time'));
        await rxjs.lastValueFrom(polls.pipe(rxjs.take(4)));
        keepPolling.unsubscribe();
        return {
          errors,
          ids: replies.map(({ id }) => id).join(''),
          pages: results.map((result) => result.ok && result.value.page),
        };
      }, backend);

      const once = Array.from({ length: count(traffic, '/zones') }, (_, index) => index + 1);
      expect(once.length).toBeGreaterThan(3);
      expect(seen).toEqual({ errors: [], ids: '123123', pages: [...once, ...once] });
      expect(count(traffic, '/refresh')).toBe(2);
      expect(count(traffic, '/orders/1')).toBeLessThanOrEqual(2);
      expect(traffic.peak).toBeLessThanOrEqual(2);
      const lastCalls = traffic.calls.slice(traffic.calls.indexOf('GET /time'));
      expect(count({ ...traffic, calls: lastCalls }, '/polled')).toBeGreaterThanOrEqual(3);
    });

    test("paginate follows json-server's links, on another origin", async ({ page, listen }) => {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- it has no types
      const jsonServer = require('json-server');
      const posts = Array.from({ length: 25 }, (_, index) => ({ id: index + 1, tag: 'a,b' }));
      const origin = await listen(
        jsonServer
          .create()
          .use(jsonServer.defaults({ logger: false }), jsonServer.router({ posts })),
      );
      const pages = await page.evaluate(
        async ({ backend, origin }) => {
          const { cadence, rxjs, start } = window.library;
          const { client } = await start(backend);
          const all = cadence.paginate(`${origin}/posts?tag=a,b&_page=1&_limit=10`, (url) =>
            client.get(url, { observe: 'response' }),
          );
          return rxjs.lastValueFrom(all.pipe(rxjs.toArray()));
        },
        { backend, origin },
      );
      expect(pages).toEqual([posts.slice(0, 10), posts.slice(10, 20), posts.slice(20)]);
    });
  });
}

/** Three pages at `path`, whose links `spell` writes. Each page's body is the URL that it saw. */
function addList(app: Express, path: string, spell: (request: Request, query: string) => string) {
  return app.get(path, (request, response) => {
    const page = Number(request.query['page'] ?? 1);
    if (page < 3) {
      response.links({ next: spell(request, `?page=${page + 1}`) });
    }
    response.json(request.originalUrl);
  });
}

const LINKS = {
  whole: (request: Request, query: string) =>
    `http://${request.get('Host')}${request.baseUrl}${request.path}${query}`,
  'root-relative': (request: Request, query: string) => request.baseUrl + request.path + query,
  'query-only': (_request: Request, query: string) => query,
};

const pagesAt = (path: string) => [path, `${path}?page=2`, `${path}?page=3`];

/** A server for another origin, which lets any page call it, and notes each call and its token. */
function openServer() {
  const calls: string[] = [];
  const app = express().use((request, response, next) => {
    response.set({
      'Access-Control-Allow-Origin': '*',
      'Access-Control-Allow-Headers': 'Authorization',
      'Access-Control-Expose-Headers': 'Link',
    });
    if (request.method === 'OPTIONS') {
      response.end();
    } else {
      calls.push(`${request.url} ${request.get('Authorization')}`);
      next();
    }
  });
  return { app, calls };
}

/** Reads a list through an interceptor that puts `base` before every URL, and a token on it. */
function readList(page: Page, backend: 'xhr' | 'fetch', base: string, first: string) {
  return page.evaluate(
    async ({ backend, base, first }) => {
      const { cadence, rxjs, start } = window.library;
      const setHeaders = { Authorization: 'Bearer secret' };
      const { client } = await start(backend, [
        (request, next) => next(request.clone({ url: base + request.url, setHeaders })),
      ]);
      const pages = cadence.paginate(first, (url) => client.get(url, { observe: 'response' }));
      const results = await rxjs.lastValueFrom(pages.pipe(cadence.toResult(), rxjs.toArray()));
      return results.map((result) => (result.ok ? result.value : result.error.kind));
    },
    { backend, base, first },
  );
}

for (const backend of ['xhr', 'fetch'] as const) {
  test.describe(`links, with ${backend}`, () => {
    test("each form is followed behind an interceptor's path or host", async ({
      page,
      site,
      listen,
    }) => {
      const api = openServer().app;
      const origin = await listen(api);
      for (const [form, spell] of Object.entries(LINKS)) {
        [site.app, api].forEach((app) => addList(app, `/v1/${form}`, spell));
        for (const base of ['/v1', `${site.url}/v1`, `${origin}/v1`]) {
          const pages = await readList(page, backend, base, `/${form}`);
          expect(pages, `${form} behind ${base}`).toEqual(pagesAt(`/v1/${form}`));
        }
      }
    });

    test('one is relative to where a redirect led', async ({ page, site }) => {
      addList(site.app, '/v2/items', LINKS['query-only']);
      site.app.get(['/items', '/v1/old'], (_request, response) => response.redirect('/v2/items'));
      expect(await readList(page, backend, '', '/items')).toEqual(pagesAt('/v2/items'));
      expect(await readList(page, backend, '/v1', '/old')).toEqual(pagesAt('/v2/items'));
    });

    test("one outside the base is a proxied server's, or else its own", async ({ page, site }) => {
      site.app.use(
        '/proxy',
        addList(express(), '/items', ({ path }, query) => path + query),
      );
      expect(await readList(page, backend, '/proxy', '/items')).toEqual(pagesAt('/proxy/items'));

      for (const path of ['/v1/items', '/cursors']) {
        addList(site.app, path, (_request, query) => `/cursors${query}`);
      }
      const [, ...later] = pagesAt('/cursors');
      expect(await readList(page, backend, '/v1', '/items')).toEqual(['/v1/items', ...later]);
    });

    test('the token follows none to another origin', async ({ page, site, listen }) => {
      const other = openServer();
      const origin = await listen(other.app);
      addList(site.app, '/items', (_request, query) => `${origin}/items${query}`);
      expect(await readList(page, backend, '', '/items')).toEqual(['/items', 'validation']);
      expect(other.calls).toEqual([]);

      // The browser drops the token at the redirect. Our own origin has a page of each link's name.
      for (const [form, spell] of Object.entries(LINKS)) {
        [site.app, other.app].forEach((app) => addList(app, `/${form}`, spell));
        site.app.get(`/to-${form}`, (_request, response) => response.redirect(`${origin}/${form}`));
        expect(await readList(page, backend, '', `/to-${form}`)).toEqual([
          `/${form}`,
          'validation',
        ]);
      }
      expect(other.calls).toEqual(Object.keys(LINKS).map((form) => `/${form} undefined`));
    });
  });
}

/** An API whose token the test expires. Each refresh rotates the token and the XSRF cookie. */
function addBank(app: Express) {
  const bank = {
    serial: 0,
    /** Statuses for the next refreshes to fail with. */
    refreshFaults: [] as number[],
    /** A payment is not answered before this resolves. */
    onPayment: async (): Promise<unknown> => undefined,
    calls: [] as string[],
  };
  const router = express.Router();
  router.post('/refresh', (_request, response) => {
    const status = bank.refreshFaults.shift() ?? 200;
    bank.calls.push(`refresh ${status}`);
    if (status === 200) {
      response.cookie('XSRF-TOKEN', `xsrf-${++bank.serial}`);
    }
    response.status(status).json(`token-${bank.serial}`);
  });
  router.all('/:action', async (request, response) => {
    const isWrite = request.method === 'POST';
    if (isWrite) {
      await bank.onPayment();
    }
    const isSignedIn = request.get('Authorization') === `Bearer token-${bank.serial}`;
    const isForged = isWrite && request.get('X-XSRF-TOKEN') !== `xsrf-${bank.serial}`;
    const status = !isSignedIn ? 401 : isForged ? 403 : 200;
    bank.calls.push(`${request.params['action']} ${status}`);
    response.status(status).set('Cache-Control', 'no-store').json(bank.serial);
  });
  app.use('/bank', router);
  return bank;
}

/** Starts an app in which Ann has signed in to the bank. */
function signIn(page: Page, backend: 'xhr' | 'fetch') {
  return page.evaluateHandle(async (backend) => {
    const { cadence, http, rxjs, start } = window.library;
    const session = { token: '', user: 'Ann' };
    const context = new http.HttpContext().set(cadence.SKIP_AUTH, true);
    const options = {
      token: () => session.token,
      user: () => session.user,
      refresh: () =>
        app.client
          .post<string>('/bank/refresh', null, { context })
          .pipe(rxjs.tap((token) => (session.token = token))),
    };
    const app: Awaited<ReturnType<typeof start>> = await start(backend, [
      cadence.authInterceptor(options),
    ]);
    await rxjs.lastValueFrom(options.refresh());
    const balance = app.polling.poll('/bank/balance', { interval: 60_000, retry: { delay: 1 } });
    const outcomeOf = async (source: typeof balance) => {
      const result = await rxjs.firstValueFrom(source.pipe(cadence.toResult()));
      return result.ok ? result.value : `failed with ${result.error.status}`;
    };
    return {
      session,
      poll: () => outcomeOf(balance),
      pay: () => outcomeOf(app.client.post('/bank/pay', { amount: 5 })),
    };
  }, backend);
}

for (const backend of ['xhr', 'fetch'] as const) {
  test.describe(`an expired session, with ${backend}`, () => {
    for (const [name, faults, outcome, calls] of [
      ['goes on', [], 3, ['refresh 200', 'balance 200']],
      [
        'outlasts a 503 of the refresh',
        [503],
        3,
        ['refresh 503', 'balance 401', 'refresh 200', 'balance 200'],
      ],
      ['ends when the refresh is refused', [400], 'failed with 401', ['refresh 400']],
    ] as const) {
      test(`a poll ${name}`, async ({ page, site }) => {
        const bank = addBank(site.app);
        const app = await signIn(page, backend);
        bank.serial++;
        bank.refreshFaults.push(...faults);
        expect(await app.evaluate(({ poll }) => poll())).toBe(outcome);
        expect(bank.calls).toEqual(['refresh 200', 'balance 401', ...calls]);
      });
    }

    test('a write is replayed with the XSRF cookie that the refresh set', async ({
      page,
      site,
    }) => {
      const bank = addBank(site.app);
      const app = await signIn(page, backend);
      bank.serial++;
      expect(await app.evaluate(({ pay }) => pay())).toBe(3);
      expect(bank.calls).toEqual(['refresh 200', 'pay 401', 'refresh 200', 'pay 200']);
    });

    test('a write is not replayed as the next user, whose own is', async ({ page, site }) => {
      const bank = addBank(site.app);
      const app = await signIn(page, backend);
      bank.serial++;
      bank.onPayment = () => app.evaluate(({ session }) => (session.user = 'Bob'));
      expect(await app.evaluate(({ pay }) => pay())).toBe('failed with 401');
      expect(bank.calls).toEqual(['refresh 200', 'pay 401']);
      expect(await app.evaluate(({ pay }) => pay())).toBe(3);
    });
  });
}
