import { InsituError, KindError, convert, spl } from '../..';
import { expectSame } from '../../testing/helpers';

const RECORDS = Array.from({ length: 20 }, (_, i) => ['temperature', i, 'unit', 'K', `once ${i}`]);

test('chosen key strings make a stream smaller, and read as any string does', () => {
  const keys = spl.chooseKeys(RECORDS);
  const bytes = spl.encode(RECORDS, { keys });
  expect(keys).toEqual(['temperature', 'unit', 'K']);
  expect(bytes.length).toBeLessThan(0.6 * spl.encode(RECORDS).length);
  expect(spl.decode(bytes)).toEqual(RECORDS);
  const c = spl.cursor(bytes);
  expect([c.seek('[3][0]'), c.equals('temperature'), c.end() - c.start(), c.patch('temperaturE')]).toEqual([
    true,
    true,
    1,
    false,
  ]);
});

test('a value that uses key strings does not stand alone', () => {
  const c = spl.cursor(spl.encode([['unit'], ['other']], { keys: ['unit'] }));
  c.enter();
  expect(() => c.raw()).toThrow(KindError);
  const builder = spl.builder();
  convert(c, builder);
  expect(spl.decode(builder.finish())).toEqual(['unit']);
  expect(c.next() && c.raw()).toHaveLength(10);
});

test('there are at most 112 key strings, and none in the canonical form', () => {
  const words = Array.from({ length: 200 }, (_, i) => `word ${i}`);
  expect(spl.chooseKeys([words, [...words], [...words]])).toHaveLength(112);
  for (const options of [{ keys: words }, { keys: ['a'], canonical: true }]) {
    expect(() => spl.builder(options)).toThrow(InsituError);
  }
});

test('the canonical builder makes raw bytes canonical', () => {
  expectSame(
    spl.builder({ canonical: true }).raw(spl.encode(RECORDS)).finish(),
    spl.encode(RECORDS, { canonical: true }),
  );
});

test('a string cannot hold a NUL', () => {
  expect(() => spl.encode([1, 'a\0'])).toThrow('NUL at [1]');
});
