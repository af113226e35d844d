import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { seekFile } from '.';
import { path } from '..';
import { forAll, lookUp, pathsIn, steps, valuesOf } from '../testing/arbitraries';
import { FORMATS } from '../testing/formats';
import { expectSame, scratchFolder, thrownBy } from '../testing/helpers';
import { aroundHole } from '../testing/sparse.cjs';

const file = join(scratchFolder(), 'data');

describe.each(FORMATS.filter(({ id }) => ['argdata', 'bipf', 'tnetstring'].includes(id)))(
  '$name',
  (format) => {
    test('seekFile finds what seek finds', () => {
      forAll(
        [valuesOf(format), fc.array(steps)],
        (value, guesses) => {
          writeFileSync(file, format.encode(value));
          for (const where of [...pathsIn(value), ...guesses]) {
            expectSame(seekFile(file, format.id, path(...where))?.value(), lookUp(value, where));
          }
        },
        30,
      );
    });

    test('a value is read from behind 6 GiB, which is itself refused', () => {
      const [before, after, size] = aroundHole(format.id, 6 * 2 ** 30);
      const fd = openSync(file, 'w');
      writeSync(fd, before);
      writeSync(fd, after, 0, after.length, before.length + size);
      closeSync(fd);
      expect(seekFile(file, format.id, 'n').value()).toBe(7);
      expect(thrownBy(() => seekFile(file, format.id, 'z')).code).toBe('limit');
    });

    test('a cut-off file is truncated', () => {
      writeFileSync(file, format.encode({ a: 1, b: 'some text' }).subarray(0, -3));
      expect(thrownBy(() => seekFile(file, format.id, 'b')).code).toBe('truncated');
    });
  },
);

test('a wrong call is named', () => {
  expect(() => seekFile(file, 'loads', 'a')).toThrow('expected one of argdata, bipf, tnetstring');
  expect(() => seekFile(file, 'bipf', '[*]')).toThrow('only select');
});
