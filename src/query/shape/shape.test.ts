import { tableFromArrays } from '@uwdata/flechette';
import {
  DecodeError,
  Extension,
  InsituError,
  KindError,
  ShapeError,
  Tagged,
  Timestamp,
  Uuid,
  bipf,
  bson,
  cbor,
  json,
  msgpack,
  shape,
  tnetstring,
} from '../..';
import { FORMATS, WITH_MAPS, WITH_SEQUENCES } from '../../testing/formats';
import { PADDING, expectSame, joined, thrownBy, utf8 } from '../../testing/helpers';

const onJson = (spec, text, options?) => shape(spec).read(json.cursor(text, options));
const hex = (text) => Uint8Array.from(Buffer.from(text, 'hex'));

describe.each(WITH_MAPS)('$name', (format) => {
  const { has, on } = format;
  const read = (spec, value) => shape(spec).read(on(value));

  test.each(['', PADDING])('builds the named fields, in the order of the shape, and nothing else', (pad) => {
    const rows = [1, 2, 3].map((n) => ({
      skip: [{ id: 0 }],
      at: { x: n / 4, y: 0 },
      ok: true,
      id: `né${n}`,
    }));
    const cursor = on({ pad, rows });
    const found = shape({ rows: [{ id: 'string', ok: 'boolean', at: { x: 'number' } }] }).read(cursor);
    expectSame(found, { rows: rows.map(({ id, ok, at }) => ({ id, ok, at: { x: at.x } })) });
    expect([cursor.depth(), cursor.get('rows[2].at.x')]).toEqual([0, 0.75]);
  });

  test('reads numbers exactly, or refuses them', () => {
    const big = 2n ** 53n + 1n;
    expect(read({ a: 'int', b: 'bigint', c: 'number' }, { a: -7, b: 7, c: 7 })).toEqual({
      a: -7,
      b: 7n,
      c: 7,
    });
    expect(() => read({ a: 'int' }, { a: 1.5 })).toThrow('a: expected int, found float');
    expect(() => read({ a: 'bigint' }, { a: 1.5 })).toThrow('a: expected bigint, found float');
    if (format.bits < 64) return;
    expect(read({ a: 'number | bigint' }, { a: big })).toEqual({ a: big });
    expect(() => read({ a: 'number' }, { a: big })).toThrow('found int that only a bigint can hold');
  });

  test('an optional key may be missing or null', () => {
    const spec = { 'a?': 'int', 'b?': { c: 'int' } };
    expectSame(read(spec, { z: 1 }), {});
    if (has('null')) expectSame(read(spec, { b: null, a: null }), { a: null, b: null });
    expect(() => read(spec, { b: { z: 1 } })).toThrow('b.c: expected int, but the key is missing');
  });

  test('* takes every key that is not named, and __proto__ is a key like any other', () => {
    const value = JSON.parse('{"b":2,"__proto__":1,"id":"x","toString":3}');
    expectSame(read({ id: 'string', '*': 'int' }, value), value);
    expectSame(read({ ['__proto__']: 'int', 'valueOf?': 'int' }, value), JSON.parse('{"__proto__":1}'));
    expect(() => read({ '*': 'int' }, value)).toThrow(/^id: expected int, found (string|bytes)$/);
    expect(() => read({ no: 'int', '*': 'unknown' }, value)).toThrow(
      'no: expected int, but the key is missing',
    );
  });

  test('a misfit has its path and its offset, and the shape works again after it', () => {
    const Quakes = shape({ features: [{ id: 'int', properties: { mag: 'number | null' } }] });
    const quake = (mag) => ({ id: 1, properties: { mag } });
    const cursor = on({ features: [quake(1), quake(true)] });
    const error = thrownBy(() => Quakes.read(cursor));
    expect([error instanceof ShapeError, error instanceof KindError, error.name]).toEqual([
      true,
      true,
      'ShapeError',
    ]);
    expect(error.message).toBe('features[1].properties.mag: expected number or null, found bool');
    cursor.seek('features[1].properties.mag');
    expect([error.path, error.offset]).toEqual([['features', 1, 'properties', 'mag'], cursor.start()]);
    expect(Quakes.read(on({ features: [quake(2)] }))).toEqual({ features: [quake(2)] });
  });

  test.each(['', PADDING])('a key that is read and comes twice is an error, and another is not', (pad) => {
    const builder = format.builder().beginMap().key('pad').string(pad).key('in').beginList();
    for (const second of ['other', 'other', 'max']) {
      builder.beginMap().key('max').value(1).key('n').value(2).key(second).value(999).end();
    }
    const cursor = format.cursor(builder.end().end().finish());
    for (const spec of [
      [{ max: 'int' }],
      [{ '*': 'int' }],
      [{ max: 'int', '*': 'int' }],
      ['unknown'],
      'unknown',
    ]) {
      expect(() => shape({ in: spec }).read(cursor)).toThrow(
        'in[2].max: duplicate key: it comes twice in its map',
      );
    }
    expect(shape({ in: [{ n: 'int' }] }).read(cursor).in).toHaveLength(3);
  });

  test("'cursor' gives a cursor of its own, and 'unknown' what value() gives", () => {
    const cursor = on({ a: [{ b: 1 }, { b: 2 }], c: { d: [3] } });
    const { a, c } = shape({ a: ['cursor'], c: 'unknown' }).read(cursor);
    expect(a.map((it) => it.get('b'))).toEqual([1, 2]);
    expect([a[0].next(), a[0].get('b'), a[1].next(), cursor.depth()]).toEqual([true, 2, false, 0]);
    expectSame(c, cursor.get('c'));
  });

  test("'date' reads a timestamp or its text, 'string' a UUID, and 'bytes' bytes", () => {
    const [at, id] = [new Date('2024-05-06T07:08:09.123Z'), '123e4567-e89b-12d3-a456-426614174000'];
    expect(read({ at: 'date' }, { at: at.toISOString() })).toEqual({ at });
    if (has('timestamp')) expect(read({ at: 'date' }, { at })).toEqual({ at });
    if (has('uuid')) expect(read({ id: 'string' }, { id: new Uuid(id) })).toEqual({ id });
    if (has('bytes')) expectSame(read({ b: 'bytes' }, { b: hex('ff00') }), { b: hex('ff00') });
  });

  test('columns gives one array for each leaf', () => {
    const rows = [
      { n: 1, at: { 'a.b': 0.5, city: 'Oslo' }, tags: ['a', 'b'], more: { x: 1 } },
      { tags: [], at: { 'a.b': 2 }, n: 2 },
    ];
    const Place = shape({ 'a.b': 'number', 'city?': 'string' });
    const Row = shape({ n: 'int', at: Place, tags: ['string'], 'more?': { x: 'int' } });
    expect(() => Row.columns(on([rows[0], { n: 3 }]))).toThrow(
      '[1].at: expected map, but the key is missing',
    );
    expect(Row.columns(on(rows))).toEqual({
      n: Float64Array.of(1, 2),
      'at["a.b"]': Float64Array.of(0.5, 2),
      'at.city': ['Oslo', null],
      tags: [['a', 'b'], []],
      'more.x': [1, null],
    });
  });
});

