// Everything here is for dev mode. Call it only behind `ngDevMode`, which keeps it out of production.
import type { DevWarnings } from '../../http/dev-warnings';
import { tryStringify } from './try-stringify';

/** A user who types into a search box also causes a few restarts before any reply. */
const MAX_UNANSWERED = 5;
const MAX_UNDER_SAME_KEY = 3;

/** A poll that an `injectPoll` starts. */
export interface Start {
  /** Whether its source is a function or an Observable, which cannot be compared. */
  readonly isOpaque: boolean;
  readonly key: string | undefined;
  readonly params: unknown;
}

/** Warns of an `injectPoll` that keeps starting again, although it seems to poll the same thing. */
export class RestartWarning {
  readonly #warnings: DevWarnings;
  readonly #hasKeyFunction: boolean;
  #last: Start | undefined;
  #alikeInARow = 0;
  #unanswered = 0;

  constructor(warnings: DevWarnings, hasKeyFunction: boolean) {
    this.#warnings = warnings;
    this.#hasKeyFunction = hasKeyFunction;
  }

  started(start: Start): void {
    const isAlike = !!this.#last && looksAlike(this.#last, start);
    this.#last = start;
    this.#alikeInARow = isAlike ? this.#alikeInARow + 1 : 0;
    this.#unanswered = isAlike ? this.#unanswered + 1 : 0;

    const isStarved = this.#unanswered >= MAX_UNANSWERED;
    const keyDisagrees = this.#hasKeyFunction && this.#alikeInARow >= MAX_UNDER_SAME_KEY;
    if (start.params === undefined && (isStarved || keyDisagrees)) {
      this.#warnings.warn(
        'the source of an injectPoll keeps restarting, so its replies may never show. Each change ' +
          'of a signal that it reads makes a new Observable or function, and those cannot be ' +
          'compared. Use injectPoll({ params, loader }), which restarts only when `params` changes.',
      );
    } else if (isStarved) {
      this.#warnings.warn(
        'an injectPoll keeps restarting with `params` that look the same, so its replies may never ' +
          'show. A function or an object of a class equals only itself. Return plain data from ' +
          '`params`, and build such objects in `loader`.',
      );
    }
  }

  answered(): void {
    this.#unanswered = 0;
  }
}

function looksAlike(a: Start, b: Start): boolean {
  const json = tryStringify(a.params);
  const hasSameParams = json !== undefined && json === tryStringify(b.params);
  return a.isOpaque && b.isOpaque && a.key === b.key && hasSameParams;
}
