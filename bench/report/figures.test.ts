import { missOf, showCell, showInFull } from './figures';

// The ratios are 10, 2, 4, 3 and 5. The ratio of the medians would be 5, and that of the best rounds 8.
const results = { peer: [10, 8, 8, 30, 10], ours: [1, 4, 2, 10, 2], broken: 'wrong result' };

test("a cell is the median of all rounds' ratios, with half the distance between their quartiles", () => {
  expect(showCell({}, results, 'ours')).toBe('4.0× ±25%');
  expect(showInFull({}, results, 'ours')).toBe('2 s       4.0× ±25%');
});

test('the first contestant shows its time, and one that failed shows why', () => {
  expect(showCell({}, results, 'peer')).toBe('10 s');
  expect(showCell({}, results, 'broken')).toBe('wrong result');
});

test('without its peer, a contestant shows its time', () => {
  expect(showCell({}, { jq: 'not installed', ours: [0.002] }, 'ours')).toBe('2 ms');
});

test('each kind of floor is met at its figure, and missed beyond it', () => {
  expect(missOf({ of: 'ours', against: 'peer', least: 4 }, results)).toBeUndefined();
  expect(missOf({ of: 'ours', against: 'peer', least: 4.1 }, results)).toBe(
    'ours is 4 times as fast as peer; the floor is 4.1',
  );
  expect(missOf({ of: 'peer', against: 'ours', slowest: 4 }, results)).toBeUndefined();
  expect(missOf({ of: 'peer', against: 'ours', slowest: 3 }, results)).toContain('4 times as long');
  expect(missOf({ of: 'ours', most: 2 }, results)).toBeUndefined();
  expect(missOf({ of: 'ours', most: 1 }, results)).toContain('2.00 bytes');
});
