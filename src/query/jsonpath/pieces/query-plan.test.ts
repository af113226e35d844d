import fc from 'fast-check';
import { bipf, cbor, json } from '../../..';
import { Need } from '../../../core/stream/plan';
import { Kind } from '../../../core/values/kind';
import { forAll } from '../../../testing/arbitraries';
import { expectSame } from '../../../testing/helpers';
import { documents, queries } from '../../../testing/jsonpath';
import { parseQuery } from '../parse';
import { usesRoot } from '../syntax';
import { QueryPlan } from './query-plan';

/** What a plan prints, and when, if it is given in parts whatever `goesInto` likes and it does not need whole. */
function follow(text, top, { goesInto = () => true, limit = Infinity } = {}) {
  const [printed, seenBefore] = [[], []];
  let seen = 0;
  const receiver = {
    wantsPaths: true,
    print: (cursor, path) => receiver.printDeferred(receiver.defer(cursor, path)),
    defer: (cursor, path) => [path, cursor.value()],
    printDeferred(match) {
      seenBefore.push(seen);
      printed.push(match);
    },
  };
  const plan = new QueryPlan(parseQuery(text).segments, receiver, {
    limit,
    mostBytes: Infinity,
    sizeOf: () => 0,
    placed: (error) => error,
  });
  function give(c, need) {
    const isMap = c.kind() === 'map';
    if (need === Need.Whole || !(isMap || c.kind() === 'list') || !goesInto()) return plan.take(c);
    plan.enter(isMap ? Kind.Map : Kind.List);
    for (const child of c.children()) {
      if (plan.isContainerDone) break;
      seen++;
      const childNeed = plan.choose(isMap ? child.keyCursor() : undefined);
      if (childNeed) give(child, childNeed);
    }
    plan.leave();
  }
  give(top, Need.Parts);
  return { printed, seenBefore, seen };
}

test('random queries have the same matches in the same order, wherever the data is taken apart', () => {
  const followable = queries.filter(({ text }) => !usesRoot(parseQuery(text).segments));
  let matches = 0;
  forAll(
    [followable, documents, fc.nat(), fc.option(fc.integer({ min: 1, max: 3 }), { nil: Infinity, freq: 2 })],
    ({ text, select }, value, cuts, limit) => {
      const wanted = select(value).map((node) => [node.path, node.value]);
      const goesInto = () => ((cuts >>= 2) & 3) !== 1;
      const { printed } = follow(text, bipf.cursor(bipf.encode(value)), { goesInto, limit });
      expectSame(printed, wanted.slice(0, limit));
      matches += printed.length;
    },
    600,
  );
  expect(matches).toBeGreaterThan(300);
});

const DIGITS = json.cursor('[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]');

test.each([
  ['$[?@ > 7]', [8, 9], [9, 10], 10],
  ['$[1:6:2]', [1, 3, 5], [2, 4, 6], 6],
  ['$[2, 0, 3]', [2, 0, 3], [3, 3, 4], 4],
  ['$[6:-2]', [6, 7], [9, 10], 10],
  ['$[0, -1]', [0, 9], [2, 10], 10],
  ['$[:-4:-2]', [9, 7], [10, 10], 10],
  ['$[7::-3]', [7, 4, 1], [10, 10, 10], 10],
  ['$.name', [], [], 0],
])(
  '%s prints each match as soon as it can, and reads no further than it must',
  (text, values, when, seen) => {
    const result = follow(text, DIGITS);
    expect(result.printed.map(([, value]) => value)).toEqual(values);
    expect([result.seenBefore, result.seen]).toEqual([when, seen]);
  },
);

test('a key that comes again is passed over, and a number selects an integer key', () => {
  expect(follow('$.*', json.cursor('{"a": 1, "a": 2}')).printed).toEqual([["$['a']", 1]]);
  const map = cbor.encode(
    new Map<unknown, string>([
      ['-1', 'a'],
      [-1, 'b'],
    ]),
  );
  expect(follow('$[-1]', cbor.cursor(map)).printed).toEqual([['$[-1]', 'b']]);
});
