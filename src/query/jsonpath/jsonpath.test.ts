import * as insitu from '../..';
import { forAll } from '../../testing/arbitraries';
import { FORMATS, WITH_MAPS, WITH_SEQUENCES } from '../../testing/formats';
import { PADDING, expectSame, thrownBy } from '../../testing/helpers';
import { documents, queries } from '../../testing/jsonpath';

const { DecodeError, Duration, InsituError, Timestamp, Uuid, bipf, bson, cbor, json, jsonPath } = insitu;

const values = (text, cursor) => jsonPath(text).values(cursor);
const paths = (text, cursor) => jsonPath(text).paths(cursor);
const nested = (depth) => `${'['.repeat(depth)}7${']'.repeat(depth)}`;

function visited(query, cursor, meddle) {
  const found = [];
  query.each(cursor, (match) => {
    found.push(match.value());
    meddle(match);
  });
  return found;
}

test('random queries select what a plain evaluator selects, in every format and on its fast paths', () => {
  const formats = WITH_MAPS.filter((format) => format.has('null') && format.id !== 'loads');
  let [turn, matches] = [0, 0];
  forAll(
    [queries, documents],
    ({ text, select }, value) => {
      const query = jsonPath(text);
      const nodes = select(value);
      const wanted = nodes.map((node) => node.value);
      const format = formats[turn++ % formats.length];
      const large = format.on([value, PADDING]);
      large.enter();
      for (const c of [json.cursor(JSON.stringify(value)), large]) {
        expectSame(query.values(c), wanted);
        expectSame(
          query.paths(c),
          nodes.map((node) => node.path),
        );
        expectSame(
          visited(query, c, (match) => match.enter() || match.next() || match.reset()),
          wanted,
        );
        expectSame(c.value(), value);
      }
      matches += nodes.length;
    },
    1000,
  );
  expect(matches).toBeGreaterThan(1000);
});

test.each(FORMATS)('$name: lists are sliced, filtered and descended', ({ on }) => {
  const c = on([['a', 'b'], ['c'], ['a', ['d']]]);
  expect(values('$[::-2][0]', c)).toEqual(['a', 'a']);
  expect(paths('$[::-2]', c)).toEqual(['$[2]', '$[0]']);
  expect(paths("$..[?@ > 'b']", c)).toEqual(['$[1][0]', '$[2][1][0]']);
  expect(values('$[?@[0] == $[0][0] && length(@[-1]) == 1][-1]', c)).toEqual(['b', ['d']]);
});

test.each(WITH_SEQUENCES)(
  '$name: on a sequence that has not moved, $ is the list of its values',
  (format) => {
    const records = [['a'], ['b', 'c'], ['a']];
    const builder = format.builder({ sequence: true });
    for (const record of records) builder.value(record);
    const c = format.module.sequence(builder.finish(), { ...format.options });
    const inside = format.box.map((key) => `['${key}']`).join('');
    expect(values(`$[-2]${inside}[1]`, c)).toEqual(['c']);
    expect(paths(`$[?@ == $[0]]`, c)).toEqual(['$[0]', '$[2]']);
    expect(visited(jsonPath(`$[::-1]${inside}[-1]`), c, (match) => match.reset())).toEqual(['a', 'c', 'a']);
    expect(values('$', c)[0]).toHaveLength(3);
    expect(c.next()).toBe(true);
    expect(values('$[0]', c)).toEqual(['a']);
  },
);

describe('each', () => {
  const c = bipf.cursor(bipf.encode({ list: [1, 2, 3] }));

  test('stops at false, and puts the cursor back after a throw', () => {
    const seen = [];
    jsonPath('$..[?@ > 0]').each(c, (match) => seen.push(match.number()) < 2);
    expect(seen).toEqual([1, 2]);
    expect(() => jsonPath('$.list[1]').each(c, (match) => match.string())).toThrow(insitu.KindError);
    expect([c.depth(), c.kind()]).toEqual([0, 'map']);
  });

  test('may run the same query again', () => {
    const query = jsonPath('$[?count(@.*) >= 0]');
    const inner = [];
    query.each(c, (match) => inner.push(query.values(match)));
    expect(inner).toEqual([[1, 2, 3]]);
  });

  test('names wrong arguments', () => {
    expect(() => jsonPath(7 as never)).toThrow(InsituError);
    expect(() => jsonPath('$').values({} as never)).toThrow('a cursor');
    expect(() => jsonPath('$').each(c, undefined)).toThrow('a function');
  });
});

