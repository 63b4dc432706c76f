import { Router } from 'express';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { checked, HttpError } from '../errors';

const ZONES = Intl.supportedValuesOf('timeZone').map((zone) => zone.replaceAll('_', ' '));
const PAGE_SIZE = 100;

const search = z.object({ q: z.string().min(1).max(100) });
const paging = z.object({ page: z.coerce.number().int().min(1).default(1) });

/** The world's time zones, to search and to page through. */
export function zonesRouter(): Router {
  return Router()
    .get('/search', async (request, response) => {
      const query = checked(search, request.query).q.toLowerCase();
      // A short query is slow, so that its reply would come after that of a longer one.
      await sleep(query.length < 3 ? 2000 : 150);
      response.json(ZONES.filter((zone) => zone.toLowerCase().includes(query)).slice(0, 8));
    })
    .get('/', async (request, response) => {
      const { page } = checked(paging, request.query);
      const totalPages = Math.ceil(ZONES.length / PAGE_SIZE);
      if (page > totalPages) {
        throw new HttpError(404, `There are only ${totalPages} pages.`);
      }
      await sleep(200);
      response
        .links({
          ...(page < totalPages && { next: `?page=${page + 1}` }),
          last: `?page=${totalPages}`,
        })
        .json({ page, totalPages, items: ZONES.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE) });
    });
}
