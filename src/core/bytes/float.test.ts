import fc from 'fast-check';
import { forAll } from '../../testing/arbitraries';
import { readDecimal } from './float';

function expectNearest(texts) {
  const isWrong = (text) => {
    const bytes = Buffer.from(`9${text}9`);
    const views = [undefined, new DataView(bytes.buffer, bytes.byteOffset, bytes.length)];
    return views.some((view) => !Object.is(readDecimal(bytes, 1, text.length + 1, view), Number(text)));
  };
  expect(texts.filter(isWrong)).toEqual([]);
}

test('numbers of 12 to 22 digits are read as Number reads them, wherever their point or their exponent stands', () => {
  forAll(
    [fc.bigInt(10n ** 21n, 10n ** 22n - 1n).map(String), fc.integer({ min: 12, max: 22 })],
    (all, count) => {
      const digits = all.slice(0, count);
      const parts = Array.from({ length: count - 1 }, (_, i) => [
        digits.slice(0, i + 1),
        digits.slice(i + 1),
      ]);
      const zeros = [0, 1, 4, 8].map((it) => `-0.${'0'.repeat(it)}${digits}`);
      expectNearest([
        digits,
        ...zeros,
        ...parts.flatMap(([a, b]) => [`${a}.${b}`, `${a}e-${b.replace(/\d(?=\d\d)/g, '0')}`]),
      ]);
    },
    500,
  );
});

test('the edges of the range, zeros and ties are read as Number reads them', () => {
  expectNearest(
    `0 -0 -0.0 0e999 0.0e-100 1E+2 1e23 8.41e21 9007199254740993 9007199254740993.000000000000000000001
    4503599627370497.5 5e-324 2.4703282292062327e-324 2.2250738585072011e-308 1.7976931348623157e308
    1.7976931348623159e308 1e-${'9'.repeat(400)} 0.${'0'.repeat(400)}1e400 1${'0'.repeat(400)}e-400`.split(
      /\s+/,
    ),
  );
});

test('every exponent is read as Number reads it', () => {
  forAll(
    [fc.stringMatching(/^-?[1-9]\.\d{1,24}$/, { size: 'max' })],
    (digits) => expectNearest(Array.from({ length: 660 }, (_, i) => `${digits}e${i - 340}`)),
    40,
  );
});

test('a number just below or above the middle of two doubles goes to the nearer one', () => {
  forAll(
    [fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: -900, max: 900 })],
    (mantissa, power) => {
      const middle = String((2n * mantissa + 1n) * (power < 0 ? 5n : 2n) ** BigInt(Math.abs(power)));
      const texts = [16, 17, 18, 19, 25].flatMap((count) => {
        const digits = middle.slice(0, count);
        const exponent = Math.min(power, 0) + middle.length - digits.length;
        return [`${digits}e${exponent}`, `${BigInt(digits) + 1n}e${exponent}`];
      });
      expectNearest(texts);
    },
    1000,
  );
});

test('computed numbers are read with no string made of them', () => {
  const values = Array.from({ length: 2000 }, (_, i) => Math.sin(i + 1) * 10 ** ((i % 40) - 30));
  const texts = values.map((value) => Buffer.from(String(value)));
  const spy = jest.spyOn(String, 'fromCodePoint');
  const found = texts.map((bytes) => readDecimal(bytes, 0, bytes.length));
  const strings = spy.mock.calls.length;
  spy.mockRestore();
  expect([found, strings]).toEqual([values, 0]);
});
