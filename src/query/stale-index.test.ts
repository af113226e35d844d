import { bipf, bson, enterRange, index, split } from '..';
import { FORMATS as ALL } from '../testing/formats';

// An index walks down from the true top, which the shared tests' box around a value would hide.
const FORMATS = ALL.filter(({ box }) => box.length === 0);
const WITH_MAPS = FORMATS.filter((format) => format.has('map'));
const WITH_SEQUENCES = FORMATS.filter((format) => format.sequence);

const STALE = 'the bytes have changed since they were indexed';

/** Indexes the container at `path`, and then writes another value of the same size over the input. */
function rewritten(format, before, after, path = '') {
  const bytes = format.encode(before);
  const cursor = format.cursor(bytes);
  cursor.seek(path);
  const children = index(cursor);
  expect(format.encode(after).length).toBe(bytes.length);
  bytes.set(format.encode(after));
  return { bytes, cursor, children };
}

describe.each(FORMATS)('an index of $name', (format) => {
  const moved = () => rewritten(format, ['a', 'bbb'], ['aaa', 'b']);

  test('throws once its cursor is reset onto children that have moved, whichever cursor it is given', () => {
    const { bytes, cursor, children } = moved();
    cursor.reset(bytes.subarray());
    expect(() => children.at(format.cursor(bytes), 1)).toThrow(STALE);
    expect(() => children.at(cursor, 1)).toThrow(STALE);
  });

  test('throws once the cursor that it is given is reset onto them, and from then on', () => {
    const { bytes, cursor, children } = moved();
    expect(() => children.at(cursor.clone().reset(bytes), 1)).toThrow(STALE);
    expect(() => children.at(cursor, 1)).toThrow(STALE);
  });

  test('throws if its container has moved', () => {
    const { bytes, cursor, children } = rewritten(format, ['a', ['b'], 'ccc'], ['aaa', ['b'], 'c'], '[1]');
    expect(() => children.at(cursor.reset(bytes), 0)).toThrow(STALE);
  });

  test('reads values that have changed where they lie', () => {
    const { bytes, cursor, children } = rewritten(format, ['a', ['b', 'c']], ['x', ['y', 'z']], '[1]');
    expect(children.at(cursor.reset(bytes), 1) && cursor.string()).toBe('z');
    cursor.leave(2);
    expect(cursor.count()).toBe(2);
  });
});

test.each(WITH_MAPS)('an index of $name throws if a key has changed', (format) => {
  const { bytes, cursor, children } = rewritten(format, { a: 1, b: 2 }, { a: 1, c: 2 });
  expect(() => children.find(cursor.reset(bytes), 'c')).toThrow(STALE);
});

test.each(FORMATS.filter((format) => format.hasIntegerKeys))(
  'so does one of $name for an integer',
  (format) => {
    const { bytes, cursor, children } = rewritten(format, new Map([[2, 1]]), new Map([[3, 1]]));
    expect(() => children.find(cursor.reset(bytes), 2)).toThrow(STALE);
  },
);

test.each(WITH_SEQUENCES)(
  'an index of a sequence of $name, or of a list in it, outlives a reset',
  (format) => {
    const bytes = format.builder({ sequence: true }).value(1).value([2, 3]).finish();
    const cursor = format.sequence(bytes);
    const tops = index(cursor);
    expect(tops.at(cursor.reset(bytes), 1)).toBe(true);
    const inner = index(cursor);
    expect(inner.at(cursor.reset(bytes), 1) && cursor.number()).toBe(3);
  },
);

test('an index reads its container again once for a reset onto its bytes, and for nothing else', () => {
  const bytes = bipf.encode([1, 2, 3]);
  const [cursor, other] = [bipf.cursor(bytes), bipf.cursor(bytes)];
  const children = index(cursor);
  const readAgain = jest.spyOn(children, 'readAgain');
  const checksAfter = (target) => (children.at(target, 1), readAgain.mock.calls.length);
  expect([cursor.reset(), other, other.clone()].map(checksAfter)).toEqual([0, 0, 0]);
  expect([cursor.reset(bytes), cursor, other].map(checksAfter)).toEqual([1, 1, 1]);
  expect([other.reset(bytes), cursor, other].map(checksAfter)).toEqual([2, 2, 2]);
  cursor.reset(bipf.encode('another record'));
  expect(checksAfter(other)).toBe(2);
});

test('an index of BSON reads values that have changed, and throws for keys that have', () => {
  const { bytes, cursor, children } = rewritten(bson, { m: { a: 1, b: 2 } }, { m: { a: 3, b: 4 } }, 'm');
  expect(children.find(cursor.reset(bytes), 'b') && cursor.number()).toBe(4);
  bytes.set(bson.encode({ m: { a: 3, c: 4 } }));
  expect(() => children.find(cursor.reset(bytes), 'c')).toThrow(STALE);
});

test('a range of a longer list is refused', () => {
  const [range] = split(bipf.cursor(bipf.encode([1, 2, 3])), 1);
  expect(() => enterRange(bipf.cursor(bipf.encode([1, 2])), range)).toThrow('expected a range');
});
