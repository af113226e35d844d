// `..name` by an outline. Damaged input is in the suite of fast paths.
import { bipf, edit, fromJson, json, jsonPath, toJson } from '../..';
import { toKeyPath } from '../../core/search/path';
import { Cell, Outline } from '../../core/wire/outline';
import { outlinerOf } from '../../formats/descendants';

const range = (length) => Array.from({ length }, (_, i) => i);

function asBipf(text) {
  const builder = bipf.builder();
  fromJson(text, builder);
  return bipf.cursor(builder.finish());
}

/** The number of rows in the outline of a cursor's value, or false if the scan gives up. */
function rowsOf(c, name) {
  const outline = new Outline();
  const isWhole = outline.begin(c, c.item) && outlinerOf(c).scan(c, c.item, toKeyPath(name), outline);
  return isWhole && outline.length / Cell.Count;
}

const wide = (prefix, value) => range(40).map((i) => `"${prefix}${i}":${value}`);
const records = range(900).map((n) => ({ id: `"k":${n}`, in: { pad: 'x'.repeat(n % 90), k: n }, l: [[n]] }));

/** A text, and the rows of its outline for the key `k`. */
const CASES = [
  ['the key comes after a deeper one', '{"a":[{},{"k":1}],"b":{},"k":{"k":2}}', 4],
  ['white space is everywhere', '{ "a" : [ 1 , "x,y" , { "z" : 0 ,\n"k"\t: 1 } ] , "kk" : 2 , "k" : 3 }', 3],
  [
    'a container is under a duplicate key',
    '{"a":1,"a":{"k":1,"b":{"k":2}},"c":{"k":3},"c":[{"k":4}],"c":{"k":5}}',
    7,
  ],
  [
    'a duplicate follows many other keys',
    `{"a":{"k":0},${wide('w', '{"k":1}')},"a":{"k":2},"z":{"k":3}}`,
    44,
  ],
  ['the records fill many windows', JSON.stringify({ records, k: 0 }), 1802],
  ['the records are indented', JSON.stringify({ records, k: 0 }, null, 2), 1802],
  ['the key comes twice', '[{"k":1},{"a":{"k":2,"k":3}},{"k":4}]', false],
  ['the nesting is deep', `${'{"a":'.repeat(200)}0${',"k":[{"k":1}]}'.repeat(200)}`, false],
] as const;

describe.each([
  ['JSON', json.cursor],
  ['BIPF', asBipf],
])('%s', (_format, open) => {
  test.each(CASES)('the outline gives what the general walk gives when %s', (_name, text, rows) => {
    const c = open(text);
    expect(rowsOf(c, 'k')).toBe(rows);
    // A second selector that finds nothing keeps a query on the general walk.
    for (const rest of ['', '..k', '.*']) {
      const [fast, general] = [`$..k${rest}`, `$..['k','none']${rest}`].map((query) => jsonPath(query));
      expect(fast.paths(c)).toEqual(general.paths(c));
      expect(fast.values(c)).toEqual(general.values(c));
    }
  });

  test('a match has its siblings and ancestors, and a callback may stop or run the query again', () => {
    const c = open('[0,{"a":{"x":1,"k":{"k":2},"y":3},"b":4},5]');
    const query = jsonPath('$..k');
    const seen = [];
    query.each(c, (match) => {
      seen.push(query.values(match));
      for (; match.depth() > 0; match.leave()) seen.push(match.next() && toJson(match));
      return false;
    });
    expect(seen).toEqual([[2], '3', '4', '5']);
  });

  test('more matches than one outline holds all come, in order', () => {
    const numbers = range(70_000);
    const c = open(JSON.stringify(numbers.map((k) => ({ k }))));
    expect(rowsOf(c, 'k')).toBe(false);
    expect(jsonPath('$..k').values(c).join()).toBe(numbers.join());
  });

  test('for an edit, a duplicate key that hides a match is an error', () => {
    const targets = (text) => {
      const found = [];
      edit(open(text))
        .set(jsonPath('$..k'), (old) => found.push(old.depth()))
        .finish();
      return found;
    };
    expect(targets('{"a":1,"a":2,"b":{"k":1}}')).toEqual([2]);
    for (const text of ['[{"k":1,"k":2}]', '{"a":1,"a":{"k":2}}', `{"a":1,${wide('w', 1)},"a":[{"k":2}]}`]) {
      expect(() => targets(text)).toThrow('comes twice');
    }
  });
});

test('keys with escapes are found, and count as duplicates of their plain spelling', () => {
  const c = json.cursor(String.raw`[{"\u006b":1,"k":2},{"\u0061":0,"a":{"k":3}},{"x\"k":4,"s":"\n","k":5}]`);
  expect(jsonPath('$..k').values(c)).toEqual([1, 5]);
  expect(jsonPath(`$..['x"k']`).values(c)).toEqual([4]);
});

test('each value of a sequence has an outline of its own', () => {
  const c = json.sequence('{"k":1} 7 [{"k":2}]\n{"a":{"k":3}}');
  expect(jsonPath('$..k').paths(c)).toEqual(["$[0]['k']", "$[2][0]['k']", "$[3]['a']['k']"]);
});
