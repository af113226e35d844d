// Every fast path gives the answer of the general code, or gives up.
import { checkFarOut, checksOf } from '../testing/fast-paths/checks';
import { SUBJECTS } from '../testing/fast-paths/comparison';
import { checkFrames } from '../testing/fast-paths/frames';
import { QUICK_READS, checkReferences } from '../testing/fast-paths/general';

test('no fast path is compared with itself', () => {
  const replaced = new Map(
    SUBJECTS.map(({ id, module }) => [
      id,
      checkReferences(module.cursor(module.encode(id === 'bson' ? {} : []))),
    ]),
  );
  for (const id of ['json', 'cbor', 'msgpack']) expect(replaced.get(id)).toContain('findEnd');
  expect([...replaced.values()].flat()).toEqual(expect.arrayContaining(QUICK_READS));
});

describe.each(SUBJECTS)('the fast paths of $name agree with the general code', (subject) => {
  test.each(Object.entries(checksOf(subject)))('when %s', (_name, check) => check(subject));
});

test('the step over a frame of two words agrees with the step over any frame', checkFrames);

test.each(SUBJECTS)('the fast paths of $name give way at 2 GB', checkFarOut);
