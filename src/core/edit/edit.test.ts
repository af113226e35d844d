// The rules of `edit`, by example. generated.test.ts holds it to the same edits on decoded values.
import {
  DecodeError,
  EncodeError,
  KindError,
  Tagged,
  batches,
  edit,
  jsonPath,
  key,
  path,
  replace,
} from '../..';
import { argdata, bipf, bson, cbor, json, loads, msgpack, structom, tnetstring } from '../..';
import { WITH_MAPS } from '../../testing/formats';
import { PADDING, drain, expectSame, joined, thrownBy, utf8 } from '../../testing/helpers';

const text = (bytes) => Buffer.from(bytes).toString();
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const fromHex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');
const on = (source) => json.edit(json.cursor(source));

describe('in JSON', () => {
  test.each([
    ['[1, 2.50, 3e0]', (e) => e.remove('[0]'), '[2.50, 3e0]'],
    ['[1, 2.50, 3e0]', (e) => e.remove('[1]'), '[1, 3e0]'],
    ['[ 1, 2, 3 ]', (e) => e.remove('[2]').remove('[0]'), '[ 2 ]'],
    ['[1, 2]', (e) => e.remove(jsonPath('$[*]')).append('', 3), '[3]'],
    ['{\n  "a": 1,\n  "b": 2\n}\n', (e) => e.remove('a').set('b', 3), '{\n  "b": 3\n}\n'],
    ['\ufeff{ }', (e) => e.set('a.b', 1).append('a.c', 2), '\ufeff{"a":{"b":1,"c":[2]} }'],
    ['{"\\u0061":1}', (e) => e.set('a', 2), '{"\\u0061":2}'],
    ['{}', (e) => e.set(key('a.b"'), '","x":"\n'), '{"a.b\\"":"\\",\\"x\\":\\"\\n"}'],
    ['{}', (e) => e.set('__proto__.x', 1).set('/~1/0', 2), '{"__proto__":{"x":1},"/":{"0":2}}'],
    ['{"0":[1]}', (e) => e.set('/0/0', 2).set(path('0', 0), 3), '{"0":[3]}'],
    ['{"a":1}', (e) => e.remove('a').set('a', 2).set('b', 1).remove('b'), '{"a":2}'],
    ['{"a":1}', (e) => e.set('a.b', 2).append('a', 3).set(jsonPath('$.a'), []), '{"a":[]}'],
    ['{"a":1}', (e) => e.remove('b').remove('a.b').remove('[0]').remove('c[3].d'), '{"a":1}'],
    ['[[],[]]', (e) => e.append('[0]', 1).append(jsonPath('$[1,0,0]'), 2).append('[0]', 3), '[[1,2,3],[2]]'],
    ['{"a":{"a":1}}', (e) => e.set(jsonPath('$..a'), 0).set(jsonPath('$.b'), 0), '{"a":0}'],
    ['[0]', (e) => e.set('[0]', json.cursor(' [1.50, 1e999] ')), '[[1.50, 1e999]]'],
    ['{"a":1.0}', (e) => e.set('a', (old) => ({ was: old })), '{"a":{"was":1.0}}'],
    ['{"a":[5]}', (e) => e.append('a', (list) => list.count()), '{"a":[5,1]}'],
  ])('%j, edit %#', (input, make, expected) => {
    expect(text(make(on(input)).finish())).toBe(expected);
  });

  test('a sequence that has not moved is the list of its values, which stay apart', () => {
    const edited = (source, target, value) => text(edit(json.sequence(source)).set(target, value).finish());
    expect(edited('{"a":1}\n{}\n{"a":2}\n', jsonPath('$[*].a'), 0)).toBe('{"a":0}\n{}\n{"a":0}\n');
    expect(edited('{}\n{}\n', '[1].a', 0)).toBe('{}\n{"a":0}\n');
    expect(edited('1"a"2', '[1]', 5)).toBe('1 5 2');
    expect(() => edited('1', '', 5)).toThrow('found a sequence');
    expect(() => edit(json.sequence('1 2')).remove('[0]').finish()).toThrow('found the top value');
  });

  test.each([
    [(e) => e.set('a.b[0].c', 1), 'expected a map, found int at a.b[0] (offset 11)'],
    [(e) => e.set('a.b.c', 1), 'expected a map, found list at a.b (offset 10)'],
    [(e) => e.set('a[0]', 1), 'expected a list, found map at a (offset 5)'],
    [(e) => e.set('a.b[1]', 1), 'expected an element 1, found the end of the list at a.b (offset 10)'],
    [(e) => e.set('a.x[0]', 1), 'expected a list with an element 0, found nothing at a.x (offset 5)'],
    [(e) => e.append(jsonPath('$.a'), 1), 'expected a list, found map at a (offset 5)'],
    [
      (e) => e.set('a.x', () => 1),
      'expected an old value to give to the function, found nothing at a.x (offset 5)',
    ],
  ])('an edit with no place says where, %#', (make, message) => {
    const error = thrownBy(() => make(on('{"a":{"b":[1]}}')).finish());
    expect([error instanceof KindError, error.message]).toEqual([true, `json: ${message}`]);
  });

  test.each(['password', '\\u0070assword', 'passwor\\u0064'])(
    'a second key spelled %s is an error',
    (second) => {
      for (const padding of ['', PADDING]) {
        const input = `[{"password":"a","pad":"${padding}", "${second}" : "b"}]`;
        const queries = ['$..password', '$[*].password', '$[0].*', '$[?@.password == "b"]'].map(jsonPath);
        for (const target of ['[0].password', ...queries]) {
          const error = thrownBy(() => on(input).remove(target).finish());
          expect([error instanceof DecodeError, error.offset]).toEqual([true, input.indexOf(', "') + 2]);
          expect(error.message).toContain('[0].password comes twice');
        }
      }
    },
  );

  test.each(['$.a[*].k', "$['a','b']", '$..k', '$.a[?@.k == $.b]', '$.a.none'])(
    'a second key at the top is an error for %s, behind a large value too',
    (query) => {
      const input = `{"a":[{"k":1},"${PADDING.repeat(9)}"],"b":1,"a":[{"k":1}]}`;
      expect(() => on(input).set(jsonPath(query), 0).finish()).toThrow('a comes twice');
    },
  );

  test('no depth overflows the stack', () => {
    const nested = (inner) => `${'['.repeat(20_000)}${inner}${']'.repeat(20_000)}`;
    const c = json.cursor(nested('{"a":1}'), { maxDepth: Infinity });
    expect(text(edit(c).set(jsonPath('$..a'), 2).finish())).toBe(nested('{"a":2}'));
    expect(() => edit(c).set(path(...Array(1001).fill(0)), 2)).toThrow('at most 1000 steps');
  });

  test('finishInto fills a buffer that has room, and that is not the input', () => {
    const memory = joined(utf8('[1]'), Array(6).fill(0x2e));
    const edits = on(memory.subarray(0, 3)).append('', 2);
    expect(() => edits.finishInto(memory, 2)).toThrow('overlaps the input');
    expect(() => edits.finishInto(memory, 5)).toThrow('expected room for 5 bytes');
    expect([edits.finishInto(memory, 3), text(memory)]).toEqual([5, '[1][1,2].']);
  });
});

