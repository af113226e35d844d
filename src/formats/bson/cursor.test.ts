// The fast paths, against the general code.
import { InsituError, bson, columns, path, select } from '../..';
import { settingsOf } from '../../core/options';
import { RootKind } from '../../core/wire/source';
import { PADDING, joined } from '../../testing/helpers';
import { show } from '../../testing/show';
import { PlainCursor } from './plain-cursor';

function outcome(action) {
  try {
    return show(action());
  } catch (error) {
    if (!(error instanceof InsituError)) throw error;
    return error.message;
  }
}

const ROW = { '': null, s: 'ab', 'a longer name': [1, 0.5], bytes: Uint8Array.of(1), in: { n: 2.5 }, n: 1 };
// They live on from case to case, with the keys that they have met.
const PATHS = [['n'], ['in', 'n'], [''], ['none'], ['a longer name', 1]].map((steps) => path(...steps));
const SELECTION = select(['[*].n', '[*].s', '[*].none']);
const QUERIES = [
  ...PATHS.map((where) => (c) => Array.from(c.children(), () => c.get(where))),
  ...PATHS.map((where) => (c) => [...columns(c, { where }).where]),
  (c) => c.at(2) && c.start(),
  (c, found = []) => (SELECTION.each(c, (i, match) => found.push(i, match.start())), found),
];

test.each([false, true])('they agree with it whichever byte is damaged (strict: %s)', (strict) => {
  const sound = bson.encode({ rows: [ROW, ROW, 7], pad: PADDING });
  const plain = new PlainCursor(settingsOf({ strict }), RootKind.Value);
  const fast = bson.cursor(sound, { strict });
  const answers = (c, bytes) =>
    QUERIES.map((query) => outcome(() => c.reset(bytes).find('rows') && query(c)));
  for (let at = 4; at < sound.length - PADDING.length; at++) {
    for (const byte of strict ? [sound[at] + 1] : [0, 0xff, sound[at] + 1, sound[at] - 1]) {
      const bytes = sound.with(at, byte);
      expect([at, answers(fast, bytes)]).toEqual([at, answers(plain, bytes)]);
    }
  }
});

test('a remembered key is told from one that differs in any byte, or in its length', () => {
  for (let length = 1; length < 30; length++) {
    const name = 'k'.repeat(length);
    const others = Array.from(name, (_, i) => [`${name.slice(0, i)}j${name.slice(i + 1)}`, name.slice(0, i)]);
    const rows = [...others.flat(), `${name}k`].flatMap((other) => [
      { [name]: 1, z: 2 },
      { [other]: 3, z: 4 },
    ]);
    const c = bson.cursor(bson.encode({ rows, pad: PADDING }));
    c.find('rows');
    for (const wanted of [name, 'z']) {
      const where = path(wanted);
      expect(Array.from(c.children(), () => c.get(where))).toEqual(rows.map((row) => row[wanted]));
    }
  }
});

test.each(['', PADDING])('a key with a NUL does not match a key and the bytes of its value (%#)', (pad) => {
  const c = bson.cursor(bson.encode({ a: 0x62, pad }));
  for (let i = 0; i < 3; i++) expect(c.get(path('a\0b'))).toBeUndefined();
});

test('columns reads the documents of a dump', () => {
  const rows = Array.from({ length: 600 }, (_, i) => (i % 7 ? { n: i % 5 ? i / 2 : 2 ** 40 } : {}));
  const dump = joined(...rows.map((row) => bson.encode(row)));
  expect([...columns(bson.sequence(dump), { n: 'n' }).n]).toEqual(rows.map(({ n }) => n ?? NaN));
});
