// No path is too long for the queries, if the cursor's `maxDepth` lets it in.
import { columns, path, select } from '..';
import { FORMATS } from '../testing/formats';

const DEPTH = 5000;

describe.each(FORMATS)('$name', ({ has, encode, cursor }) => {
  const steps = Array.from({ length: DEPTH }, (_, i) => (has('map') && i % 2 === 0 ? 'k' : 0));
  const nested = steps.reduceRight<unknown>((inner, step) => (step === 0 ? [inner] : { k: inner }), [7, 8]);
  const options = { maxDepth: 2 * DEPTH };
  const open = () => cursor(encode([nested, []], options), options);

  test('select follows paths of 5,000 steps, while the callback moves the cursor', () => {
    const c = open();
    const seen = [];
    const paths = [path(0, ...steps, 1), '[*]'.repeat(DEPTH + 2), path(1), path(0, ...steps, 'none')];
    select(paths).each(c, (index, match) => {
      seen.push([index, match.value()]);
      match.reset();
    });
    expect(seen).toEqual([
      [1, 7],
      [0, 8],
      [1, 8],
      [2, []],
    ]);
    expect(c.depth()).toBe(0);
  });

  test('columns follows them too', () => {
    const { a, b } = columns(open(), { a: path(...steps, 0), b: path(...steps, 1) });
    expect([...a, ...b]).toEqual([7, NaN, 8, NaN]);
  });
});
