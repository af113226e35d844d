// What must hold for any bytes at all. The first two bytes of a case choose the parser and its options.
import assert from 'node:assert/strict';
import * as insitu from '../..';
import { show } from '../show';
import { pattern, query } from './jsonpath';

const { InsituError } = insitu;

/** What an action gives or throws, as text. Any error but ours is a find. */
function outcome(action) {
  try {
    return show(action());
  } catch (error) {
    if (!(error instanceof InsituError)) throw error;
    return `! ${error.message}`;
  }
}

const failed = (text) => text.startsWith('!');

function between(filler, bytes) {
  const around = new Uint8Array(bytes.length + 32).fill(filler);
  around.set(bytes, 13);
  return around.subarray(13, 13 + bytes.length);
}

/** A cursor that takes the fast paths of large inputs. */
function hurried(cursor) {
  cursor.view = new DataView(cursor.buf.buffer, cursor.buf.byteOffset, cursor.buf.length);
  return cursor;
}

/** Every value by single moves: its path, if a path leads to it, and its offsets. */
function survey(c, where = [], found = []) {
  found.push({ where, place: [c.kind(), c.start(), c.end()], value: show(c.value()) });
  const [isMap, seen] = [c.kind() === 'map', new Set()];
  if (c.depth() > 4 || !c.enter()) return found;
  for (let i = 0, more = true; more && found.length < 60; more = c.next(), i++) {
    const step = !isMap ? i : failed(outcome(() => c.keyString())) ? undefined : c.keyString();
    if (step !== undefined && !seen.has(step)) survey(c, [...where, step], found);
    seen.add(step);
  }
  c.leave();
  return found;
}

// These live on from case to case, and so bring along what they have learnt from other bytes.
const PATHS = [['a'], ['id'], ['b', 'a'], [''], [0, 'a'], [1]].map((steps) => insitu.path(...steps));
const SELECTION = insitu.select(['[*].a', '[*].id', 'a', 'b.a', '[1][*]']);

function queries(open) {
  const selected = (c, found = []) => (
    SELECTION.each(c, (i, match) => found.push([i, match.start(), match.kind()])),
    found
  );
  const seeks = (c) =>
    PATHS.map(
      (where) =>
        c.seek(where) && [c.start(), c.end(), c.kind(), outcome(() => c.number()), c.leave(where.length)],
    );
  const inEach = (c, found = []) => {
    for (let more = c.enter(); more; more = c.next()) found.push(seeks(c));
    return found;
  };
  const column = (where) => (c) => [...insitu.columns(c, { where }).where];
  const ofIndex = (c, entries = insitu.index(c)) => [
    entries.length,
    entries.at(c, 1),
    entries.find(c, 'a'),
    c.start(),
  ];
  const all = [
    (c) => [seeks(c), seeks(c)],
    inEach,
    selected,
    ...PATHS.slice(0, 3).map(column),
    ofIndex,
    (c) => insitu.split(c, 2),
    survey,
  ];
  return all.map((query) => outcome(() => query(open())));
}

function checkSound(format, bytes, options, decoded) {
  const open = () => hurried(format.cursor(bytes, options));
  assert.equal(
    outcome(() => open().value()),
    decoded,
    'the cursor and decode agree',
  );
  const c = open();
  const found = survey(open());
  for (const { where, place, value } of found) {
    const path = insitu.path(...where);
    for (let again = 0; again < 2; again++) {
      assert(c.reset().seek(path), 'seek finds what moves find');
      assert.deepEqual([c.kind(), c.start(), c.end(), show(c.value())], [...place, value]);
    }
  }
  const changed = outcome(() => (bytes = insitu.replace(c, 'new')));
  if (!failed(changed)) assert(open().seek(insitu.path(...found.at(-1).where)), 'replace keeps the path');
  if (!failed(changed)) format.validate(bytes);
}

