import fc from 'fast-check';
import { drain, utf8 } from '../../testing/helpers';
import { encodeLongText } from './utf8';

/** Runs a test on a copy of the library that was loaded, and runs, without these globals. */
function without(names, check) {
  return async () => {
    const saved = names.map((name) => Object.getOwnPropertyDescriptor(globalThis, name));
    for (const name of names) {
      Object.defineProperty(globalThis, name, { value: undefined, configurable: true });
    }
    try {
      await jest.isolateModulesAsync(async () =>
        check(jest.requireActual('./utf8'), jest.requireActual('../..')),
      );
    } finally {
      names.forEach((name, i) => Object.defineProperty(globalThis, name, saved[i]));
    }
  };
}

const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();
const JSON_TEXT = '["é€😀", "plain and long enough for a window"]';
const UTF16 = [Buffer.from(`\ufeff${JSON_TEXT}`, 'utf16le'), Buffer.from(JSON_TEXT, 'utf16le').swap16()];
const DAMAGED = Uint8Array.of(...utf8('[1 é'), 0xff);

function native(bytes) {
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

describe.each([[['Buffer']], [['Buffer', 'TextDecoder', 'TextEncoder']]])('without %j', (names) => {
  test(
    'UTF-8 is read and written as by the native coders, damaged too',
    without(names, ({ decodeUtf8, encodeUtf8, nodeSlices }) => {
      expect(nodeSlices).toBeUndefined();
      const edges = [...'a\0\x7f\x80\u07ff\u0800\ud7ff\ue000\ufeff\ufffd\uffff\u{10000}\u{10ffff}'];
      const text = fc.array(fc.constantFrom(...edges), { maxLength: 40, size: 'max' }).map((a) => a.join(''));
      const sound = fc.property(text, fc.nat(), fc.nat(255), (value, at, byte) => {
        const bytes = encoder.encode(value);
        expect(encodeUtf8(value).join()).toBe(bytes.join());
        expect(decodeUtf8(bytes, 0, bytes.length)).toBe(value);
        bytes[at % bytes.length] = byte;
        expect(decodeUtf8(bytes, 0, bytes.length)).toBe(native(bytes));
      });
      fc.assert(sound, { seed: 1, numRuns: 500, examples: [['é😀'.repeat(100_000), 0, 0]] });
      expect(encodeUtf8(`${'a'.repeat(100)}\ud800`)).toBeUndefined();
    }),
  );

  test(
    'JSON is read from UTF-16, and its errors quote the text',
    without(names, async (_, { bipf, fromJson, fromJsonLines, toJson }) => {
      for (const bytes of UTF16) {
        const builder = bipf.builder();
        fromJson(bytes, builder);
        expect(JSON.parse(toJson(bipf.cursor(builder.finish())))).toEqual(JSON.parse(JSON_TEXT));
        expect(await drain(fromJsonLines(bytes, builder), bipf.decode)).toEqual({
          items: [JSON.parse(JSON_TEXT)],
        });
      }
      expect(() => fromJson(DAMAGED, bipf.builder())).toThrow('found "é\ufffd"');
    }),
  );
});

test('a long text is encoded whole, wherever its first buffer runs out', () => {
  for (const letters of ['a', 'é', '€', '😀']) {
    for (let ascii = 150; ascii < 160; ascii++) {
      const text = 'x'.repeat(ascii) + letters.repeat(40);
      expect(Buffer.from(encodeLongText(text)).toString()).toBe(text);
      expect(encodeLongText(`${text}\ud800`)).toBeUndefined();
    }
  }
});
