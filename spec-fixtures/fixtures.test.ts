import { CHECKS } from '.';

test.each(CHECKS)('$name', ({ run }) => {
  const [actual, expected] = run();
  expect(actual).toBe(expected);
});
