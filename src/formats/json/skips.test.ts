// Searches and skips against JSON.parse, with the kernel and with the JavaScript that stands in for it.
import fc from 'fast-check';
import { forAll, lookUp, pathsIn } from '../../testing/arbitraries';
import { show } from '../../testing/show';

/** A copy of the library that has made its first skip with or without WebAssembly. */
function load(hasKernel) {
  const { Instance } = WebAssembly;
  const spy = jest.spyOn(WebAssembly, 'Instance').mockImplementation((module) => {
    if (hasKernel) return new Instance(module);
    throw new Error('forbidden');
  });
  let library;
  jest.isolateModules(() => void (library = jest.requireActual('.')));
  library.cursor('[[]]').end();
  const [{ type }] = spy.mock.results;
  spy.mockRestore();
  if (type !== (hasKernel ? 'return' : 'throw')) throw new Error('the kernel was not loaded as asked');
  return library;
}

const LIBRARIES = { 'with the kernel': load(true), 'without it': load(false) };

/** Windows double from 512 bytes up to 16,384. The others are the edges of blocks. */
const EDGES = [64, 128, 512, 1536, 32_256];

const tricky = fc.string({
  unit: fc.constantFrom(...'"\\[]{}:, \né€🌎', '\\'.repeat(31), 'x'.repeat(59), 'é'.repeat(250)),
  maxLength: 6,
});
const documents = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.constantFrom(null, true, -1.5, 7), tricky),
    tie('list'),
    tie('map'),
  ),
  list: fc.array(tie('value'), { maxLength: 4 }),
  map: fc.array(fc.tuple(tricky, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
})).map;

function outcome(action) {
  try {
    return show(action());
  } catch (error) {
    if (error.name !== 'DecodeError') throw error;
    return `refused: ${error.message}`;
  }
}

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The offset after the first container of a text, if its strings close and its brackets match. */
function endOf(text) {
  const closers = [];
  for (const { 0: token, index } of text.matchAll(/\\[^]|"(?:\\[^]|[^"\\])*"|["[\]{}]/g)) {
    if (token === '[' || token === '{') closers.push(token === '[' ? ']' : '}');
    else if (token.length === 1 && closers.pop() !== token) return undefined;
    if (closers.length === 0) return Buffer.byteLength(text.slice(0, index + 1));
  }
  return undefined;
}

