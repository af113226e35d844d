import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as insitu from '../../src';
import { workplace } from '../../src/testing/command';
import { drain, expectSame, joined } from '../../src/testing/helpers';
import { AFTER_EDITS, DOCUMENTS, EVENTS, FRAMES, MORE_SAMPLES, RECORDS, ROWS, SAMPLES } from './samples';

const {
  argdata,
  bipf,
  bson,
  cbor,
  fromJson,
  json,
  loads,
  msgpack,
  records,
  shape,
  spl,
  structom,
  tmframe,
  tnetstring,
} = insitu;
const stored = (name) => JSON.parse(readFileSync(join(__dirname, `${name}.json`), 'utf8'));

function bytesOf(words) {
  const hex = words.replace(/(\w+)\*(\d+)/g, (_, run, times) => run.repeat(times)).replaceAll(' ', '');
  return new Uint8Array(Buffer.from(hex, 'hex'));
}

const binary = (format, options?) => (hex) => {
  format.validate(bytesOf(hex), { ...options, strict: true });
  return format.decode(bytesOf(hex), options);
};

/** No one format has every kind. */
const TYPED_HOMES = {
  durations: structom,
  uuid: structom,
  atoms: bipf,
  'numbered extension': bipf,
  'named extension': loads,
};

function typedJson(text, name) {
  const format = TYPED_HOMES[name] ?? argdata;
  const builder = format.builder();
  fromJson(text, builder, { typed: true });
  return format.decode(builder.finish());
}

describe.each([
  ['bipf', binary(bipf)],
  ['tinyssb', binary(bipf, { dialect: 'tinyssb' })],
  ['argdata', binary(argdata)],
  ['tnetstring', binary(tnetstring, { strings: true })],
  ['mitmproxy', binary(tnetstring, { dialect: 'mitmproxy' })],
  ['spl', binary(spl)],
  ['spl-canonical', binary(spl)],
  ['loads', binary(loads)],
  ['structom', binary(structom)],
  ['spl-text', (text) => spl.parse(text)[0]],
  ['structom-text', (text) => structom.parse(text)],
  ['typed-json', typedJson],
])('stored %s', (file, read) => {
  test.each(Object.entries(stored(file)))('opens whole: %s', (name, data) => {
    expectSame(read(data, name), SAMPLES[name]);
  });
});

test.each(['bipf', 'tnetstring', 'spl', 'argdata'])('a stored stream of %s opens whole', async (name) => {
  const stream = records(bytesOf(stored('streams')[name]), name, { strings: true, validate: true });
  expect(await drain(stream, (record) => record.cursor().value())).toEqual({ items: RECORDS });
});

describe.each([
  ['json', binary(json)],
  ['bson', (hex) => binary(bson)(hex).value],
  ['cbor', binary(cbor)],
  ['msgpack', binary(msgpack)],
])('stored %s', (file, read) => {
  test.each(Object.entries(stored(file)))('opens whole: %s', (name, data) => {
    expectSame(read(data), { ...SAMPLES, ...MORE_SAMPLES }[name]);
  });

  test('opens whole as a stream', async () => {
    const stream = records(bytesOf(stored('streams-2')[file]), file, { validate: true, sequence: true });
    const items = file === 'bson' ? RECORDS.map((value) => ({ value })) : RECORDS;
    expect(await drain(stream, (record) => record.cursor().value())).toEqual({ items });
  });
});

test.each(Object.entries(stored('edited')))('an edited document of %s opens whole', (name, hex) => {
  const edited = binary(insitu[name], name === 'tnetstring' ? { strings: true } : {})(hex);
  expectSame(edited, name === 'spl' ? [[...RECORDS[0], AFTER_EDITS.id], RECORDS[2]] : AFTER_EDITS);
});

test('stored frames open whole', () => {
  const found = [];
  for (const frame = tmframe.cursor(bytesOf(stored('streams').tmframe), { strict: true }); frame.next();) {
    const name = ['zero', 'int', 'float', 'pair', 'null', 'na', 'nan', 'event'][frame.pti()];
    const row = [name, frame.time()];
    if (name === 'float' || name === 'pair') row.push(frame.v0());
    if (name === 'int' || name === 'pair') row.push(frame.v1());
    if (name === 'event') row.push(frame.evtnum(), frame.evtnum() < 0 ? frame.payload() : frame.text());
    found.push(row);
  }
  expectSame(found, FRAMES);
});

test('a stored shape reads the records that it describes, and refuses others', () => {
  const Event = shape(stored('shape'));
  const read = (event) => Event.read(json.cursor(json.encode(event)));
  expect(EVENTS.map(read)).toEqual(EVENTS);
  expect(() => read({ ...EVENTS[0], id: 'a' })).toThrow(insitu.ShapeError);
});

describe('the command', () => {
  const { run } = workplace();
  function converted(file, format) {
    const { status, err, bytes } = run(['convert', join(__dirname, file), '-', '--to', format]);
    expect(status === 0 || err).toBe(true);
    return new Uint8Array(bytes);
  }

  test.each(['rows.csv', 'rows.tsv'])('opens the rows of %s whole', (file) => {
    expectSame(argdata.decode(converted(file, 'argdata')), ROWS);
  });

  test('opens stored Extended JSON whole', () => {
    expect(converted('documents.ejson', 'bson')).toEqual(joined(...DOCUMENTS.map((it) => bson.encode(it))));
  });

  test.each(['frames.csv', 'frames.jsonl'])('opens %s whole', (file) => {
    expect(converted(file, 'tmframe')).toEqual(bytesOf(stored('streams').tmframe));
  });
});
