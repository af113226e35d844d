// Run with --expose-gc and a young generation that holds all the garbage. Prints, for each way to write a message
// with a reused builder, how many bytes of heap one message costs once the code is compiled.
const { argdata, bipf, tmframe } = require('../../dist/cjs/index.cjs');

const COUNT = 5000;
const packet = new Uint8Array(1000);
const TEXT = 'a text that is too long to be copied by a plain loop. '.repeat(3);
const MESSAGE = { id: 70_000, author: 'ann', content: { text: TEXT, votes: -3 } };
const [DATE, NANOS] = [new Date(1.7e12), 1_700_000_000_000_000_000n];

/** The least of several rounds, as the first ones pay for compiling. */
function bytesEach(write) {
  let least = Infinity;
  for (let round = 0; round < 12 && least >= 1; round++) {
    globalThis.gc();
    const before = process.memoryUsage().heapUsed;
    for (let i = 0; i < COUNT; i++) write(i).finishInto(packet, 4);
    least = Math.min(least, (process.memoryUsage().heapUsed - before) / COUNT);
  }
  return least;
}

const costs = {};
for (const [name, format] of Object.entries({ argdata, bipf })) {
  const b = format.builder();
  costs[`${name} by calls`] = bytesEach((i) => {
    b.reset().beginMap().key('id').int(i).key('content');
    return b.beginMap().key('text').string(TEXT).end().end();
  });
  costs[`${name} by value`] = bytesEach(() => b.reset().value(MESSAGE));
}
const frames = tmframe.builder();
costs['tmframe by Date'] = bytesEach((i) => frames.reset().int(DATE, i).event(DATE, 8, TEXT));
costs['tmframe by bigint'] = bytesEach((i) =>
  frames.reset().int(NANOS, NANOS).pair(NANOS, 1, -i).event(NANOS, 8),
);
console.log(JSON.stringify(costs));
