import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { argdata, bipf, spl, structom, tmframe, tnetstring } from '..';
import { workplace } from '../testing/command';
import { joined } from '../testing/helpers';

const { ok, fails, run, start, write } = workplace();
const DOCUMENT = { title: 'é\x1b[31m', rows: [{ id: 1 }, { id: 2 }, {}] };

beforeAll(() => write('doc.BIPF', bipf.encode(DOCUMENT)));

test.each(['describe', 'edit', 'query', 'get', 'convert', 'validate', 'inspect', 'frames', 'bench'])(
  '%s --help has an example',
  (name) => {
    expect(ok(`${name} --help`)).toMatch(new RegExp(`Examples:\n  insitu ${name} \\S`));
  },
);

test.each([
  ['', 'expected a command'],
  ['fetch x', 'no command "fetch"'],
  ['get', 'expected insitu get FILE... [PATH]'],
  ['get doc.BIPF --lossy', 'no flag --lossy'],
  ['get doc.BIPF --format', '--format takes an argument'],
  ['get doc.BIPF --format xml', 'takes one of'],
  ['get doc.BIPF a[', 'column 2'],
  ['get missing.bipf', 'no such file'],
  ['get -', 'give --format'],
  ['get doc.BIPF --dialect mitmproxy', 'dialect of tnetstring'],
])('%p is a wrong call', (line, message) => {
  expect(fails(2, line)).toContain(message);
});

describe('get', () => {
  test('prints a line for each match, from a file or a pipe, with no control characters', () => {
    expect(ok('get doc.BIPF rows[*].id')).toBe('1\n2\n');
    expect(ok('get - /rows/1 --format bipf', { input: bipf.encode(DOCUMENT) })).toBe('{"id":2}\n');
    expect(ok('get doc.BIPF title')).toBe('"é\\u001b[31m"\n');
    expect(fails(1, 'get doc.BIPF rows[3]')).toContain('nothing at rows[3]');
  });

  test('prints the good records before a cut', () => {
    write('cut.tnet', '8:1:a,1:x,}8:1:a,1:y,}8:1:a');
    for (const result of [
      run('get cut.tnet a'),
      run('get - a --format tnet', { input: '8:1:a,1:x,}8:1:a,1:y,}8:1:a' }),
    ]) {
      expect(result).toMatchObject({
        status: 1,
        out: '"x"\n"y"\n',
        err: expect.stringContaining('offset 22'),
      });
    }
  });

  test('is readable by default, and exact with --typed', () => {
    write('rich.argdata', argdata.encode([new Date(0), Uint8Array.of(1), NaN]));
    expect(run('get rich.argdata')).toMatchObject({
      out: '["1970-01-01T00:00:00Z","AQ==",null]\n',
      err: expect.stringContaining('--typed'),
    });
    expect(ok('get rich.argdata --typed')).toBe(
      '[{"$timestamp":"1970-01-01T00:00:00Z"},{"$bytes":"AQ=="},{"$float":"NaN"}]\n',
    );
  });

  test('takes a closed pipe for no error', async () => {
    write('many.bipf', bipf.encode(Array(200_000).fill('some text')));
    const child = start('get many.bipf [*]');
    let err = '';
    child.stderr.on('data', (data) => (err += data));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([(await once(child, 'close'))[0], err]).toEqual([0, '']);
  });
});

