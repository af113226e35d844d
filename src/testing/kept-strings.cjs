// Run with --expose-gc. Prints, for each way to read a short string out of a record of 3 KB, how many bytes
// stay alive for each string that is kept.
const insitu = require('../../dist/cjs/index.cjs');
const dropIn = require('../../dist/cjs/compat-bipf.cjs');

const { bipf } = insitu;
/** Together fewer than a cache holds before it starts afresh. */
const WARM_UP = 100;
const COUNT = 400;
const FILLING = Array(30).fill('x'.repeat(100));
let serial = 0;

const newId = () => String(serial++).padStart(20, 'i');

/** Records that differ in their first string. One is written and the others are copies, since writing is slow here. */
function newInputs(write) {
  const id = newId();
  const model = write([id, ...FILLING]);
  const at = Buffer.from(model).indexOf(id);
  if (at < 0) throw new Error('the first string is not in the bytes');
  return Array.from({ length: WARM_UP + COUNT }, () => {
    const input = Uint8Array.prototype.slice.call(model);
    input.set(Buffer.from(newId()), at);
    return input;
  });
}

function heapUsed() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** `keep` returns what is to be kept of an input, unless a cache of the library is what keeps it. */
function bytesEach(write, keep) {
  const inputs = newInputs(write);
  inputs.slice(0, WARM_UP).forEach(keep);
  const before = heapUsed();
  const kept = inputs.slice(WARM_UP).map(keep);
  const after = heapUsed();
  // Using both here keeps them alive until the heap has been measured.
  return (after - before) / Math.min(kept.length, inputs.length);
}

function firstOfJson(bytes) {
  const strings = [];
  const ignore = () => {};
  insitu.fromJson(bytes, { beginList: ignore, end: ignore, string: (text) => strings.push(text) });
  return strings[0];
}

const empty = bipf.cursor(bipf.encode({}));
const withKey = ([id, ...rest]) => bipf.encode({ [id]: rest });
const costs = {
  'the drop-in': bytesEach(bipf.encode, (bytes) => dropIn.decode(bytes)[0]),
  fromJson: bytesEach((record) => Buffer.from(JSON.stringify(record)), firstOfJson),
  'the cache of keys': bytesEach(bipf.encode, (bytes) => empty.find(bipf.decode(bytes)[0])),
  'the cache of paths': bytesEach(bipf.encode, (bytes) => empty.seek(bipf.decode(bytes)[0])),
  'the cache of shapes': bytesEach(withKey, (bytes) => void bipf.decode(bytes)),
};
const options = { strings: true };
for (const [name, { encode, decode, cursor }] of Object.entries(insitu)) {
  if (!encode) continue;
  // BSON has a map at the top, and SPL has none.
  const write = name === 'bson' ? (record) => encode({ ...record }) : encode;
  costs[`${name}.decode`] = bytesEach(write, (bytes) => decode(bytes, options)[0]);
  costs[`value() of ${name}`] = bytesEach(write, (bytes) => cursor(bytes, options).value()[0]);
  const strings = insitu.shape(name === 'bson' ? { '*': 'string' } : ['string']);
  costs[`a shape on ${name}`] = bytesEach(write, (bytes) => strings.read(cursor(bytes))[0]);
}
console.log(JSON.stringify(costs));
