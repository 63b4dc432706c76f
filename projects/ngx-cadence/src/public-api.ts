// Press
export { ForcePress, provideForcePress } from './press/force-press';
export { ForcePressDirective } from './press/force-press-directive';
export { ForcePressModule } from './press/force-press-module';
export type { ForcePressOptions } from './press/force-press-options';
export { LongPressDirective } from './press/long-press-directive';
export type { PressEnd, PressInfo, PressInput, PressStep } from './press/press-step';
export { stepValue } from './press/step-value';

// Polling
export { ApiPolling } from './polling/api-polling';
export { ApiPollingModule, provideApiPolling } from './polling/api-polling-module';
export { injectPoll, type PollRef } from './polling/inject-poll';
export type { ApiPollingDefaults, PollOptions } from './polling/poll-options';
export type { PollState } from './polling/poll-state';
export type { PollRequest, PollSource } from './polling/sources/poll-source';

// HTTP
export { ApiError } from './http/api-error';
export { IS_POLL } from './http/is-poll';
export type { RetryOptions } from './http/retry-policy';
export { authInterceptor } from './http/interceptors/auth-interceptor';
export { cacheInterceptor } from './http/interceptors/cache-interceptor';
export { paginate } from './http/pages/paginate';
export { rateLimitInterceptor } from './http/interceptors/rate-limit-interceptor';
export { retryWithBackoff } from './http/retry-with-backoff';
export { SKIP_AUTH } from './http/interceptors/skip-auth';
export { type Result, toResult } from './http/to-result';
