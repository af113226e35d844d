import fc from 'fast-check';
import * as insitu from '..';
import { DecodeError, InsituError, bipf, convert, fromJson, json, toJson } from '..';
import { floatText } from '../core/bytes/decimal';
import { forAll, valuesOf } from '../testing/arbitraries';
import { FORMATS } from '../testing/formats';
import { PADDING, joined, thrownBy, utf8 } from '../testing/helpers';
import { plainNumber } from './writer';

const METHODS =
  'null bool int float string bytes timestamp duration uuid fd atom extension beginList beginMap end';

/** A builder of the user's own, which no fast path knows. */
const foreign = (builder) =>
  Object.fromEntries(METHODS.split(' ').map((name) => [name, (...args) => builder[name](...args)]));

/** What `write` makes of a builder, directly and through a foreign one. */
function bothWays(format, write) {
  return [(builder) => builder, foreign].map((wrap) => {
    const builder = format.module.builder(format.options);
    // Only our own JSON builder can keep digits that a float would round. That has a test of its own below.
    builder.copyDigits = undefined;
    try {
      write(wrap(builder));
      return Buffer.from(builder.finish()).toString('latin1');
    } catch (error) {
      if (!(error instanceof InsituError)) throw error;
      return error.message;
    }
  });
}

const RECORD =
  '{"id":-120, "é":"naïve 🌎","n":[0,-0,1.50,12345678901234567,2147483648,1e3,true,false,null],' +
  `"a\\n":"\\u0000","${'k'.repeat(16)}":{"":[]}}`;

describe.each(FORMATS.filter(({ box }) => box.length === 0))('$name', (format) => {
  test('gets the same from fromJson and convert as a foreign builder does', () => {
    forAll(
      [valuesOf(format), fc.constantFrom('', PADDING)],
      (value, pad) => {
        const c = format.on([value, 'x', pad]);
        const text = toJson(c, { typed: true });
        const [fast, general] = bothWays(format, (builder) => fromJson(text, builder, { typed: true }));
        expect(fast).toBe(general);
        expect(bothWays(format, (builder) => convert(c, builder))).toEqual([general, general]);
      },
      20,
    );
  });
});

test.each(FORMATS)('fromJson to $name refuses as the general code does, with the same path', (format) => {
  for (const last of ['null', '1.5', `1${'0'.repeat(30)}1`, '"\\ud800"', '"\\u0000"', '{"\\u0000":1}']) {
    const text = `{"é":{"${'k'.repeat(200)}":{"a":["${PADDING}"],"short":${last}}}}`;
    const [fast, general] = bothWays({ ...format, module: insitu[format.id] }, (b) => fromJson(text, b));
    expect(fast).toBe(general);
  }
});

test.each(['', PADDING])(
  'fromJson keeps long digits in JSON, and a foreign builder gets the float (%#)',
  (pad) => {
    const written = (wrap) => {
      const builder = json.builder();
      fromJson(`["${pad}",1.5012345678901234567]`, wrap(builder));
      return Buffer.from(builder.finish()).toString();
    };
    expect(written((builder) => builder)).toBe(`["${pad}",1.5012345678901234567]`);
    expect(written(foreign)).toBe(`["${pad}",1.5012345678901236]`);
  },
);

test.each(['', PADDING])('fromJson reads damaged text as the general code does (%#)', (pad) => {
  const record = utf8(RECORD);
  const format = { module: json };
  for (let at = 0; at < record.length; at++) {
    for (const put of [[], ...Array.from(utf8('"\\,:]}0-.e \n'), (byte) => [byte]), [0xff]]) {
      const damaged = [record.subarray(0, at), put, record.subarray(at + 1)];
      const bytes = Buffer.concat([utf8(`?["${pad}",`), joined(...damaged), utf8(']')]).subarray(1);
      const [fast, general] = bothWays(format, (builder) => fromJson(bytes, builder));
      if (fast !== general) expect(fast).toBe(general);
    }
  }
  expect(bothWays(format, (builder) => fromJson(RECORD, builder))[0]).toMatch(/^{"id":-120,/);
});

test('numbers are spelled as the engine spells them', () => {
  const decimals = fc
    .tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(9))
    .map(([digits, cut, scale]) => Math.trunc(digits / 10 ** cut) / 10 ** scale);
  const edges = [-0, 1e-6, 9e-7, 0.0000011, 99999999.9999999, 100000000.5, 999999999, 1e9, 2 ** 53, 1e21];
  forAll(
    [fc.array(fc.oneof(decimals, fc.double({ noNaN: true, noDefaultInfinity: true })), { size: 'medium' })],
    (some) => {
      const floats = [...edges, ...some];
      const c = bipf.cursor(
        floats
          .reduce((b, x) => b.float(x), bipf.builder().beginList())
          .end()
          .finish(),
      );
      expect(toJson(c)).toBe(`[${floats.map(plainNumber)}]`);
      expect(toJson(c, { typed: true })).toBe(`[${floats.map(floatText)}]`);
      const integers = floats.filter((x) => Number.isSafeInteger(x) && x !== 0);
      expect(json.encode(integers)).toEqual(utf8(JSON.stringify(integers)));
    },
  );
});

describe.each(['', PADDING])('at every place in a word (%#)', (pad) => {
  const places = [0, 1, 2, 3, 4].flatMap((before) =>
    [0, 1, 2, 3, 4].map((after) => ['a'.repeat(before), 'b'.repeat(after)]),
  );

  test('toJson escapes what it must, and no more', () => {
    const escaped = '\0\x1f\x7f\x80\x9f\u2028\u202e\u2066\u2069';
    const hex = (letter) => `"\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}"`;
    for (const letter of `${escaped}"\\\n !#[]~\xa0â\u2027\u202f\u2065\u206a\ud7ff🌎`) {
      const spelled = (escaped.includes(letter) ? hex(letter) : JSON.stringify(letter)).slice(1, -1);
      for (const [before, after] of places) {
        const text = before + letter + after;
        const expected = `"${before}${spelled}${after}"`;
        expect(toJson(bipf.cursor(bipf.encode([text, pad, text])))).toBe(
          `[${expected},"${pad}",${expected}]`,
        );
      }
    }
  });

  test('toJson and convert refuse text that is not UTF-8', () => {
    for (const byte of [0x80, 0xc2, 0xe2, 0xed, 0xff]) {
      for (const [before, after] of places) {
        const bytes = bipf.encode([`${before}?${after}`, pad]);
        bytes[bytes.indexOf(0x3f)] = byte;
        expect(thrownBy(() => toJson(bipf.cursor(bytes)))).toBeInstanceOf(DecodeError);
        expect(thrownBy(() => convert(bipf.cursor(bytes), json.builder()))).toBeInstanceOf(DecodeError);
      }
    }
  });
});
