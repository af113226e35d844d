import { race } from './race';

function missing() {
  throw new Error('not installed');
}

test('a contestant that gives another answer, or throws, is not timed', async () => {
  const entrants = { first: () => () => [1], same: () => async () => [1], other: () => () => [2], missing };
  expect(await race(entrants, { rounds: 2 })).toEqual({
    first: [expect.any(Number), expect.any(Number)],
    same: [expect.any(Number), expect.any(Number)],
    other: 'wrong result',
    missing: 'not installed',
  });
});

test('a contestant that stands alone is held to the expected answer', async () => {
  expect(await race({ missing, alone: () => () => 2 }, { expected: 1 })).toEqual({
    missing: 'not installed',
    alone: 'wrong result',
  });
});
