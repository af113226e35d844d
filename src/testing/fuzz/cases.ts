// Where fuzzing starts, by parser, and a seeded mutator.
import * as insitu from '../..';
import { FIXTURES } from '../../../spec-fixtures';
import { bytesOf } from '../../../spec-fixtures/fixture';
import { TABLE_SAMPLES } from './csv';
import { editSamples } from './edit';
import { PATTERN_SAMPLES, QUERY_SAMPLES } from './jsonpath';
import { TARGETS } from './targets';

export { TARGETS, fuzz } from './targets';

const utf8 = (text) => new TextEncoder().encode(text);
const RECORDS = [1, 300, 0.5].map((a) => ({
  '': 'empty',
  id: 7,
  text: 'of some sixteen bytes',
  b: { id: true, a },
  a,
}));

function samplesFor(target) {
  const [name, kind] = target.split(' ');
  if (name === 'fromJson') {
    return [
      '{"a":[1,-0.5e3,true,null,"\\u00e9\\n"]}',
      '[{"$bytes":"AQ=="},{"$map":[1,{"$fd":2}]},{"$timestamp":"2000-01-01"}]',
    ].map(utf8);
  }
  if (name === 'edit') return editSamples(samplesFor);
  if (name === 'csv') return TABLE_SAMPLES.map(utf8);
  if (name === 'jsonl') return [utf8(`${RECORDS.map((record) => JSON.stringify(record)).join('\n')}\r\n`)];
  if (name === 'path') return ['a[0]["b c"]', '/a/0/~1', 'a[*].b'].map(utf8);
  if (name === 'jsonpath') return QUERY_SAMPLES.map(utf8);
  if (name === 'i-regexp') return PATTERN_SAMPLES.map(utf8);
  if (name === 'ssb-log') return [bytesOf("02 00 08 'a' 02 00 00 00 01 00 06 00 00 00")];
  if (kind === 'text') return FIXTURES[name].flatMap(({ text }) => (text === undefined ? [] : [utf8(text)]));
  const samples = FIXTURES[name].flatMap(({ bytes }) => (bytes === undefined ? [] : [bytesOf(bytes)]));
  if (name === 'argdata' && kind) {
    return samples.map((bytes) => Uint8Array.of(0, 0, 0, 0, 0, 0, 0, bytes.length, ...bytes));
  }
  if (name === 'spl' || name === 'tmframe') return samples;
  // A kernel shows what it does only in a long container.
  if (name === 'loads' || name === 'json') {
    samples.push(...Array(12).fill(insitu[name].encode({ b: [['x'.repeat(500)], RECORDS], a: 1 })));
  }
  // Records reach the loops that remember keys, so they get a large share.
  return [
    ...samples,
    ...Array(6)
      .fill(
        [name === 'bson' ? { rows: RECORDS } : RECORDS, RECORDS[0]].map((value) =>
          insitu[name].encode(value),
        ),
      )
      .flat(),
  ];
}

export const SEEDS = Object.keys(TARGETS).map((target, number) =>
  samplesFor(target).map((bytes) => Uint8Array.of(number, 0, ...bytes)),
);

const EDGES = [0x00, 0x01, 0x06, 0x22, 0x30, 0x3a, 0x3b, 0x7f, 0x80, 0x81, 0xfa, 0xfb, 0xfc, 0xfe, 0xff];

/** Endless cases, for each of these lists of seeds in turn. */
export function* mutations(seed: number, lists = SEEDS): Generator<Uint8Array> {
  const below = (bound) =>
    Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
  const pick = (list) => list[below(list.length)];
  for (;;) {
    for (const seeds of lists) {
      const [number, , ...bytes] = pick(seeds);
      for (let edits = 1 + below(3); edits > 0; edits--) {
        const at = below(bytes.length + 1);
        pick([
          () => (bytes[at] ^= 1 << below(8)),
          () => (bytes[at] += below(5) - 2),
          () => (bytes[at] = pick(EDGES)),
          () => bytes.splice(at, 1 + below(4)),
          () => bytes.splice(at, 0, below(256)),
          () => bytes.splice(at, 0, ...pick(seeds).subarray(2 + below(3))),
        ])();
      }
      yield Uint8Array.of(number, below(256), ...bytes);
    }
  }
}
