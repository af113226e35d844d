// Every fast path gives the answer of the general code, or gives up.
import { checksOf } from '../testing/fast-paths/checks';
import { SUBJECTS } from '../testing/fast-paths/comparison';

describe.each(SUBJECTS)('the fast paths of $name agree with the general code', (subject) => {
  test.each(Object.entries(checksOf(subject)))('when %s', (_name, check) => check(subject));
});
