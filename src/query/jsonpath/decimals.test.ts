// BSON's decimals in a filter, as npm bson writes them.
import { Decimal128, Double, Long, ObjectId, serialize } from 'bson';
import fc from 'fast-check';
import { bson, jsonPath } from '../..';
import { forAll } from '../../testing/arbitraries';

const decimal = (text) => Decimal128.fromString(text);
const found = (test, list) => jsonPath(`$.list[?${test}]`).paths(bson.cursor(serialize({ list })));
const indexes = (test, list) => found(test, list).map((path) => Number(/\d+/.exec(path)[0]));

const PRICES = [
  '120.00',
  '9.5',
  '50',
  '19.99',
  '-0',
  '1E+6000',
  '-Infinity',
  'NaN',
  '0.1000000000000000000000001',
];

test.each([
  ['@ > 50', [0, 5]],
  ['50 < @', [0, 5]],
  ['@ == 120', [0]],
  ['@ == 19.99', [3]],
  ['value(@) <= 1999e-2', [1, 3, 4, 6, 8]],
  ['@ == 0', [4]],
  ['@ > 1e999', [5]],
  ['@ > 0.1 && @ < 1', [8]],
  ['@ == 0.1000000000000000000000001', [8]],
  ["@ == '1.2E+2'", [0]],
  ["@ >= '50.0'", [0, 2, 5]],
  ["@ == '-Infinity'", [6]],
  ["@ == 'NaN'", [7]],
  ['@ != @', [7]],
  ["@ < 'abc' || @ > '' || @ == true || @ == null", []],
  ['@ < $.list[1]', [4, 6, 8]],
  ["match(@, '.*[.]00')", [0]],
])('%s', (test, expected) => expect(indexes(test, PRICES.map(decimal))).toEqual(expected));

test('a decimal compares exactly with the other numbers of the data', () => {
  const pairs = [
    [decimal('0.5'), 0.5],
    [decimal('0.1'), 0.1],
    [decimal('9007199254740993'), Long.fromString('9007199254740993')],
    [decimal('9007199254740993'), new Double(2 ** 53)],
    [decimal('Infinity'), Infinity],
    [decimal('1'), NaN],
    [[decimal('1.0')], [decimal('1.00')]],
    [decimal('7'), '7.0'],
    [decimal('1'.repeat(24)), new ObjectId('1'.repeat(24))],
  ];
  expect(indexes('@[0] == @[1]', pairs)).toEqual([0, 2, 4, 6, 7]);
  expect(indexes('@[0] < @[1]', pairs)).toEqual([1]);
  expect(indexes('@[1] < @[0]', pairs)).toEqual([3]);
});

test('decimals are in the order of their values', () => {
  const scaled = fc.tuple(fc.bigInt(-2000n, 2000n), fc.integer({ min: -9, max: 3 }));
  forAll([scaled, scaled], (...pair) => {
    const [a, b] = pair.map(([digits, exponent]) => digits * 10n ** BigInt(exponent + 9));
    const list = [pair.map(([digits, exponent]) => decimal(`${digits}E${exponent}`))];
    const outcomes = ['<', '==', '>'].map((operator) => found(`@[0] ${operator} @[1]`, list).length > 0);
    expect(outcomes).toEqual([a < b, a === b, a > b]);
  });
});
