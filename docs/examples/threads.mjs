// Sums one field of a BIPF list on several threads, which all read the same memory.
import { once } from 'node:events';
import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';
import { bipf, enterRange, key, split } from 'insitu';

/** `shared` is a view on a SharedArrayBuffer, so handing it to a worker copies nothing. */
export function openPool(shared, threads) {
  const ranges = split(bipf.cursor(shared), threads);
  const workers = ranges.map(
    (range) => new Worker(new URL(import.meta.url), { workerData: { shared, range } }),
  );
  return {
    async sum(field) {
      for (const worker of workers) worker.postMessage(field);
      const answers = await Promise.all(workers.map((worker) => once(worker, 'message')));
      return answers.reduce((total, [sum]) => total + sum, 0);
    },
    close: () => Promise.all(workers.map((worker) => worker.terminate())),
  };
}

function sumRange({ shared, range }, field) {
  const c = bipf.cursor(shared);
  let sum = 0;
  enterRange(c, range);
  for (let left = range.count; left > 0; left--, c.next()) {
    if (!c.find(field)) continue;
    sum += c.number();
    c.leave();
  }
  return sum;
}

if (!isMainThread) {
  parentPort.on('message', (field) => parentPort.postMessage(sumRange(workerData, key(field))));
}
