import { Timestamp } from '..';
import { guarded, textCell, unguarded } from './cells';
import { TimeReader } from './times';

const readTimes = (texts, options?) => {
  const reader = new TimeReader(options);
  return texts.map((text) => String(new Timestamp(reader.read(text))));
};

test.each([
  ['2024-03-04', '2024-03-04T00:00:00Z'],
  [' 2024/3/4  5:06 ', '2024-03-04T05:06:00Z'],
  ['2024-03-04T05:06:07,123456789+0100', '2024-03-04T04:06:07.123456789Z'],
  ['2024-03-04 05:06:07 UTC', '2024-03-04T05:06:07Z'],
  ['20240304T050607Z', '2024-03-04T05:06:07Z'],
  ['20240304 05:06', '2024-03-04T05:06:00Z'],
  ['2016-12-31T23:59:60Z', '2016-12-31T23:59:59.999999999Z'],
  ['2017-01-01 00:59:60.5+01:00', '2016-12-31T23:59:59.999999999Z'],
  ['04.03.2024 24:00', '2024-03-05T00:00:00Z'],
  ['2024-03', '2024-03-01T00:00:00Z'],
  ['04.03.2024', '2024-03-04T00:00:00Z'],
  ['3/14/2024 12:30 AM', '2024-03-14T00:30:00Z'],
  ['March 4th, 2024 at 1:30 p.m.', '2024-03-04T13:30:00Z'],
  ['04-Mar-2024', '2024-03-04T00:00:00Z'],
  ['Mon, 04 Mar 2024 05:06:07 GMT', '2024-03-04T05:06:07Z'],
])('%p is %s', (text, expected) => {
  expect(readTimes([text])).toEqual([expected]);
});

test.each([
  ['03/04/2024', '--date-order', { dateOrder: 'dmy' }, '2024-04-03T00:00:00Z'],
  ['3/4/24', '--date-order', { dateOrder: 'mdy' }, '2024-03-04T00:00:00Z'],
  ['20240304', '--date-order ymd', { dateOrder: 'ymd' }, '2024-03-04T00:00:00Z'],
  ['1709528767.5', '--time-unit', { timeUnit: 's' }, '2024-03-04T05:06:07.500Z'],
  ['1709528767123456789', '--time-unit', { timeUnit: 'ns' }, '2024-03-04T05:06:07.123456789Z'],
  ['2.5e-03', '--time-unit', { timeUnit: 's' }, '1970-01-01T00:00:00.002500Z'],
  ['1.709528767500000000E+09', '--time-unit', { timeUnit: 's' }, '2024-03-04T05:06:07.500Z'],
  ['-.5e-9', '--time-unit', { timeUnit: 's' }, '1969-12-31T23:59:59.999999999Z'],
  ['45355.25', '--time-unit', { timeUnit: 'excel', zone: '+02:00' }, '2024-03-04T04:00:00Z'],
])('%p needs %s', (text, flag, options, expected) => {
  expect(() => readTimes([text])).toThrow(flag);
  expect(readTimes([text], options)).toEqual([expected]);
});

test('a date that shows its order settles the later ones, which must agree', () => {
  expect(readTimes(['13/04/2024', '03/04/2024'])[1]).toBe('2024-04-03T00:00:00Z');
  expect(() => readTimes(['13/04/2024', '04/13/2024'])).toThrow('the other way round');
});

test('a zone applies only to times that have none', () => {
  expect(readTimes(['2024-03-04 05:00', '2024-03-04 05:00Z'], { zone: '-05:00' })).toEqual([
    '2024-03-04T10:00:00Z',
    '2024-03-04T05:00:00Z',
  ]);
});

test.each(['2024-02-30', '2024-03-04 13:00 PM', '2024-03-04 05:06 CET', '2024-03-04 05:06:60', 'soon', ''])(
  '%p is no time',
  (text) => {
    expect(() => readTimes([text])).toThrow('expected');
  },
);

test.each(['=1+1', '+1', '-x', '@a', ' =1', '\t1', "'=1"])(
  'the text %p cannot become a formula, and comes back',
  (text) => {
    const cell = textCell(guarded(text), ',').replace(/^"|"$/g, '');
    expect([cell[0], unguarded(cell)]).toEqual(["'", text]);
  },
);
