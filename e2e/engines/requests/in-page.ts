import type { HttpInterceptorFn } from '@angular/common/http';
import type { Observable } from 'rxjs';
import type { Cell, Plan, Seen } from './cells';

/** Runs in the page. For each cell it asks with `http.get`, and then with a poll, both with a token. */
export async function runCells({ backend, worker, cells, other, replies }: Plan) {
  const { cadence, rxjs, start } = window.library;
  const interceptor: HttpInterceptorFn = (request, next) => {
    const url = request.url.startsWith('/rewritten/') ? other + request.url : request.url;
    return next(request.clone({ url, setHeaders: { Authorization: 'Bearer token' } }));
  };
  const { polling, client } = await start(backend, [cadence.pollInterceptor, interceptor]);

  if (worker) {
    await navigator.serviceWorker.register('/ngsw-worker.js');
    // The worker lets requests through until it has read its manifest.
    const isCached = async () => {
      const ask = async () => (await fetch('/own/0/probe/data')).text();
      return (await ask()) === (await ask());
    };
    while (!navigator.serviceWorker.controller || !(await isCached())) {
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }

  // Firefox repeats its first few preflights to an origin, whoever sends the requests.
  await rxjs.lastValueFrom(client.get(`${other}/named/0/warm-up/data`).pipe(rxjs.repeat(5)));

  const bases: Record<Cell['origin'], string> = {
    'the page’s origin': '/own',
    'another by URL': `${other}/named`,
    'another by an interceptor': '/rewritten',
    'another by a redirect': '/redirected',
  };
  const options = { interval: 1, equal: () => false, retry: { count: 0 } };

  function get({ source }: Cell, folder: string): Observable<number> {
    const gets = client.get<number>(`${folder}/data`).pipe(rxjs.repeat({ delay: 1 }));
    return source === 'job'
      ? client.post(`${folder}/start`, {}).pipe(rxjs.switchMap(() => gets))
      : gets;
  }

  function poll({ source }: Cell, folder: string): Observable<number> {
    if (source === 'job') {
      const untilLast = { ...options, until: (reply: number) => reply > replies };
      return polling.operation({ url: `${folder}/start`, body: {} }, untilLast);
    }
    const url = `${folder}/data`;
    return polling.poll<number>(source === 'URL' ? url : client.get<number>(url), options);
  }

  async function see(stream: Observable<number>): Promise<Seen> {
    const seen: Seen = { values: [], error: null };
    await stream
      .pipe(rxjs.take(replies))
      .forEach((value) => seen.values.push(value))
      .catch((error: Error) => (seen.error = error.message));
    return seen;
  }

  const results = [];
  for (const [index, cell] of cells.entries()) {
    const folder = `${bases[cell.origin]}/${index}`;
    results.push({
      get: await see(get(cell, `${folder}/get`)),
      poll: await see(poll(cell, `${folder}/poll`)),
    });
  }
  return results;
}

/** Runs in the page. It gives the first replies of a poll, also those that are equal. */
export async function takeValues(backend: Plan['backend'], url: string, count: number) {
  const { rxjs, start } = window.library;
  const { polling } = await start(backend);
  const replies = polling.poll(url, { interval: 1, equal: () => false });
  return rxjs.firstValueFrom(replies.pipe(rxjs.take(count), rxjs.toArray()));
}