describe.each(WITH_MAPS)('in $name', (format) => {
  const entries = (...pairs) => {
    const builder = format.builder().beginMap();
    for (const [name, value] of pairs) builder.key(name).value(value);
    return format.cursor(builder.end().finish());
  };

  test('a duplicate key is an error only where it could hide a target', () => {
    for (const pad of ['x', PADDING]) {
      const c = entries(['user', {}], ['n', 1], ['pad', pad], ['n', 2], ['user', { password: 'b' }]);
      for (const target of ['user.password', jsonPath('$.user.password'), jsonPath('$..password')]) {
        expect(() => edit(c).set(target, '***').finish()).toThrow('user comes twice');
      }
    }
    const c = entries(['n', 1], ['n', 2], ['password', 'a']);
    const safe = edit(c).set(jsonPath('$..password'), '***').set('m', 3).finish();
    expect(format.decode(safe)).toEqual({ n: 1, password: '***', m: 3 });
  });

  test('targets start where the cursor stood, and the cursor stays free', () => {
    const c = format.on({ a: { b: 1, c: 2 }, d: 3 });
    c.seek('a');
    const edits = edit(c).set('b', 'one');
    c.seek('c');
    edits.set('e', c);
    expect(format.decode(edit(c).remove('').finish())).toEqual({ a: { b: 1 }, d: 3 });
    c.reset(format.encode(0));
    for (let again = 0; again < 2; again++) {
      expect(format.decode(edits.finish())).toEqual({ a: { b: 'one', c: 2, e: 2 }, d: 3 });
    }
  });

  test('a function may move or reset its cursor, and may make edits of its own', () => {
    const rows = Array.from({ length: 600 }, (_, n) => ({ at: { n } }));
    const update = (old) => {
      const n = old.find('n') && old.number();
      if (n % 2) old.reset(format.encode(1));
      return json.cursor(on('[]').append('', n).finish());
    };
    const output = edit(format.on(rows)).set(jsonPath('$[::-1].at'), update).finish();
    expectSame(
      format.decode(output),
      rows.map((_, n) => ({ at: [n] })),
    );
  });

  test('each function that appends to one list may return its own cursor', () => {
    const bytes = edit(format.cursor(format.encode({ list: [1, 2] })))
      .append('list', (list) => list.at(0) && list)
      .append('list', (list) => list.at(1) && { last: list })
      .append('list', (list) => list.count())
      .finish();
    expectSame(format.decode(bytes), { list: [1, 2, 1, { last: 2 }, 2] });
  });

  test('the text of a JSONPath is refused, unless it is a path through a key named $', () => {
    const edits = (value) => edit(format.cursor(format.encode(value)));
    expect(() => edits({ pin: 1 }).remove('$.pin')).toThrow('pass it to jsonPath()');
    expect(() => edits({ pin: 1 }).set('$["pin"]', 0)).toThrow('pass it to jsonPath()');
    expectSame(
      format.decode(
        edits({ $: { pin: 1, id: 2 } })
          .remove('$.pin')
          .finish(),
      ),
      { $: { id: 2 } },
    );
    expectSame(format.decode(edits({}).set('["$"].id', 2).set('$id', 3).finish()), { $: { id: 2 }, $id: 3 });
  });

  test('many edits of one map, and headers that grow and shrink', () => {
    const names = Array.from({ length: 300 }, (_, n) => `k${n}`);
    const large = Object.fromEntries(names.map((name) => [name, [name]]));
    const filled = names.reduce(
      (e, name) => e.append(path('m', name), name),
      edit(format.on({ m: { k0: [] } })),
    );
    expect(hex(filled.finish())).toBe(hex(format.encode({ m: large })));
    const emptied = names.reduce((e, name) => e.remove(path('m', name)), edit(format.on({ m: large })));
    expect(hex(emptied.finish())).toBe(hex(format.encode({ m: {} })));
  });

  test('what is not edited is not decoded, and a refused value is named by its path', () => {
    const bytes = format.encode({ bad: 'Q', list: [1] });
    bytes[bytes.indexOf(0x51)] = 0xc0;
    const c = format.cursor(bytes);
    expect(format.cursor(edit(c).append('list', 2).finish()).get('list')).toEqual([1, 2]);
    const pathOf = (edits) => thrownBy(() => edits.finish()).path.slice(format.box.length);
    expect(pathOf(edit(c).set('list[0]', { x: Symbol('s') }))).toEqual(['list', 0, 'x']);
    expect(() => edit(c).set('a.b', undefined).finish()).toThrow('undefined has no encoding');
    if (format.id === 'structom') return;
    expect(pathOf(edit(c).append('list', undefined))).toEqual(['list', 1]);
    expect(pathOf(edit(c).set('a.b', undefined))).toEqual(['a', 'b']);
  });
});

