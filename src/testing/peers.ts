// Values that pass between us and other libraries of a format.
import fc from 'fast-check';
import * as insitu from '..';
import { Timestamp } from '..';
import { forAll, isMap, keys } from './arbitraries';
import { chunksOf, drain, expectSame, thrownBy } from './helpers';

/** What every library holds, and the scalars given. Libraries differ on -0, `__proto__` and a leading U+FEFF. */
export function peerValues(...more) {
  const text = fc
    .oneof(keys, fc.string({ unit: 'binary', maxLength: 40 }))
    .filter((it) => it !== '__proto__' && !it.startsWith('\ufeff'));
  const scalar = fc.oneof(
    fc.constantFrom(null, true, false),
    fc.integer({ min: -300, max: 300 }),
    fc.integer(),
    fc.double().filter((it) => !Number.isInteger(it)),
    text,
    fc.uint8Array({ maxLength: 300 }),
    ...more,
  );
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      scalar,
      fc.array(tie('value'), { maxLength: 30 }),
      fc.array(fc.tuple(text, tie('value')), { maxLength: 20 }).map(Object.fromEntries),
    ),
  })).value;
}

/** A value with each `Date` as we read it. */
function asOurs(value) {
  if (value instanceof Date) return new Timestamp(BigInt(value.getTime()) * 1_000_000n);
  if (Array.isArray(value)) return value.map(asOurs);
  if (!isMap(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, child]) => [name, asOurs(child)]));
}

export function expectBothWays(ours, peer, values) {
  forAll([values], (value) => {
    const theirs = peer.encode(value);
    expectSame(ours.decode(theirs), asOurs(value));
    expectSame(ours.cursor(theirs).end(), theirs.length);
    expectSame(asOurs(peer.decode(ours.encode(value))), asOurs(value));
  });
}

/**
 * Expects every way of reading to refuse a list of three values, whose first is written in a way that would
 * misplace the other two. The message must have these words.
 */
export async function expectUnsupported(name, bytes, words) {
  const { cursor, decode, validate } = insitu[name];
  const reads = [
    () => decode(bytes),
    () => validate(bytes),
    () => cursor(bytes).get('[1]'),
    () => cursor(bytes).end(),
    () => insitu.jsonPath('$[-1]').values(cursor(bytes)),
  ];
  const errors = reads.map(thrownBy);
  for (const size of [1, bytes.length]) {
    errors.push((await drain(insitu.records(chunksOf(bytes, size), name))).error);
    errors.push((await drain(insitu.matches(chunksOf(bytes, size), name, '$[1]'))).error);
  }
  for (const error of errors) {
    expect([error?.code, error?.message]).toEqual(['unsupported', expect.stringContaining(words)]);
  }
}
