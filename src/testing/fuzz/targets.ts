// What must hold for any bytes at all. The first two bytes of a case choose the parser and its options.
import assert from 'node:assert/strict';
import * as insitu from '../..';
import { STREAMS } from '../../formats/list';
import { show } from '../show';
import { edits } from './edit';
import { table } from './csv';
import { pattern, query } from './jsonpath';
import { between, failed, outcome, parses } from './outcome';
import { TREES } from './trees';

function frames(data, flags) {
  const { tmframe } = insitu;
  const reads = (bytes) => {
    const found = [outcome(() => tmframe.validate(bytes, { strict: !!(flags & 1) }))];
    const f = tmframe.cursor(bytes);
    while (outcome(() => f.next()) === 'true') {
      for (const read of ['evtnum', 'time', 'timeMs', 'v0', 'v1', 'v1Number', 'payload', 'text']) {
        found.push(outcome(() => f[read]()));
      }
      found.push(outcome(() => typeof f.json()));
    }
    return [
      ...found,
      outcome(() => tmframe.series(bytes).windows(1000n)),
      outcome(() => tmframe.merge([bytes, bytes], { dedupe: true })),
    ];
  };
  const results = reads(between(0, data));
  assert.deepEqual(reads(between(0xff, data)), results, 'bytes outside the input change nothing');
  if (!failed(results[0])) assert.equal(tmframe.series(tmframe.sort(data)).bytes().length, data.length);
}

function stream(name) {
  return async (data, flags) => {
    const read = async (size) => {
      const chunks = Array.from({ length: Math.ceil(data.length / size) }, (_, i) =>
        between(size, data.subarray(i * size, (i + 1) * size)),
      );
      const options = { validate: !!(flags & 1), maxRecordBytes: flags & 2 ? 20 : undefined };
      const found = [];
      try {
        for await (const { offset, bytes } of insitu.records(chunks, name, options)) {
          found.push(offset, show(bytes));
        }
      } catch (error) {
        if (!(error instanceof insitu.DecodeError)) throw error;
        found.push(error.message);
      }
      return found;
    };
    assert.deepEqual(
      await read(1 + (flags >> 2)),
      await read(1 << 20),
      'where chunks are cut changes nothing',
    );
  };
}

function fromJson(data, flags) {
  const builder = insitu.argdata.builder();
  const ours = outcome(() => insitu.fromJson(data, builder, { typed: !!(flags & 1) }));
  // Only plain UTF-8 is compared, and JSON.parse has no limits and takes lone surrogates.
  if (flags & 1 || data.includes(0) || data[0] >= 0xef || /surrogate|UTF-8|maxD|too large/.test(ours)) return;
  assert.equal(!failed(ours), parses(data), 'JSON.parse agrees');
}

function notation(name) {
  return (data) => {
    const { parse, stringify } = insitu[name];
    const text = new TextDecoder().decode(data);
    if (failed(outcome(() => parse(text)))) return;
    assert.equal(show(parse(stringify(parse(text)))), show(parse(text)), 'text comes back');
  };
}

const SAMPLE = insitu.bipf.encode({ a: [{ b: 1 }], 0: 2 });

function path(data) {
  const text = new TextDecoder().decode(data);
  outcome(() => insitu.select([text]).each(insitu.bipf.cursor(SAMPLE), () => undefined));
  outcome(() => insitu.bipf.cursor(SAMPLE).seek(text));
}

const FRAMED = Object.keys(STREAMS).filter((name) => name !== 'json');

export const TARGETS = {
  ...TREES,
  tmframe: frames,
  ...Object.fromEntries(FRAMED.map((name) => [`${name} stream`, stream(name)])),
  fromJson,
  csv: table,
  'spl text': notation('spl'),
  'structom text': notation('structom'),
  path,
  jsonpath: query,
  'i-regexp': pattern,
  edit: edits,
};

const BY_NUMBER = Object.values(TARGETS);

export async function fuzz(data: Uint8Array): Promise<void> {
  if (data.length >= 2) {
    await BY_NUMBER[data[0] % BY_NUMBER.length](Uint8Array.from(data.subarray(2)), data[1]);
  }
}
