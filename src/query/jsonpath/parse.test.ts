import { DecodeError, json, jsonPath } from '../..';
import { thrownBy } from '../../testing/helpers';

const words = (text) => text.trim().split(/\s{2,}/);
const DOCUMENT = json.cursor('[{"a": 1, "é_1": 2, "😀": 3, "\\"\'/": 4, "true": 5}, 100, -0.0]');

test.each([
  ['$ [ 0 ]\n.a', [1]],
  ['$[0].é_1', [2]],
  ['$[0].😀', [3]],
  ['$[0].true', [5]],
  [String.raw`$[0]["\uD83d\ude00", '\u0061', "\"'\/", '"\'/']`, [3, 1, 4, 4]],
  ['$[ 1 : 2 : ]', [100]],
  ['$[-9007199254740991:9007199254740991:9007199254740991].a', [1]],
  ['$[::0]', []],
  ['$[?@==1E+2, ?@==100.0, ?@==1000e-1, ?@==1e02]', [100, 100, 100, 100]],
  ['$[?@==-0]', [-0]],
  ['$[?\t!\n(\r@ .a\t||@<1 )]', [100]],
  ['$[?@.a||@==100&&@==0].a', [1]],
  ["$[?match( 'a' ,\n'a' ) && length(value(@..a)) == @.none && @ == 100]", [100]],
])('%j is a query', (text, found) => {
  expect(jsonPath(text).values(DOCUMENT)).toEqual(found);
});

test.each([
  ...[
    '',
    ' $',
    '$ ',
    '\ufeff$',
    '$. a',
    '$.. a',
    '$[\f0]',
    '$["\n"]',
    '$["\ud800"]',
    '$.\udc00',
    '$[?length (@)==1]',
  ],
  ...words(String.raw`
    a  @  $$  $.  $..  $...a  $.[0]  $.1  $.a-b  $[]  $[0,]  $[,0]  $[0 1]  $[a]  $[0  $[*]]
    $[01]  $[-0]  $[+1]  $[1.0]  $[1e2]  $[- 1]  $[9007199254740992]  $[:-9007199254740992]  $[::-0]  $[:::]
    $['a"]  $['\"']  $["\'"]  $['\a']  $['\U0061']  $['\u061']  $['\ud800']  $['\udc00\ud800']  $['\ud800\u0061']
    $[?]  $[?@==01]  $[?@==1.]  $[?@==.1]  $[?@==1e]  $[?@==+1]  $[?@==--1]  $[?@==1.e1]  $[?@==0x1]  $[?@==True]
    $[?@=1]  $[?@===1]  $[?@= =1]  $[?@==1==1]  $[?@&@]  $[?!!@]  $[?!@==1]  $[?(@)==1]  $[?(@]  $[?@==[]]
    $[?true]  $[?1]  $[?'a']  $[?@&&null]  $[?@.*==1]  $[?@..a==1]  $[?@[0,1]==1]  $[?1==$[:1]]  $[?@[ 0 ]==1]
    $[?length(@)]  $[?count(@)]  $[?value(@)]  $[?length(@.*)==1]  $[?length()==1]  $[?length(@,@)==1]
    $[?count(1)==1]  $[?count(value(@))==1]  $[?length(@==1)==1]  $[?length(match(@,'a'))==1]
    $[?match(@)]  $[?match(@,'a')==true]  $[?search(@.*,'a')]  $[?size(@)==1]  $[?LENGTH(@)==1]`),
])('%j is refused, with the column', (text) => {
  const error = thrownBy(() => jsonPath(text));
  expect(error).toBeInstanceOf(DecodeError);
  expect(error.message).toMatch(/^jsonpath: .* column \d+$/s);
});

test('a message says what was expected, and where', () => {
  expect(() => jsonPath('$.list[?@.a = 1]')).toThrow(
    'expected ==, or match() or search() for a pattern at line 1, column 13',
  );
  expect(() => jsonPath('$.list[01]')).toThrow(
    'no leading zero, and not -0, found "01]" at line 1, column 8',
  );
});

test.each([
  ['length', 65_531, (n) => `$['${'a'.repeat(n)}']`],
  ['segments', 128, (n) => `$${'.*'.repeat(n)}`],
  ['parentheses', 127, (n) => `$[?${'('.repeat(n)}@${')'.repeat(n)}]`],
  ['filters', 128, (n) => `$${'[?@'.repeat(n)}${']'.repeat(n)}`],
  ['calls', 127, (n) => `$[?${'length('.repeat(n)}@${')'.repeat(n)}==1]`],
  ['patterns', 100, (n) => `$[?${Array(n).fill("match(@,'a')").join('||')}]`],
  ["a pattern's length", 2498, (n) => `$[?match(@,'[${'a'.repeat(n)}]')]`],
  ["a pattern's size", 50, (n) => `$[?match(@,'(a{50}){${n}}')]`],
  ["a pattern's groups", 64, (n) => `$[?match(@,'${'('.repeat(n)}a${')'.repeat(n)}')]`],
])('the limit on %s is exact', (_name, most, query) => {
  expect(jsonPath(query(most)).values(json.cursor('[]'))).toEqual([]);
  expect(thrownBy(() => jsonPath(query(most + 1))).code).toBe('limit');
});
