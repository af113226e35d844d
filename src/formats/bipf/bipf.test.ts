import npmBipf from 'bipf';
import fc from 'fast-check';
import { Atom, EncodeError, bipf } from '../..';
import { forAll } from '../../testing/arbitraries';
import { expectSame } from '../../testing/helpers';

/** JSON, less what the two packages are known to write differently. */
const agreed = fc
  .jsonValue({ stringUnit: 'binary' })
  .map((value) => JSON.stringify(value))
  .filter((text) => !/__proto__|-2147483648/.test(text))
  .map((text) => JSON.parse(text));

test('npm bipf writes the same bytes, and reads ours', () => {
  forAll(
    [agreed],
    (value) => {
      const bytes = bipf.encode(value);
      expectSame(bytes, npmBipf.allocAndEncode(value));
      expectSame(npmBipf.decode(Buffer.from(bytes), 0), value);
    },
    300,
  );
});

test('the fast decoder is not misled by the records before', () => {
  const records = [
    { ab: 1, cd: 2 },
    { ab: 3, ce: 4 },
    { ab: { ab: 5 } },
    {},
    { toString: 6, ab: 7 },
    { ab: 1, cd: 2 },
  ];
  const many = Array.from({ length: 5000 }, (_, i) => ({ [`key ${i}`]: i, é: 'ü' }));
  const wide = Object.fromEntries(many.map((_, i) => [`k${i}`, i]));
  for (const value of [records, many, wide, records]) expectSame(bipf.decode(bipf.encode(value)), value);
});

test('tiny strings are shared, and never mixed up', () => {
  const codes = [
    '',
    '\0',
    '\0\0',
    '\0\0\0\0',
    'é',
    ...Array.from({ length: 20_000 }, (_, i) => (i * 83).toString(36)),
  ];
  expect(bipf.decode(bipf.encode([codes, codes]))).toEqual([codes, codes]);
});

test('a getter that deletes a property does not shift the others', () => {
  const value = {
    get a() {
      delete value.b;
      return 1;
    },
    b: 2,
    c: 3,
  };
  expect(bipf.decode(bipf.encode(value))).toEqual({ a: 1, c: 3 });
});

test('an integer that no double holds is refused, and is not wrapped', () => {
  expect(() => bipf.encode(2n ** 64n + 1n)).toThrow(EncodeError);
  expect(bipf.cursor(bipf.encode(2n ** 64n)).kind()).toBe('float');
});

test('keys are strings and atoms, or any scalar in tinySSB', () => {
  const c = bipf.cursor(bipf.encode(new Map([[new Atom(5), 1]])));
  expect(c.enter() && c.keyCursor().atom()).toBe(5);
  expect(() => bipf.encode(new Map([[1, 1]]))).toThrow('a key cannot be of kind int');
  expect(() => bipf.encode(new Map([[[], 1]]), { dialect: 'tinyssb' })).toThrow(
    'a key cannot be of kind list',
  );
});

test('a tag has two bytes up to length 2047', () => {
  expect([2047, 2048].map((length) => bipf.encode('x'.repeat(length)).length - length)).toEqual([2, 3]);
});
