export { ApiPolling } from './api-polling';
export { ApiPollingModule, provideApiPolling } from './api-polling-module';
export { injectPoll, type PollRef } from './inject-poll';
export type { ApiPollingDefaults, PollOptions } from './poll-options';
export type { PollState } from './poll-state';
export type { PollRequest, PollSource } from './sources/poll-source';