describe('validate', () => {
  test('says ok, or the cause, the offset and the bytes around it', () => {
    expect(ok('validate doc.BIPF --strict')).toBe('ok: 1 value of bipf\n');
    write('bad.bipf', joined(bipf.encode([1]), [0x14, 0x08, 0xff]));
    expect(fails(1, 'validate bad.bipf')).toMatch(
      /not UTF-8 at offset 8\n +0 {2}2c 22 01 00 00 00 14 08 ff .*\n {38}\^\^\n/,
    );
    write('padded.bipf', Uint8Array.of(0x80, 0));
    expect([ok('validate padded.bipf'), fails(1, 'validate padded.bipf --strict')]).toEqual([
      expect.stringContaining('ok'),
      expect.stringContaining('more bytes than it needs'),
    ]);
  });

  test.each([
    ['JSON', '{"a": [1, 2]}', 'is JSON, not bipf'],
    ['JSON Lines', '{"a":1}\n{"a":2}\n', 'is JSON Lines'],
    ['gzip within gzip', gzipSync(gzipSync('text')), 'is gzip'],
    ['CSV', 'time,value\n2024-01-01,1\n', 'looks like text'],
    ['a tnetstring', tnetstring.encode(DOCUMENT), 'sound as tnetstring'],
    ['structom', structom.encode(DOCUMENT), 'sound as structom'],
    ['damage', bipf.encode(DOCUMENT).subarray(0, -3), 'the input ends'],
  ])('tells %s in a .bipf file', (_, data, message) => {
    write('other.bipf', data);
    expect(fails(1, 'validate other.bipf')).toContain(message);
  });

  test.each([
    ['json', '['.repeat(1e6), '--max-depth'],
    ['spl-text', '('.repeat(1e6), '--max-depth'],
    ['structom-text', '['.repeat(1e6), '--max-depth'],
    ['loads', Buffer.alloc(1e6, 0xfa), '--max-depth'],
    ['spl', joined([0xfa, 0xfb], Buffer.alloc(1e6, 0xfa)), '--max-depth'],
    ['structom', joined([0], Buffer.alloc(1e6, 0x22)), '--max-depth'],
    ['structom', joined([0, 0x22, 1], Buffer.alloc(8, 0x80), [0x10]), 'the input ends'],
    ['bipf', joined(Buffer.alloc(8, 0x80), [0x7f]), '--max-record-bytes'],
    ['json', '9'.repeat(1e7), '--max-digits'],
    ['tnetstring', `10000000:${'9'.repeat(1e7)}#`, '--max-digits'],
    ['argdata', Buffer.alloc(5e6, 5), '--max-digits'],
  ])('refuses %s past a limit under a heap of 32 MB (%#)', (format, input, message) => {
    write('limit', input);
    expect(fails(1, `validate limit --format ${format}`, { flags: ['--max-old-space-size=32'] })).toContain(
      message,
    );
  });
});

test('inspect shows offset, header, kind, size and value, within its limits', () => {
  const cells = (line) =>
    ok(line)
      .trimEnd()
      .split('\n')
      .slice(1)
      .map((row) => row.trim().split(/ {2,}/));
  expect(cells('inspect doc.BIPF rows --depth 1 --limit 2')).toEqual([
    ['21', '9c 01', 'list', '21'],
    ['23', '45', 'map', '9', '[0]: {...}'],
    ['32', '45', 'map', '9', '[1]: {...}'],
    ['... 1 more'],
  ]);
  expect(ok('inspect doc.BIPF')).toContain('"title": "é\\u001b[31m"');
  write('keys.spl', spl.encode(['k'], { keys: ['k'] }));
  expect(cells('inspect keys.spl')[1]).toEqual(['7', '80', 'string', '1', '[0]: "k"']);
  write('one.tmframe', tmframe.builder().float(0n, 1.5).finish());
  expect(cells('inspect one.tmframe')[0].slice(2)).toEqual(['float', '16', '1970-01-01T00:00:00Z 1.5']);
});

test('bench compares a path of the data in place and by JSON.parse', () => {
  write('doc.json', JSON.stringify(DOCUMENT));
  expect(ok('bench doc.json rows[*].id')).toMatch(
    /^2 values, the same both ways\nJSON.parse .*\njson in place .* 54 B\nbipf in place .* 42 B\nconverting /,
  );
  expect(fails(1, 'bench doc.json nowhere')).toContain('nothing at');
});
