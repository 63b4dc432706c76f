import type { Express, RequestHandler } from 'express';
import { CELLS, type Counts, REPLIES } from './cells';

/** Angular's worker keeps the page's own API for a day, and asks the server for nothing that it has. */
const WORKER_MANIFEST = {
  configVersion: 1,
  index: '/index.html',
  assetGroups: [],
  hashTable: {},
  navigationUrls: [],
  dataGroups: [
    {
      name: 'own',
      patterns: ['/own/'],
      strategy: 'performance',
      maxSize: 1000,
      maxAge: 86_400_000,
      version: 1,
    },
  ],
};

/** The page's server and another origin's, with a strict API that counts what each caller sends. */
export class Servers {
  private readonly counts = new Map<string, Counts & { replies: number }>();

  constructor(
    pageApp: Express,
    otherApp: Express,
    readonly other: string,
  ) {
    const worker = require.resolve('@angular/service-worker/ngsw-worker.js');
    pageApp.get('/ngsw-worker.js', (_request, response) =>
      response.sendFile(worker, { dotfiles: 'allow' }),
    );
    pageApp.get('/ngsw.json', (_request, response) => response.json(WORKER_MANIFEST));
    pageApp.all('/:area/:cell/:caller/:name', this.api(true));
    otherApp.all('/:area/:cell/:caller/:name', this.api(false));
  }

  countsOf(cell: number, caller: 'get' | 'poll'): Counts {
    const { requests = 0, preflights = 0 } = this.counts.get(`${cell} ${caller}`) ?? {};
    return { requests, preflights };
  }

  private api(isPage: boolean): RequestHandler<Record<string, string>> {
    return ({ method, params, path, query }, response) => {
      const { source, origin, cacheable } = CELLS[Number(params['cell'])];
      const key = `${params['cell']} ${params['caller']}`;
      const counts = this.counts.get(key) ?? { requests: 0, preflights: 0, replies: 0 };
      this.counts.set(key, counts);
      response.set({
        'Access-Control-Allow-Origin': '*',
        'Access-Control-Allow-Headers': 'Authorization, Content-Type',
        'Access-Control-Expose-Headers': 'Location',
        'Access-Control-Max-Age': '600',
      });

      if (method === 'OPTIONS') {
        counts.preflights++;
        response.sendStatus(204);
      } else if (Object.keys(query).length) {
        response.sendStatus(400);
      } else if (method === 'POST') {
        response
          .status(202)
          .location(path.replace(/start$/, 'data'))
          .end();
      } else {
        counts.requests++;
        // A job gives its statuses itself, and redirects only to its result.
        const redirects = source !== 'job' || counts.replies === REPLIES - 1;
        if (isPage && origin === 'another by a redirect' && redirects) {
          const target = source === 'job' ? path.replace(/data$/, 'result') : path;
          response.set('Cache-Control', 'no-store').redirect(303, this.other + target);
        } else {
          response.set('Cache-Control', cacheable ? 'max-age=600' : 'no-store');
          response.type('json').end(`${++counts.replies}`);
        }
      }
    };
  }
}