test('a BSON array is numbered anew', () => {
  const list = Array.from({ length: 12 }, (_, n) => (n % 2 ? { n } : n));
  const edits = bson.edit(bson.cursor(bson.encode({ list })));
  const output = edits
    .remove('list[1]')
    .set('list[10]', 'ten')
    .set('list[11].n', 0.5)
    .append('list', null)
    .finish();
  expect(hex(output)).toBe(hex(bson.encode({ list: [0, ...list.slice(2, 10), 'ten', { n: 0.5 }, null] })));
});

test('CBOR keeps its tags and its indefinite lengths, and MessagePack its wide headers', () => {
  const tagged = cbor.cursor(cbor.encode({ a: new Tagged(300, [1]) }));
  expect(hex(edit(tagged).append('a', 2).finish())).toBe(hex(cbor.encode({ a: new Tagged(300, [1, 2]) })));
  const open = cbor.cursor(fromHex('d9d9f7 bf 6161 9f 01 02 ff ff'));
  expect(hex(edit(open).remove('a[0]').append('a', 3).set('[7]', 4).finish())).toBe(
    'd9d9f7bf61619f0203ff0704ff',
  );
  expect(
    hex(
      edit(msgpack.cursor(fromHex('dc0002 cd0001 02')))
        .set('[1]', 3)
        .finish(),
    ),
  ).toBe('dc0002cd000103');
});

