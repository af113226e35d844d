// The limit on steps must bound the time, so each kind of work has to count towards it.
import { json, jsonPath } from '../..';
import { WITH_MAPS } from '../../testing/formats';
import { thrownBy } from '../../testing/helpers';
import { compileSegments } from './compile';
import { EMIT } from './matches';
import { parseQuery } from './parse';
import { Run } from './run';

const range = (length) => Array.from({ length }, (_, i) => i);
const times = (count, text, separator = ',') => Array(count).fill(text).join(separator);

function stepsOf(text, cursor) {
  const run = new Run(cursor, () => true);
  compileSegments(parseQuery(text).segments, EMIT)(run, run.root);
  return run['steps'];
}

function expectStopped(text, cursor) {
  expect(thrownBy(() => jsonPath(text).values(cursor))).toMatchObject({
    code: 'limit',
    reason: expect.stringContaining('steps'),
  });
}

describe.each(WITH_MAPS)('$name', ({ on }) => {
  const list = range(8000).map((i) => i % 10);
  const wide = Object.fromEntries(range(2000).map((i) => [`k${i}`, 0]));

  test.each([
    '$.list[9999]',
    '$.list[7999]',
    '$.list[7998:]',
    '$.list[-1]',
    '$.wide.none',
    '$.wide.none.deeper',
    '$.wide.k1999',
    '$.wide[7]',
    '$.last',
    '$[?@.none == 1]',
    '$..none',
  ])('%s is charged for the bytes that it passes', (text) => {
    const c = on({ list, wide, last: 1 });
    const steps = stepsOf(text, c);
    // Where a list declares its count, an index past it is answered without a look at the elements.
    const isAnsweredByCount = text === '$.list[9999]' && c.find('list') && c.item.end < 0;
    if (!isAnsweredByCount) expect(steps).toBeGreaterThan(8000 / 16);
  });

  test('a miss in a record is not charged for the records after it', () => {
    const c = on(range(1000).map((n) => ({ in: { n }, pad: 'x'.repeat(50) })));
    expect(stepsOf('$[?@.in.none || @.none.n]', c)).toBeLessThan(40_000);
  });

  test.each([
    ['a map', wide, { k0: 0 }],
    ['a map inside a list', [wide], [{ k0: 0 }]],
    ['a string with escapes', '\n'.repeat(30_000), '\n'],
  ])('%s from $ costs little for each candidate, on either side', (_name, big, small) => {
    const c = on({ big, list: [...Array(500).fill(small), big] });
    for (const text of ['$.list[?@ == $.big]', '$.list[?$.big == @]']) {
      expect(jsonPath(text).paths(c)).toEqual(["$['list'][500]"]);
      expect(stepsOf(text, c)).toBeLessThan(50_000);
    }
  });
});

test('look-ups that fail are stopped', () => {
  const c = json.cursor(JSON.stringify({ features: range(20).map(() => ['x'.repeat(5000)]) }));
  expectStopped(`$[${times(100, '"features"')}][${times(100, '9999')}]`, c);
});

test('a large pattern is stopped in the middle of one long text', () => {
  let seed = 1;
  const letters = range(40_000).map(() => 'ab'[((seed = (seed * 48_271) % 2_147_483_647) >> 8) & 1]);
  expectStopped("$[?search(@, 'a[ab]{2000}c')]", json.cursor(JSON.stringify([letters.join('')])));
});

test('patterns from the data, big integers, the operands of a test, and white space are charged for their size', () => {
  const patterns = json.cursor(JSON.stringify(range(10).map((i) => `a{${2000 + i}}`)));
  expect(stepsOf("$[?match('b', @)]", patterns)).toBeGreaterThan(20_000);
  expect(stepsOf('$[?@ == 1]', json.cursor(`[${'9'.repeat(5000)}]`))).toBeGreaterThan(5000);
  const numbers = json.cursor(JSON.stringify(range(100)));
  expect(stepsOf(`$[?${times(500, '1 == 2', '||')} || @ < 0]`, numbers)).toBeGreaterThan(50_000);
  expect(stepsOf('$[?@ == 1]', json.cursor(`[${' '.repeat(100_000)}0]`))).toBeGreaterThan(6000);
});