describe('beyond JSON', () => {
  test('integers compare exactly at any size', () => {
    const c = cbor.cursor(cbor.encode([2n ** 53n, 2n ** 53n + 1n, 2n ** 80n, NaN]));
    expect(paths('$[?@ == 9007199254740993]', c)).toEqual(['$[1]']);
    expect(paths('$[?@ > 9007199254740992.0]', c)).toEqual(['$[1]', '$[2]']);
    expect(paths(`$[?@ >= ${2n ** 80n}]`, c)).toEqual(['$[2]']);
    expect(paths('$[?@ != @]', c)).toEqual(['$[3]']);
  });

  test('a timestamp compares with RFC 3339 as a time, and two strings as text', () => {
    const time = '2024-05-06T07:00:00Z';
    const c = cbor.cursor(cbor.encode([Timestamp.parse(time), time]));
    expect(paths("$[?@ == '2024-05-06T09:00:00+02:00']", c)).toEqual(['$[0]']);
    expect(paths("$[?'2024-05-06T06:00:00-02:00' > @]", c)).toEqual(['$[0]']);
    expect(paths('$[?@ == $[1]]', c)).toEqual(['$[0]', '$[1]']);
    expect(paths("$[?@ < 'soon' || @ > 0]", c)).toEqual(['$[1]']);
  });

  test('UUIDs, object ids and the bytes of a tnetstring compare as their text', () => {
    const [uuid, id] = ['123e4567-e89b-12d3-a456-426614174000', '0123456789abcdef01234567'];
    const bytes = Uint8Array.of(20, 0, 0, 0, 7, 0x61, 0x00, ...Buffer.from(id, 'hex'), 0);
    for (const [c, text] of [
      [cbor.cursor(cbor.encode({ a: new Uuid(uuid) })), uuid],
      [bson.cursor(bytes), id],
      [insitu.tnetstring.cursor(Buffer.from('10:1:a,3:GET,}')), 'GET'],
    ] as const) {
      for (const test of [`@ == '${text}'`, `@ > '${text[0]}'`, `match(@, '${text[0]}.+')`]) {
        expect(paths(`$[?${test}]`, c)).toEqual(["$['a']"]);
      }
      expect(paths(`$[?@ != '${text}']`, c)).toEqual([]);
    }
  });

  test('other bytes equal only bytes, and durations are in order', () => {
    const c = bipf.cursor(bipf.encode([Uint8Array.of(0x61), 'a', Uint8Array.of(0x61)]));
    expect(paths('$[?@ == $[0]]', c)).toEqual(['$[0]', '$[2]']);
    const spans = insitu.structom.encode([new Duration(2n), new Duration(1n)]);
    expect(paths('$[?@ < $[0]]', insitu.structom.cursor(spans))).toEqual(['$[1]']);
  });

  test('a number in brackets selects an integer key', () => {
    const c = cbor.cursor(
      cbor.encode(
        new Map<unknown, string>([
          [1, 'a'],
          [-7, 'b'],
          ['1', 'c'],
          [true, 'd'],
        ]),
      ),
    );
    expect(values("$[-7, 1, '1', 0]", c)).toEqual(['b', 'a', 'c']);
    expect(paths('$.*', c)).toEqual(['$[1]', '$[-7]', "$['1']", '$[<bool true>]']);
  });

  test('of entries with the same key, only the first is a member', () => {
    const c = json.cursor('[{"a": 1, "b": 2, "\\u0061": 3}, {"b": 2, "a": 1}]');
    expect(values('$[0].*', c)).toEqual([1, 2]);
    expect(paths('$[?@ == $[1] && length(@) == 2]', c)).toEqual(['$[0]', '$[1]']);
    const keys = Array.from({ length: 600 }, (_, i) => `"key ${i % 300}": ${i}`);
    expect(values('$.*', json.cursor(`{${keys.join()}}`))).toEqual([...Array(300).keys()]);
  });
});

test('two strings with escapes are compared with each other', () => {
  const c = json.cursor(
    JSON.stringify(['ab', 'ba', 'cc'].map((pair) => [...pair].map((letter) => `\n${letter}`))),
  );
  expect(['<', '>', '=='].map((operator) => paths(`$[?@[0] ${operator} @[1]]`, c))).toEqual([
    ['$[0]'],
    ['$[1]'],
    ['$[2]'],
  ]);
});

test('a normalized path escapes only what it must', () => {
  const c = json.cursor(JSON.stringify({ '\b\t\n\v\f\r\x1f\x7f"\'\\/😀': 0 }));
  expect(paths('$.*', c)).toEqual(["$['\\b\\t\\n\\u000b\\f\\r\\u001f\x7f\"\\'\\\\/😀']"]);
});

test('a filter reads only the fields that it names', () => {
  const c = json.cursor('[{"n": 1, "bad": [tru]}, {"bad": "\\x", "n": 2}]');
  expect(values('$[?@.n == 2].n', c)).toEqual([2]);
  expect(() => values("$[?@.bad == 'x']", c)).toThrow(DecodeError);
});

test('a query from $ in a filter is evaluated once in each run', () => {
  const query = jsonPath('$[?@ == count($..*)]');
  // Once for each element, this would pass the limit on steps.
  expect(query.values(bipf.cursor(bipf.encode([...Array(20_001).keys(), 20_002])))).toEqual([20_002]);
  expect(query.values(json.cursor('[1, 2]'))).toEqual([2]);
});

test('descendants and equality take any depth that the cursor allows', () => {
  const text = `[${nested(20_000)},${nested(20_000)}]`;
  const options = { maxDepth: 30_000 };
  const builder = bipf.builder(options);
  insitu.fromJson(text, builder, options);
  const c = bipf.cursor(builder.finish(), options);
  expect(values('$..[?@ == 7]', c)).toEqual([7, 7]);
  expect(paths('$[?@ == $[0]]', c)).toEqual(['$[0]', '$[1]']);
  expect(thrownBy(() => values('$..x', json.cursor(text))).code).toBe('limit');
});

test('a query whose work multiplies is stopped', () => {
  const union = `[${Array(100).fill(0).join()}]`;
  const long = bipf.cursor(bipf.encode([[[['x'.repeat(20_000)]]]]));
  for (const [text, c] of [
    [`$${union.repeat(6)}.x`, bipf.cursor(bipf.encode(JSON.parse(nested(6))))],
    [`$${union.repeat(3)}[?@ < 'a']`, long],
  ] as const) {
    expect(thrownBy(() => values(text, c))).toMatchObject({
      code: 'limit',
      reason: expect.stringContaining('steps'),
    });
  }
});
