import { type Request, Router } from 'express';
import { z } from 'zod';
import { checked, HttpError } from '../errors';
import { faultRouter } from '../faults/router';
import { type Order, type OrderPage, type Status, STATUSES, type User, USERS } from './model';

const COOKIE = 'cadence-demo-user';
const PAGE_SIZE = 6;
const FIRST_ORDERS = 36;
const MAX_ORDERS = 200;
const ITEMS: Record<User, readonly string[]> = {
  bakery: ['Rye flour', 'Butter', 'Yeast', 'Almonds', 'Poppy seed'],
  florist: ['Tulips', 'Peonies', 'Ribbon', 'Ferns', 'Clay pots'],
};

const session = z.strictObject({ user: z.enum(USERS) });
const search = z.object({
  status: z.enum(['all', ...STATUSES]).default('all'),
  page: z.coerce.number().int().min(1).default(1),
});

/** Each user's orders, under the same URLs. Anyone may be either user: it is a demo. */
export function ordersRouter(): Router {
  const orders: Record<User, Order[]> = { bakery: [], florist: [] };
  let lastId = 100;
  for (const user of USERS) {
    for (let index = 0; index < FIRST_ORDERS; index++) {
      place(user, STATUSES[index % STATUSES.length]);
    }
  }

  function place(user: User, status: Status): Order {
    const id = ++lastId;
    const item = ITEMS[user][id % ITEMS[user].length];
    const order = { id, item, quantity: 1 + ((id * 7) % 24), status };
    orders[user].unshift(order);
    return order;
  }

  return Router()
    .get('/session', (request, response) => response.json({ user: userOf(request) }))
    .put('/session', (request, response) => {
      const { user } = checked(session, request.body);
      response.cookie(COOKIE, user, { path: request.baseUrl, httpOnly: true, sameSite: 'strict' });
      response.json({ user });
    })
    .use(faultRouter())
    .get('/', (request, response) => {
      const { status, page } = checked(search, request.query);
      const all = orders[userOf(request)];
      response.json(
        pageOf(status === 'all' ? all : all.filter((it) => it.status === status), page),
      );
    })
    .post('/', (request, response) => {
      const user = userOf(request);
      if (orders[user].length >= MAX_ORDERS) {
        throw new HttpError(409, `A user may have ${MAX_ORDERS} orders at most.`);
      }
      response.status(201).json(place(user, 'open'));
    });
}

function userOf(request: Request): User {
  const cookies = request.get('Cookie')?.split(/;\s*/) ?? [];
  return USERS.find((user) => cookies.includes(`${COOKIE}=${user}`)) ?? USERS[0];
}

function pageOf(orders: readonly Order[], asked: number): OrderPage {
  const pages = Math.max(1, Math.ceil(orders.length / PAGE_SIZE));
  const page = Math.min(asked, pages);
  return { orders: orders.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE), page, pages };
}
