import fc from 'fast-check';
import { json, jsonPath } from '../../..';
import { forAll } from '../../../testing/arbitraries';
import { thrownBy } from '../../../testing/helpers';

const found = (name, pattern, texts) =>
  jsonPath(`$[?${name}(@, ${JSON.stringify(pattern)})]`).values(json.cursor(JSON.stringify(texts)));

const ATOMS = String.raw`a b é 😀 . \. \n \\ [ab] [^a] [a-é] [-a] [a-] [.^] [\]\-] \p{L} \P{Ll} [\p{Nd}b] [^\P{So}]`;
const QUANTIFIERS = ['', '', '', '*', '+', '?', '{2}', '{0}', '{0,2}', '{2,}'];
const patterns = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: fc.constantFrom(...ATOMS.split(' ')), weight: 3 },
    tie('choice').map((inner) => `(${inner})`),
  ),
  branch: fc
    .array(fc.tuple(tie('atom'), fc.constantFrom(...QUANTIFIERS)), { maxLength: 3 })
    .map((pieces) => pieces.flat().join('')),
  choice: fc.array(tie('branch'), { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|')),
})).choice;
const texts = fc.string({ unit: fc.constantFrom(...'aaabbéA7😀.-]\\\n\r\u2028'), maxLength: 5 });

test('random patterns take the texts that RegExp takes', () => {
  forAll(
    [patterns, fc.array(texts, { minLength: 20, maxLength: 20 })],
    (pattern, list) => {
      const source = pattern.replace(/\\.|\[\.|\./g, (token) => (token === '.' ? '[^\\n\\r]' : token));
      const taken = (regexp) => list.filter((text) => new RegExp(regexp, 'u').test(text));
      expect(found('match', pattern, list)).toEqual(taken(`^(?:${source})$`));
      expect(found('search', pattern, list)).toEqual(taken(source));
    },
    600,
  );
});

test.each(
  String.raw`\d \w \b \1 \u0061 \$ (?:a) (?=a) a*? a** *a a{ a{,2} a{2,1} a} ( a) [ a] [] [^] [b-a] [a-b-c] [[] \p{Cs} \p{Greek} \pL \ `
    .trim()
    .split(' '),
)('%s is no I-Regexp, and so matches nothing', (pattern) => {
  expect(found('search', pattern, ['', 'a', 'aa', 'b', '1', '$', pattern])).toEqual([]);
});

test('^ and $ are anchors, except in brackets', () => {
  expect(found('search', '^a|b$', ['ax', 'xa', 'xb', 'bx', 'b\n'])).toEqual(['ax', 'xb']);
  expect(found('search', '[$]\\^', ['$^', ''])).toEqual(['$^']);
  expect(found('match', '$^', ['$^', ''])).toEqual(['']);
});

test('patterns that make others backtrack for ever take one pass', () => {
  const run = 'a'.repeat(200_000);
  for (const pattern of ['(a*)*b', '(a|aa)+b', '(.*){20}b']) {
    expect(found('search', pattern, [run, `${run}b`])).toEqual([`${run}b`]);
  }
});

test('a pattern with more states than are remembered is still right', () => {
  const list = fc.sample(fc.string({ unit: fc.constantFrom('a', 'b'), minLength: 400, maxLength: 400 }), {
    seed: 1,
    numRuns: 20,
  });
  expect(found('match', '.*a.{14}', list)).toEqual(list.filter((text) => text.at(-15) === 'a'));
});

test('a pattern may come from the data, within the same limits', () => {
  const query = jsonPath('$[?match(@[0], @[1])][0]');
  const pairs = [
    ['ab', 'a.'],
    ['ac', 'a.'],
    ['a\n', 'a\n'],
    ['b', '('],
    ['1', 1],
    [1, '1'],
  ];
  expect(query.values(json.cursor(JSON.stringify(pairs)))).toEqual(['ab', 'ac', 'a\n']);
  expect(thrownBy(() => query.values(json.cursor('[["a", "a{9999}"]]'))).code).toBe('limit');
});
