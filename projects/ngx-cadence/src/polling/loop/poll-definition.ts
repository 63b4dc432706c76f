import type { PollSettings } from '../poll-options';
import type { Source } from './source';

/** What a subscriber polls, and how. */
export interface PollDefinition {
  readonly source: Source;
  readonly settings: PollSettings<unknown>;
  /** The keys by which `refresh`, `mutate` and `reset` reach it. */
  readonly keys: readonly string[];
  /** Whether it emits values, as `poll` does, or states, as `watch` does. */
  readonly output: 'values' | 'states';
  /** Whether it stays subscribed when it is done, so that a refresh can start it again. */
  readonly isRestartable?: boolean;
  /** Whether the app looks at the failures in its states. Without this, it is taken to. */
  readonly readsFailures?: () => boolean;
}
