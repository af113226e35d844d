// What must hold for any text as a query, and as a pattern.
import assert from 'node:assert/strict';
import { DecodeError, bipf, cbor, json, jsonPath } from '../..';

const DOCUMENT = { a: [1, 2.5, 'ab', { a: null, b: [true, 'é\n'] }, []], b: { a: 1, "'": 'a.' }, 0: 'x' };
const CURSORS = [json, bipf, cbor].map((format) => format.cursor(format.encode(DOCUMENT)));
const TEXTS = ['', 'a', 'b', 'ab', 'aab', 'abab', 'A1', '-', 'é', '😀', '\n', 'a\r'];

export const QUERY_SAMPLES = [
  "$.a[0,-1,1:4:2]['a','\\u0062']",
  '$..*[::-1]',
  '$..[?@.a == $.b.a || !(@[0] <= 2.5e0 && @ != null)]',
  '$[?count(@..*) > length(value(@[2]))]',
  '$.a[?match(@, "a.") || search(@.b[1], $.b["\'"])]',
];
export const PATTERN_SAMPLES = ['(a|b)*a{1,2}', '[^a-c\\n-]+|\\p{Lu}.?', '^(a*)*\\P{N}$'];

/** What an action gives, or `undefined` if it is refused. Any other error is a find. */
function unlessRefused(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof DecodeError && (error.format === 'jsonpath' || error.code === 'limit')) {
      return undefined;
    }
    throw error;
  }
}

export function query(data) {
  const compiled = unlessRefused(() => jsonPath(new TextDecoder().decode(data)));
  if (compiled === undefined) return;
  const [first, ...others] = CURSORS.map((c) => unlessRefused(() => [compiled.values(c), compiled.paths(c)]));
  if (first === undefined) return;
  for (const other of others) assert.deepEqual(other ?? first, first, 'formats agree');
  const [values, paths] = first;
  for (const [i, path] of paths.slice(0, 20).entries()) {
    assert.deepEqual(jsonPath(path).values(CURSORS[0]), [values[i]], 'a normalized path selects its match');
  }
}

export function pattern(data) {
  const source = new TextDecoder().decode(data);
  const c = json.cursor(JSON.stringify({ source, texts: TEXTS }));
  const taken = (test) => unlessRefused(() => jsonPath(`$.texts[?${test}]`).values(c));
  const [whole, part] = [taken('match(@, $.source)'), taken('search(@, $.source)')];
  // A pattern that finds nothing may be no I-Regexp, and RegExp could take too long over a large one.
  if (!part?.length || source.length > 30 || /\d\d/.test(source)) return;
  const SPELLINGS = { '.': '[^\\n\\r]', '\\-': '-', '^': '(?:^)', $: '(?:$)' };
  const mapped = source.replace(/\[(?:\\.|[^\]])*\]|\\.|[.^$]/gs, (token) => SPELLINGS[token] ?? token);
  const expected = (regexp) => TEXTS.filter((text) => new RegExp(regexp, 'u').test(text));
  assert.deepEqual([whole, part], [expected(`^(?:${mapped})$`), expected(mapped)], 'RegExp agrees');
}