test.each(FORMATS)('$name: reads lists and scalars at the top, and nothing may follow them', (format) => {
  expect(shape([['int']]).read(format.on([[1, 2], []]))).toEqual([[1, 2], []]);
  expect(shape('string').read(format.on('a'))).toBe('a');
  expect(shape('int').columns(format.on([1, 2]))).toEqual({ '': Float64Array.of(1, 2) });
  expect(() => shape({}).read(format.on([1]))).toThrow('expected map, found list at the top');
  if (format.needsEnd) return;
  const bytes = format.encode([1]);
  expect(() => shape('unknown').read(format.top(format.cursor(joined(bytes, bytes))))).toThrow(DecodeError);
});

test.each(WITH_SEQUENCES.filter(({ has, box }) => has('map') && box.length === 0))(
  '$name: a sequence that has not moved is the list of its values',
  (format) => {
    const rows = [{ n: 1 }, { n: 2 }];
    const cursor = format.sequence(format.builder({ sequence: true }).value(rows[0]).value(rows[1]).finish());
    const Row = shape({ n: 'int' });
    expect([shape([Row]).read(cursor), shape('unknown').read(cursor)]).toEqual([rows, rows]);
    expect(shape([Row]).read(shape('cursor').read(cursor))).toEqual(rows);
    expect(Row.columns(cursor)).toEqual({ n: Float64Array.of(1, 2) });
    expect(() => Row.read(cursor)).toThrow('expected map, found a sequence: call next()');
    expect([cursor.next(), Row.read(cursor), cursor.next(), Row.read(cursor)]).toEqual([
      true,
      rows[0],
      true,
      rows[1],
    ]);
  },
);

