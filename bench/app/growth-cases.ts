import { ApplicationRef, createEnvironmentInjector, runInInjectionContext } from '@angular/core';
import { ApiPolling, injectPoll, injectPolls, PollOptions } from 'ngx-cadence';
import { Observable, of, Subject, Subscription } from 'rxjs';

export const INTERVAL = 5000;

/** An app of its own, with a fake server. */
export interface Stage {
  readonly app: ApplicationRef;
  readonly polling: ApiPolling;
  /** The status with which the server answers. A 429 asks for a wait of an hour. */
  readonly server: { status: number; requests: number };
}

/** Work that grows with a size. The clock runs for `pause` ms after each step, or else for 0. */
export interface Work {
  /** Only these steps are timed, and not what the case did to get ready. */
  readonly steps: readonly (() => void)[];
  readonly pause?: number;
  /** How much of the work was seen to be done, which should equal the size. */
  done(): number;
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function unsubscribeAll(subscriptions: readonly Subscription[]): void {
  subscriptions.forEach((subscription) => subscription.unsubscribe());
}

function startPolls(
  { polling }: Stage,
  count: number,
  options?: PollOptions<unknown>,
): Subscription[] {
  return times(count, (index) =>
    polling
      .poll(`/api/items/${index}`, { key: `item-${index}`, onError: () => undefined, ...options })
      .subscribe(),
  );
}

function joinAndLeave({ polling }: Stage, size: number, options: () => PollOptions<unknown>): Work {
  let subscriptions: Subscription[] = [];
  let values = 0;
  const join = (): Subscription => polling.poll('/api/item', options()).subscribe(() => values++);
  return {
    steps: [() => (subscriptions = times(size, join)), () => unsubscribeAll(subscriptions)],
    done: () => values,
  };
}

/** Calls `act` with the key of each poll, which should make that poll send one request. */
function forEachKey(stage: Stage, size: number, act: (key: string) => unknown): Work {
  startPolls(stage, size);
  return {
    steps: [() => times(size, (index) => act(`item-${index}`))],
    // Two requests of one poll keep a short distance.
    pause: INTERVAL / 5,
    done: () => stage.server.requests - size,
  };
}

function leaveWithKeepFor(stage: Stage, size: number): Work {
  const subscriptions = startPolls(stage, size, { keepFor: 60_000 });
  return { steps: [() => unsubscribeAll(subscriptions)], done: () => stage.server.requests };
}

function namedTwice(objects: number, version: number): object {
  return times(objects - 1, String).reduce<object>((below) => ({ left: below, right: below }), {
    version,
  });
}

/** Each case gets ready, and returns the work to time. */
export const growthCases = {
  subscribers: (stage, size) => joinAndLeave(stage, size, () => ({})),

  'subscribers with one push': (stage, size) => {
    const push = new Subject();
    return joinAndLeave(stage, size, () => ({ push }));
  },

  'subscribers with a push each': (stage, size) =>
    joinAndLeave(stage, size, () => ({ push: new Subject() })),

  'objects named twice': ({ polling }, size) => {
    let replies = 0;
    let values = 0;
    // Every second reply has changed at the bottom.
    const source = async (): Promise<object> => namedTwice(size, Math.floor(replies++ / 2));
    polling.poll(source, { interval: 2 }).subscribe(() => values++);
    return {
      steps: [() => undefined],
      pause: 8,
      done: () => (replies > 4 && values === Math.ceil(replies / 2) ? size : 0),
    };
  },

  keepFor: leaveWithKeepFor,

  'keepFor after a 429': (stage, size) => {
    stage.server.status = 429;
    return leaveWithKeepFor(stage, size);
  },

  refresh: (stage, size) => forEachKey(stage, size, (key) => stage.polling.refresh(key)),

  mutate: (stage, size) =>
    forEachKey(stage, size, (key) => stage.polling.mutate(key, of(0)).subscribe()),

  reset: (stage, size) => forEachKey(stage, size, (key) => stage.polling.reset(key)),

  recovery: ({ polling, server }, size) => {
    let values = 0;
    // Half of the polls share an origin, and the others each have their own.
    const urlOf = (index: number): string =>
      index % 2 ? `/api/items/${index}` : `https://shop-${index}.test/api/item`;
    server.status = 503;
    times(size, (index) =>
      polling
        .poll(urlOf(index), { interval: 60_000, onError: () => undefined })
        .subscribe(() => values++),
    );
    return { steps: [() => (server.status = 200)], pause: INTERVAL, done: () => values };
  },

  'waiting refreshes': ({ polling }, size) => {
    const replies = new Subject<object>();
    let resolved = 0;
    polling.poll(() => replies, { key: 'item' }).subscribe();
    const refreshAll = (): unknown =>
      times(size, () => polling.refresh('item').then(() => resolved++));
    // The first reply may be to a request that began before the refreshes, and so not count.
    const reply = (): void => replies.next({});
    return { steps: [refreshAll, reply, reply], pause: INTERVAL / 5, done: () => resolved };
  },

  'mutations of one poll': ({ polling, server }, size) => {
    const changes = times(size, () => new Subject<never>());
    let ended = 0;
    polling.poll('/api/item', { key: 'item' }).subscribe();
    const start = (change: Observable<never>): Subscription =>
      polling.mutate('item', change).subscribe({ complete: () => ended++ });
    return {
      steps: [() => changes.forEach(start), () => changes.forEach((change) => change.complete())],
      pause: INTERVAL / 5,
      // The poll should load once at its start, and once after the last mutation.
      done: () => (server.requests === 2 ? ended : 0),
    };
  },

  injectPoll: ({ app }, size) => {
    const injector = createEnvironmentInjector([], app.injector);
    let refs: { value: () => unknown }[] = [];
    let values = 0;
    return {
      steps: [
        () =>
          (refs = times(size, (index) => injectPoll(() => `/api/items/${index}`, { injector }))),
        () => (values = refs.filter((ref) => ref.value()).length),
        () => injector.destroy(),
      ],
      done: () => values,
    };
  },

  injectPolls: (stage, size) => {
    const polls = runInInjectionContext(stage.app.injector, injectPolls);
    let subscriptions: Subscription[] = [];
    let live = 0;
    return {
      steps: [
        () => (subscriptions = startPolls(stage, size)),
        () => (live = polls().filter(({ state }) => state.status === 'live').length),
        () => unsubscribeAll(subscriptions),
      ],
      done: () => live - polls().length,
    };
  },

  'control: linear': (_, size) => searchIn(size, 1000),

  'control: quadratic': (_, size) => searchIn(size, size),
} satisfies Record<string, (stage: Stage, size: number) => Work>;

export type GrowthCase = keyof typeof growthCases;

/** Work with a known cost: so many searches, each to the end of a list of this length. */
function searchIn(searches: number, length: number): Work {
  const list = times(length, (index) => ({ index }));
  let found = 0;
  const search = (): unknown => list.find(({ index }) => index === length - 1);
  return {
    steps: [() => (found = times(searches, search).filter(Boolean).length)],
    done: () => found,
  };
}
