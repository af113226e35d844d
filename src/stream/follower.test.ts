import fc from 'fast-check';
import { DecodeError, cbor, path, select } from '..';
import { CompiledPath, toCompiledPath } from '../core/search/path';
import { Follower } from '../core/stream/follower';
import { Need, PathPlan } from '../core/stream/plan';
import { STREAMS, findFormat } from '../formats/list';
import { forAll, valuesOf } from '../testing/arbitraries';
import { FORMATS } from '../testing/formats';
import { chunksOf, expectSame, joined, thrownBy, utf8 } from '../testing/helpers';
import { show } from '../testing/show';
import { everyCut, inOneBuffer } from '../testing/streams';

function passes(action) {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof DecodeError) return false;
    throw error;
  }
}

function matchesIn(cursor, where) {
  const found = [];
  select([where]).each(cursor, (_, match) => found.push(show(match.value())));
  return found;
}

function follow(chunks, name, where, { takesSmall, ...options }) {
  const { steps } = toCompiledPath(where);
  const plan = new PathPlan(steps, takesSmall ? Need.WholeOrParts : Need.Parts);
  const follower = new Follower(STREAMS[name], plan, options);
  const found = [];
  const take = () => {
    while (follower.next()) {
      found.push(...follower.read((c) => matchesIn(c, new CompiledPath(steps.slice(plan.depth)))));
    }
  };
  for (const chunk of inOneBuffer(chunks)) {
    follower.push(chunk);
    take();
  }
  follower.end();
  take();
  return found;
}

describe.each(FORMATS.filter(({ id }) => STREAMS[id]?.walker))('$name', (format) => {
  const options = fc.record({
    small: fc.constantFrom(0, 3, 20, 1000),
    takesSmall: fc.boolean(),
    waitsForSmall: fc.boolean(),
    checksAll: fc.boolean(),
  });

  test('a follower finds what select finds, whichever values are small', () => {
    const paths = fc.array(fc.constantFrom('[*]', '[*]', '[0]', '[1]'), { maxLength: 4 });
    forAll(
      [valuesOf(format), paths, fc.integer({ min: 1, max: 40 }), options],
      (value, steps, size, more) => {
        const bytes = format.encode(value);
        const where = [...format.box, ...steps].join('');
        const expected = matchesIn(format.on(value), steps.join(''));
        expectSame(follow(chunksOf(bytes, size), format.id, where, { ...format.options, ...more }), expected);
      },
      200,
    );
  });

  test('checksAll refuses just what validate refuses', () => {
    const sound = format.encode({ a: [1, 'two', { b: null }], é: { c: [[2.5], 'text'] }, d: true });
    const { entry } = findFormat(format.id).tree;
    forAll(
      [fc.nat(sound.length - 1), fc.nat(255), fc.constantFrom(4, 20, 1000)],
      (at, byte, small) => {
        const bytes = sound.slice().fill(byte, at, at + 1);
        const walk = () =>
          follow(chunksOf(bytes, 5), format.id, path('none'), { ...format.options, small, checksAll: true });
        expect(passes(walk)).toBe(passes(() => entry.validate(bytes, format.options)));
      },
      400,
    );
  });
});

test('CBOR is followed through tags, indefinite lengths and integer keys, in each value', () => {
  const one = joined(Buffer.from('d9d9f7bf017f61616162ff02d8639f0102ffff', 'hex'));
  expect(cbor.cursor(one).get(path(2, 1))).toBe(2);
  for (const chunks of everyCut(joined(one, one))) {
    expect(follow(chunks, 'cbor', path(2, 1), { sequence: true })).toEqual([show(2), show(2)]);
  }
});

test('checksAll names the first fault of a text, and not the one that breaks its brackets', () => {
  const error = thrownBy(() =>
    follow([utf8('{"a": [1 2], "b: 1}')], 'json', 'c', { small: 99, takesSmall: true, checksAll: true }),
  );
  expect(error.offset).toBe(9);
});