function checkCopies(format, bytes, options, decoded) {
  const [direct, viaJson] = [format.builder(options), format.builder(options)];
  if (!decoded.includes('Map')) {
    assert.equal(show(insitu.view(format.cursor(bytes, options))), decoded, 'a view and decode agree');
  }
  if (direct.copyExactly) {
    insitu.convert(format.cursor(bytes), direct);
    assert.equal(show(direct.finish()), show(bytes), 'convert keeps every byte');
    // Typed JSON keeps values and not their spelling, so it is held to a copy that is made piece by piece.
    direct.reset().copyExactly = undefined;
  }
  if (failed(outcome(() => insitu.convert(format.cursor(bytes), direct)))) return;
  // Typed JSON has no form for a tag.
  if (decoded.includes('Tagged{')) return;
  insitu.fromJson(insitu.toJson(format.cursor(direct.finish()), { typed: true }), viaJson, { typed: true });
  // JavaScript has one NaN, whatever its bits were.
  const written = (builder) => (decoded.includes('NaN') ? format.decode(builder.finish()) : builder.finish());
  assert.equal(show(written(viaJson)), show(written(direct)), 'typed JSON is lossless');
}

function tree(name, dialect?) {
  return (data, flags) => {
    const format = insitu[name];
    const options = {
      strict: !!(flags & 1),
      dialect: flags & 2 ? dialect : undefined,
      maxDepth: flags & 4 ? 3 : 50,
    };
    const reads = (bytes) => [
      outcome(() => format.validate(bytes, options)),
      outcome(() => format.decode(bytes, options)),
      queries(() => format.cursor(bytes, options)),
      queries(() => hurried(format.cursor(bytes, options))),
      outcome(() => JSON.parse(insitu.toJson(format.cursor(bytes, options), { lossy: true }))),
    ];
    const bytes = between(0, data);
    const results = reads(bytes);
    const [validated, decoded, plain, fast] = results;
    assert.deepEqual(
      reads(between(flags & 8 ? 0x81 : 0xfe, data)),
      results,
      'bytes outside the input change nothing',
    );
    assert.equal(failed(validated), failed(decoded), 'validate and decode agree');
    if (failed(decoded)) return;
    assert.deepEqual(fast, plain, 'the fast paths and the plain ones agree');
    checkSound(format, bytes, options, decoded);
    checkCopies(format, bytes, options, decoded);
  };
}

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

function json(data, flags) {
  const builder = insitu.argdata.builder();
  const ours = outcome(() => insitu.fromJson(data, builder, { typed: !!(flags & 1) }));
  // Only plain UTF-8 is compared, and JSON.parse has no limits and takes lone surrogates.
  if (flags & 1 || data.includes(0) || data[0] >= 0xef || /surrogate|UTF-8|maxD|too large/.test(ours)) return;
  let isJson = true;
  try {
    JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(data));
  } catch {
    isJson = false;
  }
  assert.equal(!failed(ours), isJson, 'JSON.parse agrees');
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

export const TARGETS = {
  argdata: tree('argdata'),
  bipf: tree('bipf', 'tinyssb'),
  bson: tree('bson'),
  cbor: tree('cbor'),
  loads: tree('loads'),
  msgpack: tree('msgpack'),
  spl: tree('spl'),
  structom: tree('structom'),
  tnetstring: tree('tnetstring', 'mitmproxy'),
  tmframe: frames,
  ...Object.fromEntries(
    ['argdata', 'bipf', 'bson', 'cbor', 'msgpack', 'spl', 'ssb-log', 'tmframe', 'tnetstring'].map((name) => [
      `${name} stream`,
      stream(name),
    ]),
  ),
  json,
  'spl text': notation('spl'),
  'structom text': notation('structom'),
  path,
  jsonpath: query,
  'i-regexp': pattern,
};

const BY_NUMBER = Object.values(TARGETS);

export async function fuzz(data: Uint8Array): Promise<void> {
  if (data.length >= 2) {
    await BY_NUMBER[data[0] % BY_NUMBER.length](Uint8Array.from(data.subarray(2)), data[1]);
  }
}
