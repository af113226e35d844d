import { EncodeError, Timestamp, replace, view } from '..';
import * as dropIn from '../compat/bipf';
import { FORMATS, WITH_MAPS } from '../testing/formats';
import { thrownBy } from '../testing/helpers';

const DROP_IN = { name: 'the drop-in', encode: dropIn.allocAndEncode };

class Money {
  #cents = 250;
  toJSON() {
    return this.#cents;
  }
}

describe('an instance with toJSON', () => {
  test.each([...WITH_MAPS, DROP_IN])('is refused by $name if it has no own property', ({ encode }) => {
    const error = thrownBy(() => encode({ items: [{ price: new Money() }] }));
    expect(error).toBeInstanceOf(EncodeError);
    expect(error).toMatchObject({ path: ['items', 0, 'price'], reason: expect.stringContaining('Money') });
  });

  test.each([...WITH_MAPS, DROP_IN])('is written by $name as its own properties', ({ encode }) => {
    expect(encode(Object.assign(new Money(), { unit: 'EUR' }))).toEqual(encode({ unit: 'EUR' }));
    expect(encode(new (class Empty {})())).toEqual(encode({}));
  });

  test.each(WITH_MAPS)('is refused by replace in $name, and an empty view is not', (format) => {
    expect(() => replace(format.on({}), new Money())).toThrow('Money');
    expect(format.encode(view(format.on({})))).toEqual(format.encode({}));
  });
});

describe.each([...FORMATS, DROP_IN])('$name', ({ encode }) => {
  test.each([
    [0, 1],
    [0, 3],
    [50, 1],
    [50, 20],
  ])('finds a cycle at depth %i, of %i lists, within a few rounds', (depth, length) => {
    const wrapped = (value, times) => (times === 0 ? value : wrapped([value], times - 1));
    let rounds = 0;
    const cycle = Object.defineProperty([], 0, { get: () => String(++rounds) });
    cycle.push(wrapped(cycle, length - 1));
    expect(() => encode(wrapped(cycle, depth))).toThrow('cycle');
    expect(rounds).toBeLessThanOrEqual(6);
  });

  test('finds one that comes after many deep lists too', () => {
    let rounds = 0;
    const cycle = Object.defineProperty([], 0, { get: () => String(++rounds) });
    cycle.push(cycle);
    expect(() => encode([Array(300).fill([[[['a']]]]), cycle])).toThrow('cycle');
    expect(rounds).toBeLessThanOrEqual(10);
  });

  test('takes a list that stands twice, however deep, for no cycle', () => {
    const twice = ['a', 'b'];
    const value = [[[[[[twice, [twice], twice]]]]]];
    expect(encode(value)).toEqual(encode(JSON.parse(JSON.stringify(value))));
  });
});

describe('a leap second', () => {
  test.each([
    '2016-12-31T23:59:60Z',
    '2016-12-31T23:59:60.5Z',
    '2016-12-31T15:59:60-08:00',
    '2017-01-01T05:29:60+05:30',
  ])('%s is the last nanosecond of its minute', (text) => {
    expect(Timestamp.parse(text).toString()).toBe('2016-12-31T23:59:59.999999999Z');
  });

  test.each(['2016-12-31T12:00:60Z', '2016-12-31T23:59:61Z'])('%s is none', (text) => {
    expect(() => Timestamp.parse(text)).toThrow('seconds up to 59');
  });
});
