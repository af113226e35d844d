// Every fast path gives the answer of the general code, or gives up.
import { checkFarOut, checksOf } from '../testing/fast-paths/checks';
import { SUBJECTS } from '../testing/fast-paths/comparison';
import { checkFrames } from '../testing/fast-paths/frames';

describe.each(SUBJECTS)('the fast paths of $name agree with the general code', (subject) => {
  test.each(Object.entries(checksOf(subject)))('when %s', (_name, check) => check(subject));
});

test('the step over a frame of two words agrees with the step over any frame', checkFrames);

test.each(SUBJECTS)('the fast paths of $name give way at 2 GB', checkFarOut);
