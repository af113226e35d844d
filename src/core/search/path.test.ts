import { DecodeError, InsituError, bipf, cbor, key, parsePath, path } from '../..';
import { thrownBy } from '../../testing/helpers';

const DOCUMENT = bipf.encode({ a: [{ 'b c': 1 }], 0: 2, 'x/y~': 3, '': { '': 4 }, 'q"]': 5, '*': 6 });

test.each([
  ['a[0]["b c"]', 1],
  ['a[0].b c', 1],
  ['/a/0/b c', 1],
  ['/0', 2],
  ['0', 2],
  ['/x~1y~0', 3],
  ['//', 4],
  ['[""][""]', 4],
  [String.raw`["q\"]"]`, 5],
  ['*', 6],
  ['[0]', undefined],
  ['a.0', undefined],
  ['/a/00', undefined],
])('the path %s leads to %p', (text, expected) => {
  const c = bipf.cursor(DOCUMENT);
  expect(c.seek(text) ? c.number() : undefined).toBe(expected);
});

test('a path has a length, and the empty one is the value itself', () => {
  expect([parsePath('').length, parsePath('a[*].b').length, path('a', 0, key('b')).length]).toEqual([
    0, 3, 3,
  ]);
  expect(bipf.cursor(DOCUMENT).seek('')).toBe(true);
});

test.each([
  ['a..b', 1],
  ['a[', 1],
  ['a[-0]', 1],
  ['a[-]', 1],
  ['a["b]', 1],
  ['a[0]b', 4],
  ['/a~2', 2],
])('%s is refused at %i', (text, offset) => {
  const error = thrownBy(() => parsePath(text));
  expect(error).toBeInstanceOf(DecodeError);
  expect([error.offset, error.message]).toEqual([offset, expect.stringContaining(`column ${offset + 1}`)]);
});

test('what is no step or no key is misuse', () => {
  const c = bipf.cursor(DOCUMENT);
  for (const misuse of [
    () => path(null),
    () => path(0.5),
    () => key(1.5),
    () => c.find({}),
    () => c.seek(undefined),
    () => c.seek(['a']),
  ]) {
    expect(misuse).toThrow(InsituError);
  }
});

test('a key with a lone surrogate matches nothing', () => {
  expect(bipf.cursor(bipf.encode({ '\ufffd': 1, pad: 'x'.repeat(5000) })).find('\ud800')).toBe(false);
});

test('a negative number in brackets is an integer key, and no element of a list', () => {
  const c = cbor.cursor(cbor.encode(new Map([[-2, new Map([[-70_000, ['x']]])]])));
  expect([c.get('[-2][-70000][0]'), c.get('[2]'), c.get('[-2][-70000][-1]')]).toEqual([
    'x',
    undefined,
    undefined,
  ]);
});