test('a typed container of structom keeps its type, or refuses the value', () => {
  const numbers = structom.cursor(fromHex('00 2211 02 0700 0800'));
  expect(hex(edit(numbers).remove('[0]').set('[1]', 9).append('', 1).append('', 2).finish())).toBe(
    '00221103090001000200',
  );
  const error = thrownBy(() => edit(numbers).set('[1]', 'nine').finish());
  expect(error).toBeInstanceOf(EncodeError);
  expect(error.message).toBe(`structom: expected a value of its container's type, u16, found "nine" at [1]`);

  // This is a map<str, map<str, arr<vint>>> that holds { a: { b: [1] } }.
  const nested = structom.cursor(fromHex('00 23 20 23 20 22 1d 01 0161 01 0162 01 01'));
  const output = edit(nested)
    .append('a.b', -300)
    .set('a.c', json.cursor('[5]'))
    .append('d.e', 2n ** 60n)
    .finish();
  expect(structom.decode(output)).toEqual({ a: { b: [1, -300], c: [5] }, d: { e: [2n ** 60n] } });
  expect(hex(output)).toMatch(/^0023202320221d02/);
  expect(() => edit(nested).set('a', new Date(0)).finish()).toThrow('type, map, found Date at a');
  nested.seek('a.b[0]');
  expect(structom.decode(replace(nested, 'one'))).toEqual({ a: { b: ['one'] } });
});

test('LOADS unpacks its booleans, and cannot be left with a list of one empty string', () => {
  const packed = loads.cursor(joined([0xfb], utf8('!3B')));
  expect(loads.decode(edit(packed).remove('[1]').set('[2]', 1).append('', 'x').finish())).toEqual([
    true,
    1,
    'x',
  ]);
  const c = loads.cursor(loads.encode({ a: ['', 'x'], b: [] }));
  expect(thrownBy(() => edit(c).remove('a[1]').finish()).path).toEqual(['a']);
  expect(thrownBy(() => edit(c).append('b', '').finish()).path).toEqual(['b']);
  expect(loads.decode(edit(c).remove('a[0]').append('b', '').append('b', '').finish())).toEqual({
    a: ['x'],
    b: ['', ''],
  });
});

test('the length before a record in a batch of argdata is mended', async () => {
  const framed = (...values) =>
    joined(
      ...values
        .map((value) => argdata.encode(value))
        .flatMap((bytes) => [Array(7).fill(0), [bytes.length], bytes]),
    );
  const shorten = (batch) => edit(batch).set(jsonPath('$[*].a'), 'x').finish();
  const { items } = await drain(batches([framed({ a: 'one' }, { a: 'three' })], 'argdata'), shorten);
  expect(hex(joined(...items))).toBe(hex(framed({ a: 'x' }, { a: 'x' })));
});

test('a cursor of another format is converted, and the dialect is that of the cursor', () => {
  const source = tnetstring.cursor(tnetstring.encode({ a: 'b' }), { strings: true });
  expect(text(on('[]').append('', source).finish())).toBe('[{"a":"b"}]');
  const tiny = { dialect: 'tinyssb' };
  expect(
    hex(
      edit(bipf.cursor(bipf.encode([]), tiny))
        .append('', 1)
        .finish(),
    ),
  ).toBe(hex(bipf.encode([1], tiny)));
  expect(() => bipf.edit(source)).toThrow('expected a cursor on bipf');
  expect(() => on('[]').remove('[*]')).toThrow('pass a jsonPath');
});

test('a record in a batch from a log may change, but not its size', async () => {
  const block = new Uint8Array(65_536);
  block.set([4, 0, ...bipf.encode(['ab'])]);
  const setTo = (value) =>
    drain(batches([block], 'ssb-log'), (batch) => edit(batch).set('[0][0]', value).finish());
  expect([...(await setTo('cd')).items[0]]).toEqual([4, 0, ...bipf.encode(['cd'])]);
  expect((await setTo('c')).error.message).toContain('cannot change its size');
});
