// Text that is almost what a hop looks for. A single check tells each of these apart.
import { json, path } from '../..';
import { general } from '../../testing/fast-paths/general';

/** The hops start once a cursor has been below the root, and has marked its input. */
function warmed(text) {
  const c = json.cursor('{"a":[{"a":1}]}');
  c.get('a[0].a');
  return c.reset(text);
}

test.each([
  ['is as long as a key with a space before its colon', '{"a" :1}', 'zz'],
  ['ends a longer key that has a comma', '{"z":1,"x,ba":2}', 'a'],
  ['spells two keys and the value between them', '{"a":1,"b":2}', 'a":1,"b'],
  ['spells the escape in a key', '{"a\\b":1}', 'a\\b'],
])('a key is not found that %s', (_, text, key) => {
  expect(Object.hasOwn(JSON.parse(text), key)).toBe(false);
  expect(warmed(text).get(path(key))).toBeUndefined();
});

test('what follows a string is not taken for a key', () => {
  expect(warmed('{"b":"c,"xy:1}').get('x')).toBeUndefined();
});

test.each([
  ['{,"a":1}', 'expected a key in double quotes'],
  ['{"b":1 "a":2}', 'expected , or }'],
  ['{"a":01}', 'expected , or }'],
  ['{"a":1.}', 'expected a digit'],
])('a seek in %s is refused', (text, reason) => {
  expect(() => general(json.cursor(text)).seek('a')).toThrow(reason);
  expect(() => warmed(text).seek('a')).toThrow(reason);
});

test.each([
  ['[{"a":1}x{"a":2}]', 'expected , or ]'],
  ['[{"a":1}{"a":2}]', 'expected , or ]'],
  ['{"a":{"a":1},{"a":2}}', 'expected a key in double quotes'],
])('the step to the second map in %s is refused', (text, reason) => {
  for (const c of [general(json.cursor(text)), warmed(text)]) {
    if (text[0] === '[') c.enter();
    else c.find('a');
    expect(c.get('a')).toBe(1);
    expect(() => c.next()).toThrow(reason);
  }
});

test('the marks that a longer input left are not taken for those of a shorter one', () => {
  const c = warmed('{"x":[[],[],[],[]],"m":{"":1234567,"a":1}}');
  expect(c.get('m.a')).toBe(1);
  c.reset('{"m"                  :{"":{"z":10,"a":2}}}');
  expect(c.get('m.a')).toBeUndefined();
});

test('an entry with white space before its comma begins where the general code says', () => {
  const text = '[{"b":1 ,"a":2},{"b":1\n,\n"a":2}]';
  const entries = (c) => Array.from(c.children(), () => c.find('a') && c.item.entry);
  expect(entries(json.cursor(text))).toEqual([7, 22]);
  expect(entries(general(json.cursor(text)))).toEqual([7, 22]);
});
