import v8 from 'node:v8';
import { sink } from './race';
import type { Work } from './types';

/** The bytes that `work` allocates on the heap, including those that were collected meanwhile. */
export function allocatedBy(work: Work): number {
  const profiler = new v8.GCProfiler();
  profiler.start();
  const before = v8.getHeapStatistics().used_heap_size;
  sink.result = work();
  const after = v8.getHeapStatistics().used_heap_size;
  const freed = profiler
    .stop()
    .statistics.map((it) => it.beforeGC.heapStatistics.usedHeapSize - it.afterGC.heapStatistics.usedHeapSize);
  return freed.reduce((sum, bytes) => sum + bytes, after - before);
}

/** The least of three runs, since the first ones include what the compiler allocates. */
export function leastAllocatedBy(work: Work): number {
  return Math.min(allocatedBy(work), allocatedBy(work), allocatedBy(work));
}

function liveBytes(): number {
  // The second collection waits for the first one's sweep of array buffers.
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The bytes, in typed arrays too, that stay alive for as long as the result of `work` does. */
export function keptBy(work: Work): number {
  sink.result = undefined;
  const before = liveBytes();
  sink.result = work();
  return liveBytes() - before;
}
