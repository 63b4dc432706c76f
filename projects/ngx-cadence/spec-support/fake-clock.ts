export interface FakeClock {
  /** Lets time pass, running the timers that fall due. */
  tick(ms: number): void;
  /** Moves `Date` alone, as a sleeping laptop or a change of the system clock does. */
  jump(ms: number): void;
  /** The ms that `tick` has let pass in this spec. */
  elapsed(): number;
  /** How many timeouts and intervals are waiting. */
  timers(): number;
}

const START = Date.UTC(2030, 0, 1);

/** Runs each spec of the enclosing `describe` on Jasmine's clock, and counts its timers. */
export function useFakeClock(): FakeClock {
  const waiting = new Set<unknown>();
  let jumped = 0;
  let uncount: () => void;

  beforeEach(() => {
    jasmine.clock().install();
    jasmine.clock().mockDate(new Date(START));
    waiting.clear();
    jumped = 0;
    uncount = countTimers(waiting);
  });

  afterEach(() => {
    uncount();
    jasmine.clock().uninstall();
  });

  return {
    tick: (ms) => jasmine.clock().tick(ms),
    jump: (ms) => {
      jumped += ms;
      jasmine.clock().mockDate(new Date(Date.now() + ms));
    },
    elapsed: () => Date.now() - START - jumped,
    timers: () => waiting.size,
  };
}

function countTimers(waiting: Set<unknown>) {
  const { setTimeout, setInterval, clearTimeout, clearInterval } = window;
  // zone.js carries a zone into the callbacks of real timers only.
  const inZone = (callback: () => void): (() => void) =>
    (window as { Zone?: any }).Zone?.current.wrap(callback, 'timer') ?? callback;
  const clearing = (clear: (id: number) => void) => (id: number) => {
    waiting.delete(id);
    clear(id);
  };

  Object.assign(window, {
    setTimeout: (callback: () => void, delay?: number) => {
      const run = inZone(callback);
      const id = setTimeout(() => {
        waiting.delete(id);
        run();
      }, delay);
      waiting.add(id);
      return id;
    },
    setInterval: (callback: () => void, delay?: number) => {
      const id = setInterval(inZone(callback), delay);
      waiting.add(id);
      return id;
    },
    clearTimeout: clearing(clearTimeout),
    clearInterval: clearing(clearInterval),
  });
  return () => Object.assign(window, { setTimeout, setInterval, clearTimeout, clearInterval });
}
