// What the tests of streams have in common.
import { batches, records } from '..';
import { FORMATS, WITH_SEQUENCES } from './formats';
import { drain, joined } from './helpers';

const argdata = FORMATS.find(({ id }) => id === 'argdata');
const framed = (bytes) => joined(Buffer.from(bytes.length.toString(16).padStart(16, '0'), 'hex'), bytes);

/** The rows of the formats that have streams of trees. `id` is the stream's name, and `write` makes one. */
export const STREAMS = [
  ...WITH_SEQUENCES.map((format) => ({
    ...format,
    id: format.isText ? 'jsonl' : format.id,
    write: (values) => values.reduce((b, x) => b.value(x), format.builder({ sequence: true })).finish(),
  })),
  { ...argdata, write: (values) => joined(...values.map((value) => framed(argdata.encode(value)))) },
];

const valueOf = (cursor) => cursor.value();

/** What `read` gives for each record, and the error that ends them, if any. */
export function byRecords(chunks, name, options?, read = valueOf, from = records) {
  return drain(from(chunks, name, options), (record) => read(record.cursor()));
}

export function byBatches(chunks, name, options?, read = valueOf, from = batches) {
  async function* each() {
    for await (const cursor of from(chunks, name, options)) while (cursor.next()) yield read(cursor);
  }
  return drain(each());
}

/** Hands out the chunks in one buffer, as a reader that reuses its own does. */
export function* inOneBuffer(chunks) {
  const buffer = new Uint8Array(chunks.reduce((most, { length }) => Math.max(most, length), 0));
  for (const chunk of chunks) {
    buffer.fill(0xff).set(chunk);
    yield buffer.subarray(0, chunk.length);
  }
}

/** The bytes in two chunks, cut at each place in turn. */
export function everyCut(bytes) {
  return Array.from({ length: bytes.length + 1 }, (_, at) => [bytes.subarray(0, at), bytes.subarray(at)]);
}
