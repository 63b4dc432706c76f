import type { PollInfo, PollSpan } from 'ngx-cadence';

/** A colour of the panel. It never stands alone: the text beside it says the same. */
export type Tone = 'good' | 'busy' | 'warn' | 'bad' | 'neutral';

export const STATUS_TONES: Record<PollInfo['state']['status'], Tone> = {
  idle: 'neutral',
  loading: 'busy',
  live: 'good',
  retrying: 'warn',
  paused: 'neutral',
  failed: 'bad',
  done: 'neutral',
};

const OUTCOME_TONES: Record<NonNullable<PollSpan['outcome']>, Tone> = {
  success: 'good',
  failure: 'bad',
  dropped: 'neutral',
};

export function spanTone({ reason, outcome }: PollSpan): Tone {
  switch (reason) {
    case 'reply':
      return outcome ? OUTCOME_TONES[outcome] : 'busy';
    case 'backoff':
    case 'offline':
    case 'server':
      return 'warn';
    case 'failed':
      return 'bad';
    default:
      return 'neutral';
  }
}