describe('on JSON', () => {
  test.each([
    '{"a":1,"b":tru}',
    '{"b":[1,],"a":"x"}',
    '{"a":1,"b":"\\x"}',
    '{"a":1} x',
    '{"a":1,"b":{"c":01}}',
    '{"a":1',
  ])('damage in %s is the error that validate gives, before any misfit', (text) => {
    const [found, wanted] = [() => onJson({ a: 'int' }, text), () => json.validate(text)].map(thrownBy);
    expect([found instanceof DecodeError, found.message]).toEqual([true, wanted.message]);
  });

  test('a value inside a document is checked, and what lies around it is not', () => {
    const cursor = json.cursor('[{"a":1},{"a":2,"b":NaN},{"a":3}]');
    const Row = shape({ a: 'int' });
    expect([cursor.enter(), Row.read(cursor), cursor.next()]).toEqual([true, { a: 1 }, true]);
    expect(() => Row.read(cursor)).toThrow(DecodeError);
    expect([cursor.next(), Row.read(cursor), cursor.next()]).toEqual([true, { a: 3 }, false]);
  });

  test('a key is the same however it is escaped', () => {
    expect(onJson({ max: 'int', 'a"\n': 'int' }, '{"m\\u0061x":1,"a\\"\\n":2}')).toEqual({
      max: 1,
      'a"\n': 2,
    });
    expect(onJson({ '\ud800': 'int' }, '{"\\ud800":1}')).toEqual({ '\ud800': 1 });
    for (const spec of [{ max: 'int' }, { '*': 'int' }, 'unknown']) {
      expect(() => onJson(spec, '{"max":1,"m\\u0061x":999999}')).toThrow('max: duplicate key');
    }
  });

  test('a whole float counts as an int', () => {
    expectSame(onJson(['int'], '[1.0,1e3,-0,9007199254740991,-123456789]'), [
      1,
      1000,
      -0,
      2 ** 53 - 1,
      -123456789,
    ]);
    expect(onJson(['bigint'], '[2.0,1e21,123456789012345678901]')).toEqual([
      2n,
      10n ** 21n,
      123456789012345678901n,
    ]);
    expect(() => onJson(['int'], '[1e21]')).toThrow('[0]: expected int, found float that is no safe integer');
    expect(() => onJson(['int'], '[9007199254740992]')).toThrow('found int that only a bigint can hold');
  });

  test('deep input does not overflow the stack', () => {
    const text = `{"a":${'['.repeat(50_000)}${']'.repeat(50_000)},"b":1}`;
    expect(onJson({ a: 'unknown', b: 'int' }, text, { maxDepth: Infinity }).b).toBe(1);
    expect(thrownBy(() => onJson({ b: 'int' }, text))).toMatchObject({ name: 'DecodeError', code: 'limit' });
  });
});

test("'date' takes just what Timestamp.parse does", () => {
  const dateOf = (read) => {
    try {
      return read().getTime();
    } catch (error) {
      return error instanceof InsituError ? 'refused' : error;
    }
  };
  const days = [
    '2024-02-29',
    '2023-02-29',
    '2024-04-31',
    '0001-01-01',
    '1969-12-31',
    '+275761-01-01',
    '2016-12-31',
  ];
  const times = [
    '',
    'T23:59:60Z',
    'T24:00:00Z',
    'T01:02:03',
    ' 01:02:03z',
    'T01:02:03.9999999-01:30',
    'T01:02:03.5Z',
  ];
  for (const text of ['soon', ...days.flatMap((day) => times.map((time) => day + time))]) {
    const wanted = dateOf(() => Timestamp.parse(text).toDate());
    expect([text, dateOf(() => onJson(['date'], `["${text}"]`)[0])]).toEqual([text, wanted]);
  }
  expect(onJson(['date | string'], '["soon","1970-01-02"]')).toEqual(['soon', new Date(86_400_000)]);
  expect(() => onJson(['date'], '["soon"]')).toThrow('expected date, found string that is no time such as');
});

