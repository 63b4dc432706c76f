import type { Contender } from '../app/contenders';
import type { Change, ReplySize } from '../app/large-replies';
import type { Target } from '../findings';
import { cpuTime, liveHeap, Tab } from '../rig';

export interface Sample {
  /** The time for one reply. */
  readonly millis: number;
  /** The share of the replies that reached the subscriber. */
  readonly emitted: number;
  /** The share of the rows on show that are still the first reply's objects, after a shuffle. */
  readonly kept: number;
}

/** Starts a poller and warms it up. Each call of the result times `count` replies. */
export async function sampler(
  tab: Tab,
  contender: Contender,
  size: ReplySize,
  change: Change,
  count: number,
): Promise<() => Promise<Sample>> {
  const replies = await tab.scenes.evaluateHandle((it, args) => it.createLargeReplies(...args), [
    contender,
    size,
  ] as const);

  async function sample(): Promise<Sample> {
    await replies.evaluate((it, args) => it.prepare(...args), [count, change] as const);
    // Otherwise the garbage from parsing would be collected on the contender's time.
    await liveHeap(tab);
    const [total, values] = await cpuTime(tab, () => replies.evaluate((it) => it.run()));
    const kept = change === 'the order' ? await replies.evaluate((it) => it.kept()) : NaN;
    return { millis: total / count, emitted: values / count, kept };
  }

  await sample();
  return sample;
}

/** For ten times the data. A quadratic cost would give 100, and the CPU's caches add a little. */
export function linear(growth: number): Target {
  return { text: 'linear: ≤ 15', met: growth <= 15 };
}
