import { gunzipSync, gzipSync } from 'node:zlib';
import * as insitu from '../..';
import { workplace } from '../../testing/command';
import { expectSame, joined } from '../../testing/helpers';

const { ok, fails, run, write, read } = workplace();
const edited = (input, ...flags) => ok(['edit', '-', '-', ...flags], { input });

describe('in JSON, every other byte stays', () => {
  test.each([
    ['a document', '\ufeff {\n  "a": 1.50,\n  "b": "\\u00e9"\n}\n\n'],
    ['lines', '\ufeff{"a": 1.50,"b":1e2}\r\n\r\n  {"a": 1.50 }'],
    ['values on any lines', '{\n"a": 1.50\n} {"a": 1.50}{"a": 1.50}\n'],
    ['RFC 7464', '\x1e{"a": 1.50}\n\x1e{"a": 1.50}\n'],
    ['more lines than a chunk has', `{"a": 1.50, "b": "${'é'.repeat(40)}"}\n`.repeat(4000)],
  ])('of %s', (_, input) => {
    expect(edited(input, '--set', 'a=2.0')).toBe(input.replaceAll('1.50', '2.0'));
  });

  test('but UTF-16 becomes UTF-8', () => {
    expect(edited(Buffer.from('\ufeff{"a":"é"}\n{"a":1}', 'utf16le'), '--set', 'b=0')).toBe(
      '{"a":"é","b":0}\n{"a":1,"b":0}\n',
    );
  });
});

test.each([
  [['--remove', '$..pw'], { users: [{ n: 1 }, { n: 2 }] }],
  [['--remove', 'users[*].pw', '--set', 'users[*].n=0'], { users: [{ n: 0 }, { n: 0 }] }],
  [['--set', '$.users[?@.n==2]="a=b"'], { users: [{ n: 1, pw: 'x' }, 'a=b'] }],
  [
    ['--remove', 'users', '--set', 'users={\n"k": []}', '--set', 'meta.v=1'],
    { users: { k: [] }, meta: { v: 1 } },
  ],
  [['--set', 'users=1', '--remove', '/users'], {}],
  [['--set', '$=null'], null],
])('%j', (flags, expected) => {
  const line = '{"users":[{"n":1,"pw":"x"},{"n":2,"pw":"y"}]}\n';
  expect(edited(line + line, ...flags)).toBe(`${JSON.stringify(expected)}\n`.repeat(2));
});

test.each(['bipf', 'bson', 'cbor', 'msgpack', 'tnetstring'])('each record of %s is edited', (name) => {
  const { encode } = insitu[name];
  write('in', joined(encode({ a: 1, ip: 'x' }), encode({ a: 2 })));
  expectSame(
    run(`edit in - --from ${name} --remove ip --set b.c=[true]`).bytes,
    joined(encode({ a: 1, b: { c: [true] } }), encode({ a: 2, b: { c: [true] } })),
  );
});

test.each(['argdata', 'loads', 'structom', 'spl', 'spl-text', 'argdata-stream', 'mitm'])(
  '%s stays what it is',
  (format) => {
    const { bytes } = run(`convert - - --from json --to ${format}`, { input: '[["a","b"],"c"]' });
    const result = run(`edit - - --from ${format} --set [0][1]="long" --remove [1]`, { input: bytes });
    expect(ok(`get - --format ${format}`, { input: result.bytes })).toBe('[["a","long"]]\n');
  },
);

test("SPL's key strings and BSON's widths are not lost", () => {
  const keyed = insitu.spl.encode(['key', 'key'], { keys: ['key'] });
  expect(insitu.spl.decode(run('edit - - --from spl --set [0]=1', { input: keyed }).bytes)).toEqual([
    1,
    'key',
  ]);
  expect(
    edited(
      '{"n":{"$numberLong":"1"}}',
      '--from',
      'ejson',
      '--typed',
      '--set',
      't={"$timestamp":"1970-01-01"}',
    ),
  ).toBe('{"n":{"$numberLong":"1"},"t":{"$date":{"$numberLong":"0"}}}\n');
});

