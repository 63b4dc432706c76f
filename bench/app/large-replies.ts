import { Contender, contenders } from './contenders';
import { createApp } from './create-app';
import { FakeClock } from './fake-clock';
import { timed } from './timed';

const INTERVAL = 5000;

/** What differs from one reply to the next. */
export type Change = 'nothing' | 'one row' | 'every row' | 'the order';

export type ReplySize = { readonly bytes: number } | { readonly rows: number };

interface Order {
  id: number;
  version: number;
  customer: { name: string; city: string };
  tags: string[];
  total: number;
  paid: boolean;
}

/** One poller whose replies are parsed beforehand, so that a poll's time is that of comparing. */
export interface LargeReplies {
  prepare(count: number, change: Change): void;
  /** Polls until the prepared replies are used up, and returns how many reached the subscriber. */
  run(): Promise<number>;
  /** The share of the subscriber's rows that are still the objects of its first value. */
  kept(): number;
}

export async function createLargeReplies(
  contender: Contender,
  size: ReplySize,
): Promise<LargeReplies> {
  const start = contenders[contender]((await createApp()).injector);
  const clock = new FakeClock();
  const rows = orderRows(size);
  const json = toJson(rows);
  const replies: Order[][] = [JSON.parse(json)];
  let version = 0;
  let values = 0;
  let latest: readonly Order[] = [];

  start({
    key: 'orders',
    interval: INTERVAL,
    source: async () => replies.shift(),
    onValue: (orders) => {
      values++;
      latest = orders ?? [];
    },
  });
  await clock.advance(0);
  // Only for shuffles, since it would burden the collector in every other measure.
  const first = new Set('rows' in size ? latest : []);

  return {
    prepare(count: number, change: Change): void {
      while (replies.length < count) {
        const orders: Order[] = JSON.parse(change === 'the order' ? toJson(shuffle(rows)) : json);
        const changed = {
          nothing: [],
          'one row': [orders[orders.length >> 1]],
          'every row': orders,
          'the order': [],
        };
        version++;
        changed[change].forEach((order: Order) => (order.version = version));
        replies.push(orders);
      }
    },
    async run(): Promise<number> {
      values = 0;
      await timed(() => clock.advance(replies.length * INTERVAL));
      if (replies.length) {
        throw new Error(`${contender} left ${replies.length} replies unread.`);
      }
      return values;
    },
    kept: () => latest.filter((order) => first.has(order)).length / rows.length,
  };
}

function orderRows(limit: ReplySize): string[] {
  const rows: string[] = [];
  for (let id = 0, size = 0; 'rows' in limit ? id < limit.rows : size < limit.bytes; id++) {
    const order: Order = {
      id,
      version: 0,
      customer: { name: `Customer number ${id}`, city: `City ${id % 500}` },
      tags: ['web', `batch-${id % 40}`],
      total: (id % 9973) / 4,
      paid: id % 3 === 0,
    };
    rows.push(JSON.stringify(order));
    size += rows[id].length + 1;
  }
  return rows;
}

function toJson(rows: readonly string[]): string {
  return `[${rows.join()}]`;
}

/** In place, and before parsing, so that the rows lie in memory as a real reply's do. */
function shuffle(rows: string[]): string[] {
  for (let index = rows.length - 1; index > 0; index--) {
    const other = Math.floor(Math.random() * (index + 1));
    [rows[index], rows[other]] = [rows[other], rows[index]];
  }
  return rows;
}
