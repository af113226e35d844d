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
const SEEKABLE = ['argdata', 'bipf', 'bson', 'cbor', 'json', 'msgpack', 'tnetstring'];

describe.each(FORMATS.filter(({ id }) => SEEKABLE.includes(id)))('$name', (format) => {
  test('seekFile finds what seek finds', () => {
    forAll(
      [valuesOf(format), fc.array(steps)],
      (value, guesses) => {
        writeFileSync(file, format.encode(value));
        for (const where of [...pathsIn(value), ...guesses]) {
          expectSame(seekFile(file, format.id, path(...format.box, ...where))?.value(), lookUp(value, where));
        }
      },
      30,
    );
  });

  test('a value is found behind many windows, which do not count as a record', () => {
    const list = Array.from({ length: 9000 }, (_, id) => ({ id, text: 'é"]'.repeat(9) }));
    writeFileSync(file, format.encode({ list, n: 7 }));
    const seek = (...where) =>
      seekFile(file, format.id, path(...format.box, ...where), { maxRecordBytes: 99 });
    expect([seek('n').value(), seek('list', 8999, 'id').value()]).toEqual([7, 8999]);
    expect(thrownBy(() => seek('list')).code).toBe('limit');
  });

  test('a cut-off file is truncated', () => {
    writeFileSync(file, format.encode({ a: 1, b: 'some text' }).subarray(0, -3));
    expect(thrownBy(() => seekFile(file, format.id, path(...format.box, 'b'))).code).toBe('truncated');
  });
});

test.each([
  ['argdata', 6],
  ['bipf', 6],
  ['bson', 1.5],
  ['tnetstring', 6],
])('%s: a value is read from behind %d GiB, which is itself refused', (name, gibibytes) => {
  const [before, after, size] = aroundHole(name, gibibytes * 2 ** 30);
  const fd = openSync(file, 'w');
  writeSync(fd, before);
  writeSync(fd, after, 0, after.length, before.length + size);
  closeSync(fd);
  expect(seekFile(file, name, 'n').value()).toBe(7);
  expect(thrownBy(() => seekFile(file, name, 'z')).code).toBe('limit');
});

test('a wrong call is named', () => {
  expect(() => seekFile(file, 'loads', 'a')).toThrow(
    'expected one of argdata, bipf, bson, cbor, json, msgpack, tnetstring',
  );
  expect(() => seekFile(file, 'bipf', '[*]')).toThrow('only select');
});