test("'string' takes the values that users know by their text", () => {
  const id = new Extension('objectId', hex('65f1c0ffee0000000000002a'));
  expect(shape({ id: 'string' }).read(bson.cursor(bson.encode({ id })))).toEqual({
    id: '65f1c0ffee0000000000002a',
  });
  const binary = tnetstring.cursor(tnetstring.encode([hex('ff')]));
  expect(() => shape(['string']).read(binary)).toThrow('expected string, found bytes that are not UTF-8');
  expectSame(shape(['string | bytes']).read(binary), [hex('ff')]);
  expect(() => shape('string').read(bipf.cursor(hex('08ff')))).toThrow(DecodeError);
});

test("a tag of CBOR is passed over by every word but 'unknown'", () => {
  const cursor = cbor.cursor(cbor.encode([new Tagged(9, 1), new Tagged(9, 'a')]));
  expect(shape(['int | string']).read(cursor)).toEqual([1, 'a']);
  expectSame(shape(['unknown']).read(cursor), cursor.value());
});

test('keys of the binary formats are the same however they are encoded', () => {
  const padded = msgpack.cursor(hex('82a16101d9016102'));
  const chunked = cbor.cursor(hex('a26161017f6161ff02'));
  for (const cursor of [padded, chunked]) {
    for (const spec of [{ a: 'int' }, 'unknown']) {
      expect(() => shape(spec).read(cursor)).toThrow('a: duplicate key');
    }
  }
  expect(() => shape('unknown').read(cbor.cursor(hex('a20100180100')))).toThrow('[1]: duplicate key');
  const mixed = new Map([
    [1, 0],
    ['1', 0],
    [new Tagged(9, 1), 0],
    [[1], 0],
    [[2], 0],
    [true, 0],
    [false, 0],
  ]);
  expect(shape('unknown').read(cbor.cursor(cbor.encode(mixed))).size).toBe(7);
  expect(() => shape({ '*': 'int' }).read(cbor.cursor(cbor.encode(mixed)))).toThrow(
    'found a key of kind int',
  );
});

test('a backslash makes a last ? or a lone * part of the key', () => {
  const spec = { 'why\\?': 'int', '\\*': 'int', 'how\\??': 'int' };
  expect(onJson(spec, '{"why?":1,"*":2,"how?":null,"why":3}')).toEqual({ 'why?': 1, '*': 2, 'how?': null });
});

test('a spec that is none is refused, with its place', () => {
  const circle = {};
  circle.next = circle;
  for (const [spec, message] of [
    [{ a: [{ b: 'int | strnig' }] }, /expected one of boolean, .*found "strnig" at a\[0\]\.b/],
    ['', /found ""/],
    [{ a: ['int', 'string'] }, /expected a list of one spec.* at a/],
    [{ a: String }, /found Function at a/],
    [new Map(), /found Map/],
    [{ a: 'int', 'a?': 'int' }, /the key "a" is named twice/],
    [circle, /more than 256 levels deep/],
  ]) {
    const error = thrownBy(() => shape(spec));
    expect([error.name, error.message]).toEqual(['InsituError', expect.stringMatching(message)]);
  }
  expect(() => shape('int').read(utf8('1'))).toThrow('expected a cursor');
});

test('columns go straight into an Arrow table, with their nulls', () => {
  const text = '[{"n":1,"mag":null,"place":"a","at":"2024-05-06T00:00:00Z"},{"n":2,"mag":2.5,"ok":true}]';
  const Row = shape({ n: 'int', mag: 'number | null', 'place?': 'string', 'ok?': 'boolean', 'at?': 'date' });
  const table = tableFromArrays(Row.columns(json.cursor(text)), { useDate: true });
  expect(table.toArray()).toEqual([
    { n: 1, mag: null, place: 'a', ok: null, at: new Date('2024-05-06T00:00:00Z') },
    { n: 2, mag: 2.5, place: null, ok: true, at: null },
  ]);
  expect(table.getChild('mag').nullCount).toBe(1);
});
