import { Timestamp, cbor, json } from '../../..';
import { workplace } from '../../../testing/command';
import { JsonStyle } from './json-style';
import { pathStyle } from './style';

const { ok, fails, write } = workplace();
const ROWS = [
  { id: 1, at: { 'x,y': [1, {}], z: 'a,"b"' } },
  { id: 2, at: null, more: true },
];

beforeAll(() => write('rows.json', JSON.stringify(ROWS)));

// The union makes query read each match before its turn.
describe.each(['get rows.json [*]', 'query rows.json $[9,*]'])('%s', (call) => {
  test('--fields keys each value by its path, with null for what is missing', () => {
    expect(ok(`${call} --fields id,at["x,y"][0] --fields /at/z`)).toBe(
      '{"id":1,"at[\\"x,y\\"][0]":1,"/at/z":"a,\\"b\\""}\n{"id":2,"at[\\"x,y\\"][0]":null,"/at/z":null}\n',
    );
  });

  test('--to prints a table', () => {
    expect(ok(`${call} --fields id,at.z --to csv`)).toBe('id,at.z\n1,"a,""b"""\n2,\n');
    expect(ok(`${call} --fields id,at["x,y"][1] --to tsv --limit 1`)).toMatch(/\n1\t\{\}\n$/);
    expect(fails(1, `${call} --to csv`)).toContain('--fields names the columns');
  });

  test('--pretty indents as JSON.stringify does', () => {
    expect(ok(`${call} --pretty`)).toBe(ROWS.map((row) => `${JSON.stringify(row, null, 2)}\n`).join(''));
    expect(ok(`${call} --pretty --fields at --limit 1`)).toBe(
      `${JSON.stringify({ at: ROWS[0].at }, null, 2)}\n`,
    );
  });

  test('--count prints only the number', () => {
    expect(ok(`${call} --count`)).toBe('2\n');
    expect(ok(`${call}.none --count`)).toBe('0\n');
  });
});

test('without --fields, the columns are those of the first match', () => {
  expect(ok('get - --format jsonl --to csv', { input: '{"a":1,"b":"x"}\n{"b":"y"}\n' })).toBe(
    'a,b\n1,x\n,y\n',
  );
});

test('a long match that waits for its turn comes out whole', () => {
  const long = 'é'.repeat(60_000);
  const input = `{"id":["${long}"]}\n{"id":"${long}"}\n1\n`;
  expect(ok('query - $[2,0,1] --format jsonl', { input })).toBe(`1\n{"id":["${long}"]}\n{"id":"${long}"}\n`);
});

test('--limit stops before damage further on', () => {
  expect(ok('get - a --format jsonl --limit 1', { input: '{"a":1}\n{"a":}\n' })).toBe('1\n');
});

test('--raw takes the quotes off whatever JSON shows as a string', () => {
  const input = cbor.encode(['é"\t', new Timestamp(0n), Uint8Array.of(1), 1.5, null, ['a']]);
  expect(ok('get - [*] --format cbor --raw', { input })).toBe(
    'é"\t\n1970-01-01T00:00:00Z\nAQ==\n1.5\nnull\n["a"]\n',
  );
  expect(ok('query - $[9,*] --format json --raw', { input: '["\\u00e9\\n\\ud800"]' })).toBe('é\n\\ud800\n');
});

test('no control character reaches a terminal, raw or in a path', () => {
  let shown = '';
  const terminal = {
    isTerminal: true,
    write: (bytes) => (shown += Buffer.from(bytes)),
    line: (text) => (shown += text),
  };
  const style = new JsonStyle(terminal as never, { raw: true }, undefined);
  style.print(json.cursor('"\\u001b[2J\\n\u009b\u202e\x7f\\""') as never);
  style.flush();
  pathStyle(terminal as never).print(undefined, "$['\u009b']");
  expect(shown).toBe("\\u001b[2J\\u000a\\u009b\\u202e\\u007f\"\n$['\\u009b']");
});

test.each([
  ['--fields a,,b', 'empty'],
  ['--fields a,a', 'twice'],
  ['--fields a[*]', 'one value'],
  ['--to bipf', 'insitu convert'],
  ['--paths --fields a', 'not both'],
])('%s is a wrong call', (flags, words) => {
  expect(fails(2, `query rows.json $ ${flags}`)).toContain(words);
});
