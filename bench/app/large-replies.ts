import { Contender, contenders } from './contenders';
import { createApp } from './create-app';
import { FakeClock } from './fake-clock';
import { timed } from './timed';

const INTERVAL = 5000;

/** What differs from one reply to the next. */
export type Change = 'nothing' | 'one row' | 'every row';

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
}

export async function createLargeReplies(
  contender: Contender,
  bytes: number,
): Promise<LargeReplies> {
  const start = contenders[contender]((await createApp()).injector);
  const clock = new FakeClock();
  const json = ordersJson(bytes);
  const replies: Order[][] = [JSON.parse(json)];
  let version = 0;
  let values = 0;

  start({
    key: 'orders',
    interval: INTERVAL,
    source: async () => replies.shift(),
    onValue: () => values++,
  });
  await clock.advance(0);

  return {
    prepare(count: number, change: Change): void {
      while (replies.length < count) {
        const orders: Order[] = JSON.parse(json);
        const changed = {
          nothing: [],
          'one row': [orders[orders.length >> 1]],
          'every row': orders,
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
  };
}

function ordersJson(bytes: number): string {
  const rows: string[] = [];
  for (let id = 0, size = 0; size < bytes; id++) {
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
  return `[${rows.join()}]`;
}