describe.each(Object.entries(LIBRARIES))('%s', (_, { cursor, path }) => {
  test('any number of cursors take turns to find every value', () => {
    forAll(
      [fc.array(documents, { minLength: 2, maxLength: 6 }), fc.constantFrom('', '\t')],
      (values, indent) => {
        const turns = values.flatMap((value) => {
          const c = cursor(JSON.stringify(value, null, indent));
          return pathsIn(value)
            .reverse()
            .map((where, turn) => ({ c, value, where, turn }));
        });
        turns.sort((a, b) => a.turn - b.turn);
        expect(turns.map(({ c, where }) => show(c.get(path(...where))))).toEqual(
          turns.map(({ value, where }) => show(lookUp(value, where))),
        );
      },
      40,
    );
  });

  test('cursors step through one long list in turn, each at its own pace', () => {
    const list = Array.from({ length: 600 }, (_, id) => ({ pad: ['\\"]'.repeat(id % 40)], id }));
    const bytes = Buffer.from(JSON.stringify(list));
    const walkers = [1, 2, 3, 5, 8].map((pace) => ({ pace, c: cursor(bytes), seen: [] }));
    for (const { c } of walkers) c.enter();
    for (let turn = 0; turn < 70; turn++) {
      for (const { pace, c, seen } of walkers) {
        seen.push(c.get('id'));
        for (let i = 0; i < pace; i++) c.next();
      }
    }
    for (const { pace, seen } of walkers) {
      expect(seen).toEqual(Array.from({ length: 70 }, (_, i) => i * pace));
    }
  });

  test.each([
    ['/* "x":0, "port":8080, */', '(JSON has no comments)'],
    ['// "x":0, "port":8080,\n', '(JSON has no comments)'],
    ['# "x":0, "port":8080,\n', '(JSON has no comments)'],
    ['"b":[/* ], "port":8080, "c":[ */],', '(JSON has no comments)'],
    ['"m":"5" disk"}\n{"m":"3" disk","port":8080,', '(a line break inside a string)'],
    ['"m":"5\\\r",', '(a line break inside a string)'],
  ])('a skip refuses %j wherever it lies, and reads what comes before it', (damage, hint) => {
    for (const edge of EDGES) {
      for (let size = edge - 30; size < edge; size += edge > 2000 ? 7 : 1) {
        const before = `{"pad":"${'/'.repeat(size)}","a":1, `;
        const c = cursor(`${before}${damage} "port":9090}`);
        const place = `(offset ${before.length + damage.search(/[/#\r\n]/)})`;
        for (const found of [outcome(() => c.get('port')), outcome(() => c.end())]) {
          expect([found.includes(hint), found.endsWith(place)]).toEqual([true, true]);
        }
        expect(c.get('a')).toBe(1);
      }
    }
  });

  test('a skip passes damage that misleads nobody', () => {
    expect(cursor(`{"a":[NaN, 1e+5, 'x', "\t // #"],\r\n"b":2}`).get('b')).toBe(2);
  });

  const runs = [1, 2, 3, 31, 32, 33, 64].flatMap((count) => ['\\'.repeat(count), `${'\\'.repeat(count)}"`]);
  test.each(EDGES)('backslashes, quotes, brackets and wide characters may lie across byte %i', (edge) => {
    const wrong = [];
    for (const piece of [...runs, '"', ']}:', '{[', 'é€🌎']) {
      const tail = `${JSON.stringify(piece).slice(1)}],${JSON.stringify(piece)}:{"z":[]},"end":1}`;
      const size = Buffer.byteLength(tail);
      for (
        let before = Math.max(edge - size, 9);
        before <= edge + 1;
        before += size > 64 && edge > 2000 ? 7 : 1
      ) {
        const bytes = Buffer.from(`{"pad":["${'x'.repeat(before - 9)}${tail}`);
        const c = cursor(bytes);
        const found = [c.get('end'), c.reset().get(path(piece, 'z')), c.reset().end()];
        if (show(found) !== show([1, [], bytes.length])) wrong.push({ piece, before, found });
      }
    }
    expect(wrong).toEqual([]);
  });
});

test('on damaged text both agree, find what JSON.parse finds, and notice broken strings and brackets', () => {
  const counts = { sound: 0, skipped: 0, refused: 0 };
  forAll(
    [documents, fc.nat(), fc.constantFrom('', ...'"\\[]{}:,x '), fc.nat(1)],
    (value, seed, put, cut) => {
      const letters = [...JSON.stringify({ first: value, last: [1] })];
      letters.splice(1 + (seed % (letters.length - 1)), cut, put);
      const text = letters.join('');
      const paths = [['last'], ...pathsIn(value, ['first']).slice(0, 8)];
      const [kernel, plain] = Object.values(LIBRARIES).map(({ cursor, path }) => [
        outcome(() => cursor(text).end()),
        ...paths.map((where) => outcome(() => cursor(text).get(path(...where)))),
      ]);
      expect(kernel).toEqual(plain);
      const [end, whole] = [endOf(text), parsed(text)];
      expect(kernel[0]).toMatch(end === undefined ? /^refused/ : new RegExp(`^${end}$`));
      if (whole) expect(kernel.slice(1)).toEqual(paths.map((where) => show(lookUp(whole, where))));
      counts[whole ? 'sound' : end ? 'skipped' : 'refused']++;
    },
    600,
  );
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(30);
});
