import type { ApiError, PollInfo, PollSpan, PollWaitReason } from 'ngx-cadence';
import { formatWholeSeconds, pluralize, truncate } from './format';
import { toInlineText, toValueNode } from './value-nodes';

/** What each kind of span is called in a timeline. */
const SPAN_NAMES: Record<PollWaitReason, string> = {
  reply: 'Request',
  tab: 'Wait for another tab',
  interval: 'Interval',
  refresh: 'Wait for a refresh',
  backoff: 'Backoff',
  offline: 'Offline',
  server: 'Wait for the server',
  save: 'Paused for a mutation',
  paused: 'Paused',
  hidden: 'Tab hidden',
  failed: 'Stopped',
};

/** A URL may hold a user name and a password, which must not show on screen. */
function withoutCredentials(name: string): string {
  return truncate(name.replace(/\/\/[^/?#\s]*@/g, '//…@'));
}

/**
 * A poll's title is its keys, with its URL beneath. The URL also counts as a key, with and without
 * its query, so those keys are left out. With no other key, the URL is the title.
 */
export function namesOf({ id, keys, url }: PollInfo): { title: string; url: string | undefined } {
  const ownKeys = keys.filter((key) => key !== url && !url?.startsWith(`${key}?`));
  return ownKeys.length
    ? { title: withoutCredentials(ownKeys.join(', ')), url: url && withoutCredentials(url) }
    : { title: withoutCredentials(url ?? `Poll ${id}, with no key`), url: undefined };
}

/** The `params` on one line. They tell apart the polls that have one key. */
export function describeParams({ params }: PollInfo): string | undefined {
  return params === undefined
    ? undefined
    : withoutCredentials(toInlineText(toValueNode('params', params), 2));
}

function describeError({ kind, status }: ApiError): string {
  return kind === 'http' ? `HTTP ${status ?? 'error'}` : `${kind} error`;
}

/** Says why a poll sends nothing at present. */
export function describeWait({ waitReason, sends, state }: PollInfo): string {
  const { error, failures } = state;
  const cause = error ? ` (${describeError(error)})` : '';
  const refusedReply = error ? `The last reply was refused${cause}. ` : '';
  switch (waitReason) {
    case 'reply':
      return sends ? 'Waiting for the reply.' : 'Waiting for the reply to another tab’s request.';
    case 'tab':
      return 'A request is due. Waiting for the leading tab to send it.';
    case 'interval':
      return `${refusedReply}Waiting for its interval.`;
    case 'refresh':
      return `${refusedReply}Waiting for a refresh: its interval is Infinity.`;
    case 'backoff':
      return `Backing off after ${pluralize(failures, 'failure')}${cause}.`;
    case 'offline':
      return 'The browser is offline. It tries again as soon as the network is back.';
    case 'server':
      return `The server asked it to wait${cause}.`;
    case 'save':
      return 'Paused until a mutation ends.';
    case 'paused':
      return 'Paused by the app.';
    case 'hidden':
      return 'Paused while this tab is hidden.';
    case 'failed':
      return `Stopped by a final failure${cause}. A refresh starts it again.`;
  }
}

export function describeNextRequest(
  { state: { fetching, nextAt } }: PollInfo,
  now: number,
): string {
  if (fetching) {
    return 'request under way';
  }
  return nextAt === undefined
    ? 'no request planned'
    : `next in ${formatWholeSeconds(nextAt - now, Math.ceil)}`;
}

export function describeValueAge({ state: { updatedAt } }: PollInfo, now: number): string {
  return updatedAt === undefined
    ? 'no value yet'
    : `value ${formatWholeSeconds(now - updatedAt)} old`;
}

/**
 * Says which tab sends the requests. A paused or failed poll stops sending even if no other tab
 * takes over, so it is not said to follow one.
 */
export function describeTabRole({ sends, state: { status } }: PollInfo): string {
  if (sends) {
    return 'this tab sends';
  }
  return status === 'paused' || status === 'failed'
    ? 'this tab sends nothing'
    : 'follows another tab';
}

const OUTCOME_NAMES: Record<NonNullable<PollSpan['outcome']>, string> = {
  success: 'succeeded',
  failure: 'failed',
  dropped: 'dropped',
};

export function spanName({ reason, outcome, error }: PollSpan): string {
  const name = SPAN_NAMES[reason];
  if (reason !== 'reply') {
    return name;
  }
  if (error) {
    return `${name} failed: ${describeError(error)}`;
  }
  return `${name} ${outcome ? OUTCOME_NAMES[outcome] : 'under way'}`;
}