test('a table is edited row by row, and the output may have another format', () => {
  write('t.csv', 'id,mail\n1,a@b\n2,c@d\n');
  expect(ok('edit t.csv - --remove mail --set ok=true')).toBe('id,ok\n1,true\n2,true\n');
  ok('edit t.csv t.jsonl --remove mail');
  expect(String(read('t.jsonl'))).toBe('{"id":1}\n{"id":2}\n');
});

test.each([
  ['id;price;mail\n1;1,5;a\n2;2,25;b\n', '--remove mail', 'id;price\n1;1,5\n2;2,25\n'],
  ['price;mail\n1,125;a\n', '--remove mail --set n=1', 'price;n\n1,125;1\n'],
  ['id\tn\n1\t0.5\n', '--set id=2', 'id\tn\n2\t0.5\n'],
  ['id\n1\n', '--set n=2', 'id,n\n1,2\n'],
  ['1|2\n3|4\n', '--no-header --delimiter | --set /2=0', '1|0\n3|0\n'],
  ['id,mail\n', '--set id=0', 'id,mail\n'],
])('the table %j keeps its delimiter, decimal mark and header', (input, flags, expected) => {
  write('kept.csv', input);
  expect(run(`edit kept.csv kept.csv --force ${flags}`).status).toBe(0);
  expect(String(read('kept.csv'))).toBe(expected);
  expect(run(`edit - - --from csv ${flags}`, { input }).out).toBe(expected);
});

test('the values that are set in Extended JSON are Extended JSON', () => {
  const input = '{"a":1}\n{"a":2}\n';
  expect(ok('edit - - --from ejson --set a={"$numberLong":"5"} --set b=[1.0]', { input })).toBe(
    '{"a":{"$numberLong":"5"},"b":[{"$numberDouble":"1.0"}]}\n'.repeat(2),
  );
  expect(fails(2, 'edit - - --from ejson --set a={"$oid":"5"}', { input })).toContain('Extended JSON');
});

test('an edit inside a value that is replaced gets a note', () => {
  expect(run('edit - - --set a={} --set a.b=1', { input: '{"a":{}}' })).toMatchObject({
    out: '{"a":{}}',
    err: 'insitu: --set a.b has no effect: it is inside the target of --set a\n',
  });
});

test('files are written as by convert', () => {
  write('app.log.gz', gzipSync('{"a":1}\n{"a":2}\n'));
  expect(fails(2, 'edit app.log.gz app.log.gz --set a=0')).toContain('--force');
  expect(fails(1, 'edit app.log.gz app.log.gz --set a.b=0 --force')).toMatch(
    /app.log.gz, line 1: .*found int/,
  );
  ok('edit app.log.gz app.log.gz --set a=0 --force');
  expect(String(gunzipSync(read('app.log.gz')))).toBe('{"a":0}\n{"a":0}\n');
});

test('no secret is left in silence', () => {
  const input = '{"pw":1}\n{"pw":2,"pw":3}\n';
  expect(run('edit - - --remove pw', { input })).toMatchObject({
    status: 1,
    out: '{}',
    err: expect.stringMatching(/twice|duplicate/),
  });
  expect(run('edit - - --remove pw', { input }).err).toContain('line 2');
  expect(run('edit - - --remove pv --set $.x=1', { input: '{"pw":1}' }).err).toMatch(
    /--remove pv matched nothing\n.*\$.x matched nothing/,
  );
  expect(edited('{"pw":1}\n{"pw":"cut\n{"a":1}\n', '--remove', 'pw', '--skip-bad')).toBe('{}\n{"a":1}\n');
});

test.each([
  ['', 'needs --set'],
  ['--set a', 'TARGET=JSON'],
  ['--set name=Bo', 'a string needs quotes'],
  ['--remove $[', 'column 3'],
  ['--set =1', 'empty'],
])('%p is a wrong call', (flags, words) => {
  expect(fails(2, `edit - - ${flags}`, { input: '{}' })).toContain(words);
});
