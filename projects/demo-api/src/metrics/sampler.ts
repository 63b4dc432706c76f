import { cpus, freemem, totalmem } from 'node:os';
import type { Metrics } from './model';

/** A sample stands this long, so requests within it get the same ETag. */
const SAMPLE_LIFE = 1000;

interface CpuTime {
  readonly idle: number;
  readonly total: number;
}

/** Returns a reader of this machine's load. It samples when asked, so it needs no timer. */
export function createSampler(): () => Metrics {
  let before: CpuTime = { idle: 0, total: 0 };
  let sample: Metrics | undefined;

  return () => {
    if (sample && Math.abs(Date.now() - sample.at) < SAMPLE_LIFE) {
      return sample;
    }
    const cores = cpus().map(({ times }) => times);
    const time: CpuTime = {
      idle: sum(cores.map(({ idle }) => idle)),
      total: sum(cores.flatMap((times) => Object.values(times))),
    };
    const passed = time.total - before.total;
    const busy = passed > 0 ? 1 - (time.idle - before.idle) / passed : 0;
    before = time;
    sample = {
      at: Date.now(),
      cpu: Math.round(busy * 1000) / 10,
      cores: cores.length,
      memoryUsed: totalmem() - freemem(),
      memoryTotal: totalmem(),
    };
    return sample;
  };
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
