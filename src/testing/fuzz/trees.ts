// What must hold for any bytes in a tree format.
import assert from 'node:assert/strict';
import * as insitu from '../..';
import { SUBJECTS, comparisonOf } from '../fast-paths/comparison';
import { hurried } from '../fast-paths/general';
import { show } from '../show';
import { between, failed, outcome } from './outcome';
import { checkJsonKernels, checkShapes } from './shapes';

const STEPS = [['a'], ['id'], ['b', 'a'], [''], [0, 'a'], [1]];

/** Every value by single moves: its path, if a path leads to it, and its offsets. */
function survey(c, where = [], found = []) {
  found.push({ where, place: [c.kind(), c.start(), c.end()], value: show(c.value()) });
  const [isMap, seen] = [c.kind() === 'map', new Set()];
  if (c.depth() > 4 || !c.enter()) return found;
  for (let i = 0, more = true; more && found.length < 60; more = c.next(), i++) {
    const step = !isMap ? i : failed(outcome(() => c.keyString())) ? undefined : c.keyString();
    if (step !== undefined && !seen.has(step)) survey(c, [...where, step], found);
    seen.add(step);
  }
  c.leave();
  return found;
}

function checkSound(format, bytes, options, decoded) {
  const open = () => hurried(format.cursor(bytes, options));
  assert.equal(
    outcome(() => open().value()),
    decoded,
    'the cursor and decode agree',
  );
  const c = open();
  const found = survey(open());
  for (const { where, place, value } of found) {
    const path = insitu.path(...where);
    for (let again = 0; again < 2; again++) {
      assert(c.reset().seek(path), 'seek finds what moves find');
      assert.deepEqual([c.kind(), c.start(), c.end(), show(c.value())], [...place, value]);
    }
  }
  const changed = outcome(() => (bytes = insitu.replace(c, 'new')));
  if (!failed(changed)) assert(open().seek(insitu.path(...found.at(-1).where)), 'replace keeps the path');
  if (!failed(changed)) format.validate(bytes);
}

function checkCopies(format, bytes, options, decoded) {
  const [direct, viaJson] = [format.builder(options), format.builder(options)];
  if (!decoded.includes('Map')) {
    assert.equal(show(insitu.view(format.cursor(bytes, options))), decoded, 'a view and decode agree');
  }
  if (direct.copyExactly) {
    insitu.convert(format.cursor(bytes), direct);
    assert.equal(show(direct.finish()), show(bytes), 'convert keeps every byte');
    // Typed JSON keeps values and not their spelling, so it is held to a copy that is made piece by piece.
    direct.reset().copyExactly = undefined;
  }
  if (failed(outcome(() => insitu.convert(format.cursor(bytes), direct)))) return;
  // JSON keeps the digits of 1e999. The typed form has infinity for them, which JSON cannot take back.
  if (direct.copyDigits && /(?<!["\w])Infinity/.test(decoded)) {
    return assert.equal(
      show(format.decode(direct.finish())),
      decoded,
      'convert keeps a number past every float',
    );
  }
  // Typed JSON has no form for a tag.
  if (decoded.includes('Tagged{')) return;
  insitu.fromJson(insitu.toJson(format.cursor(direct.finish()), { typed: true }), viaJson, { typed: true });
  // JavaScript has one NaN, whatever its bits were.
  const written = (builder) => (decoded.includes('NaN') ? format.decode(builder.finish()) : builder.finish());
  assert.equal(show(written(viaJson)), show(written(direct)), 'typed JSON is lossless');
}

function optionsOf(flags, dialect) {
  return { strict: !!(flags & 1), dialect: flags & 2 ? dialect : undefined, maxDepth: flags & 4 ? 3 : 50 };
}

function tree(subject) {
  const format = subject.module;
  const dialect = SUBJECTS.find(({ id, options }) => id === subject.id && options?.dialect)?.options.dialect;
  // They live on from case to case, and so bring along what their paths have learnt from other bytes.
  const comparisons = [];
  return (data, flags) => {
    const options = optionsOf(flags, dialect);
    const isSequence = !!format.sequence && !!(flags & 8);
    comparisons[flags & 15] ??= comparisonOf(subject, { ...options, isSequence, steps: STEPS });
    comparisons[flags & 15](data, [flags & 16 ? 0x81 : 0xfe]);
    if (subject.twin) return;

    const reads = (bytes) => [
      outcome(() => format.validate(bytes, options)),
      outcome(() => format.decode(bytes, options)),
      outcome(() => JSON.parse(insitu.toJson(format.cursor(bytes, options), { lossy: true }))),
      outcome(() => insitu.split(format.cursor(bytes, options), 2)),
    ];
    const bytes = between(0, data);
    const results = reads(bytes);
    const [validated, decoded] = results;
    assert.deepEqual(
      reads(between(flags & 16 ? 0x81 : 0xfe, data)),
      results,
      'bytes outside the input change nothing',
    );
    assert.equal(failed(validated), failed(decoded), 'validate and decode agree');
    if (subject.id === 'json') checkJsonKernels(data, options, isSequence, flags);
    checkShapes(format, bytes, options, decoded);
    if (failed(decoded)) return;
    checkSound(format, bytes, options, decoded);
    checkCopies(format, bytes, options, decoded);
  };
}

/** A target for each tree format, which takes in its dialects, and one for each format without its kernel. */
export const TREES = Object.fromEntries(
  SUBJECTS.filter(({ id, name, twin }) => twin || id === name).map((subject) => [
    subject.name,
    tree(subject),
  ]),
);
