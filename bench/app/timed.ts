/** Marks the stretch that `cpuTime` measures: Chromium reports its counters at each time stamp. */
export async function timed(work: () => Promise<void>): Promise<void> {
  console.timeStamp('start');
  await work();
  console.timeStamp('end');
}
