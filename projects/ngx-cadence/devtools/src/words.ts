import type { ApiError, PollInfo, PollSpan, PollWaitReason } from 'ngx-cadence';

/** A colour of the panel. Words always say the same. */
export type Tone = 'good' | 'busy' | 'warn' | 'bad' | 'rest';

export const STATUS_TONES: Record<PollInfo['state']['status'], Tone> = {
  idle: 'rest',
  loading: 'busy',
  live: 'good',
  retrying: 'warn',
  paused: 'rest',
  failed: 'bad',
  done: 'rest',
};

/** What each kind of span is called in a timeline. */
const SPANS: Record<PollWaitReason, string> = {
  reply: 'Request',
  tab: 'Wait for another tab',
  interval: 'Interval',
  refresh: 'Wait for a refresh',
  backoff: 'Backoff',
  offline: 'Offline',
  server: 'Wait for the server',
  save: 'Held by a save',
  paused: 'Paused',
  hidden: 'Tab hidden',
  failed: 'Stopped',
};

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Cuts text that a server or an app could make as long as it likes. */
export function clip(text: string, length = 200): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** A running time, in whole seconds, so that it does not flicker. */
export function seconds(ms: number, round = Math.floor): string {
  const total = Math.max(0, round(ms / 1000));
  const minutes = Math.floor(total / 60);
  if (minutes >= 60) {
    return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  }
  return minutes ? `${minutes} min ${total % 60} s` : `${total} s`;
}

/** A measured time. */
export function duration(ms: number): string {
  if (ms < 1000) {
    return `${Math.max(0, Math.round(ms))} ms`;
  }
  return ms < 60_000 ? `${(ms / 1000).toFixed(1)} s` : seconds(ms);
}

/** A browser makes an `Authorization` header of the credentials in a URL. */
function shown(name: string): string {
  return clip(name.replace(/\/\/[^/?#\s]*@/g, '//…@'));
}

/** A URL is its own key, with and without its query, and is named once. */
export function namesOf({ id, keys, url }: PollInfo): { title: string; url: string | undefined } {
  const own = keys.filter((key) => key !== url && !url?.startsWith(`${key}?`));
  return own.length
    ? { title: shown(own.join(', ')), url: url && shown(url) }
    : { title: shown(url ?? `Poll ${id}, with no key`), url: undefined };
}

function failure({ kind, status }: ApiError): string {
  return kind === 'http' ? `HTTP ${status ?? 'error'}` : `${kind} error`;
}

/** Why a poll sends nothing at present. */
export function whyItWaits({ waitReason, sends, state }: PollInfo): string {
  const { error, failures } = state;
  const cause = error ? ` (${failure(error)})` : '';
  const refusal = error ? `The last reply was refused${cause}. ` : '';
  switch (waitReason) {
    case 'reply':
      return sends ? 'Waiting for the reply.' : 'Waiting for the reply to another tab’s request.';
    case 'tab':
      return 'A request is due. Waiting for the leading tab to send it.';
    case 'interval':
      return `${refusal}Waiting for its interval.`;
    case 'refresh':
      return `${refusal}Waiting for a refresh: its interval is Infinity.`;
    case 'backoff':
      return `Backing off after ${count(failures, 'failure')}${cause}.`;
    case 'offline':
      return 'The browser is offline. It tries again as soon as the network is back.';
    case 'server':
      return `The server asked it to wait${cause}.`;
    case 'save':
      return 'Held back until a save ends.';
    case 'paused':
      return 'Paused by the app.';
    case 'hidden':
      return 'Resting while this tab is hidden.';
    case 'failed':
      return `Stopped by a final failure${cause}. A refresh starts it again.`;
  }
}

/** A tab that rests gives up the lead whether or not there is another to take it. */
export function roleOf({ sends, state: { status } }: PollInfo): string {
  if (sends) {
    return 'this tab sends';
  }
  return status === 'paused' || status === 'failed' ? 'this tab rests' : 'follows another tab';
}

export function spanName({ reason, outcome, error }: PollSpan): string {
  const ending = error
    ? `failed: ${failure(error)}`
    : { success: 'succeeded', failure: 'failed', dropped: 'dropped', open: 'under way' }[
        outcome ?? 'open'
      ];
  return reason === 'reply' ? `${SPANS.reply} ${ending}` : SPANS[reason];
}

/** Picks the polls that have each word of the filter in a key, their URL, status or reason. */
export function matches(filter: string): (poll: PollInfo) => boolean {
  const words = filter.toLowerCase().match(/\S+/g);
  if (!words) {
    return () => true;
  }
  return (poll) => {
    const { keys, url, state, waitReason } = poll;
    const text = [...keys, url, state.status, waitReason, state.error && 'failing']
      .join(' ')
      .toLowerCase();
    return words.every((word) => text.includes(word));
  };
}
