/** Gives "1 poll" or "2 polls". */
export function pluralize(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Cuts text that a server or an app could make as long as it likes. */
export function truncate(text: string, length = 200): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Formats a time that is still running. It leaves out fractions, which would flicker. */
export function formatWholeSeconds(ms: number, round = Math.floor): string {
  const total = Math.max(0, round(ms / 1000));
  const minutes = Math.floor(total / 60);
  if (minutes >= 60) {
    return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  }
  return minutes ? `${minutes} min ${total % 60} s` : `${total} s`;
}

/** Formats how long something took. */
export function formatDuration(ms: number): string {
  if (ms < 1000) {
    return `${Math.max(0, Math.round(ms))} ms`;
  }
  return ms < 60_000 ? `${(ms / 1000).toFixed(1)} s` : formatWholeSeconds(ms);
}
