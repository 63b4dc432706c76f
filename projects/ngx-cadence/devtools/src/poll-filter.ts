import type { PollInfo } from 'ngx-cadence';
import { describeParams } from './poll-labels';

/** Picks the polls that have each word of the filter in a key, their params, URL, status or reason. */
export function matchesFilter(filter: string): (poll: PollInfo) => boolean {
  const words = filter.toLowerCase().match(/\S+/g);
  if (!words) {
    return () => true;
  }
  return (poll) => {
    const { keys, url, state, waitReason } = poll;
    const text = [
      ...keys,
      describeParams(poll),
      url,
      state.status,
      waitReason,
      state.error && 'failing',
    ]
      .join(' ')
      .toLowerCase();
    return words.every((word) => text.includes(word));
  };
}
