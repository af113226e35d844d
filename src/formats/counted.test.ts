// What MessagePack and CBOR share: counts in the place of lengths.
import { Timestamp, cbor, msgpack, path, records } from '..';
import { FIXTURES } from '../../spec-fixtures';
import { bytesOf } from '../../spec-fixtures/fixture';
import { chunksOf, drain, joined, thrownBy } from '../testing/helpers';
import { show } from '../testing/show';
import { STREAMS } from './list';

describe.each([
  ['msgpack', msgpack, { listOfOne: 0x91, hugeList: 'dd 7f ff ff ff', hugeMap: 'df ff ff ff ff' }],
  ['cbor', cbor, { listOfOne: 0x81, hugeList: '9a 7f ff ff ff', hugeMap: `bb ${'ff '.repeat(8)}` }],
])('%s', (name, format, { listOfOne, hugeList, hugeMap }) => {
  const samples = FIXTURES[name].filter(({ error }) => !error).map(({ bytes }) => bytesOf(bytes));

  test('every kind of value is skipped, and is truncated at every length', () => {
    for (const sample of samples) {
      const bytes = joined([listOfOne + 1, listOfOne], sample, [7]);
      expect([format.cursor(bytes).get('[1]'), format.cursor(bytes).end()]).toEqual([7, bytes.length]);
      for (let length = 0; length < bytes.length; length++) {
        const cut = bytes.subarray(0, length);
        for (const read of [format.decode, format.validate, () => format.cursor(cut).end()]) {
          expect(thrownBy(() => read(cut)).code).toBe('truncated');
        }
      }
    }
  });

  test('every kind of value is a record of a stream, byte by byte', async () => {
    const { items } = await drain(records(chunksOf(joined(...samples), 1), name), ({ bytes }) => show(bytes));
    expect(items).toEqual(samples.map(show));
  });

  test('a count that the input cannot back is refused at its header', () => {
    for (const header of [hugeList, hugeMap]) {
      const error = thrownBy(() => format.cursor(bytesOf(`${header} 00 00`)));
      expect(error).toMatchObject({ code: 'truncated', offset: 0 });
    }
  });

  test('a skip has no depth, and a walk down and up reads each byte a few times', () => {
    const depth = 3000;
    const bytes = joined(Array(depth).fill(listOfOne + 1), Array(depth + 1).fill(1));
    expect(format.cursor(bytes).get('[1]')).toBe(1);

    let reads = 0;
    const c = format.cursor(bytes, { maxDepth: depth });
    c.buf = new Proxy(bytes, { get: (target, property) => (reads++, target[property]) });
    while (c.enter());
    for (; c.depth() > 0; c.leave()) expect(c.next()).toBe(true);
    expect(c.end()).toBe(bytes.length);
    expect(reads).toBeLessThan(20 * bytes.length);
  });

  test('a framing goes on from where the last chunk ended', () => {
    const bytes = format.encode(Array(5000).fill([1, 'a']));
    const { measure } = STREAMS[name].framing();
    let reads = 0;
    const counted = new Proxy(bytes, { get: (target, property) => (reads++, target[property]) });
    let limit = 1;
    while (measure(counted, 0, limit, 0) < 0) limit++;
    expect(limit).toBeGreaterThanOrEqual(bytes.length - 1);
    expect(reads).toBeLessThan(5 * bytes.length);
  });

  test('patch writes any integer that fits the width, and every cursor sees it', () => {
    const c = format.cursor(format.encode([300, 5, true]));
    c.enter();
    const twin = c.clone();
    for (const value of [-300, 1, 65_535]) expect([c.patch(value), twin.number()]).toEqual([true, value]);
    expect([c.patch(65_536), c.patch(0.5), c.number()]).toEqual([false, false, 65_535]);
    for (const [fits, fitsNot] of [
      [-3, 200],
      [false, 1],
    ]) {
      c.next();
      twin.next();
      expect([c.patch(fits), c.patch(fitsNot), twin.value()]).toEqual([true, false, fits]);
    }
  });

  test('patch on a strict cursor pads nothing', () => {
    const c = format.cursor(format.encode(300), { strict: true });
    expect([c.patch(1), c.patch(301), c.number()]).toEqual([false, true, 301]);
  });

  test('patch writes a time that fits', () => {
    const c = format.cursor(format.encode(new Date(1e12)));
    expect([c.patch(new Date(2e12)), c.patch(new Timestamp(1n))]).toEqual([true, false]);
    const fine = format.cursor(format.encode(new Date(1)));
    expect([fine.patch(new Date(2)), fine.timestamp(), c.timestamp()]).toEqual([
      true,
      2_000_000n,
      2n * 10n ** 18n,
    ]);
  });

  test('an integer key is found among keys of every kind', () => {
    const entries = [
      [[1], 'list'],
      ['1', 'text'],
      [1, 'one'],
      [-(2n ** 60n), 'far'],
      ['k'.repeat(40), 'long'],
      ['z', 0],
    ];
    const c = format.cursor(format.encode(new Map(entries)));
    const found = [path(1), path('1'), path(2), 'k'.repeat(40), 'z'].map((where) => c.get(where));
    expect(found).toEqual(['one', 'text', undefined, 'long', 0]);
    expect(c.find(-(2n ** 60n)) && c.string()).toBe('far');
  });
});
