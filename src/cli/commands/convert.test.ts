import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { bipf, loads, spl, tmframe } from '../..';
import { workplace } from '../../testing/command';
import { expectSame, utf8 } from '../../testing/helpers';

const { cwd, ok, fails, run, start, write, read } = workplace();
const JSON_TEXT = '{"id":505874924095815681,"tags":["é",1.5,true],"$bytes":{}}\n';
const temporaries = () => readdirSync(cwd).filter((name) => name.endsWith('.tmp'));

test.each(['argdata', 'tnet', 'loads', 'structom', 'structom-text', 'bipf --dialect tinyssb'])(
  'JSON goes to %s and back',
  (format) => {
    const { bytes } = run(`convert - - --from json --to ${format}`, { input: JSON_TEXT });
    expect(ok(`convert - - --to json --from ${format}`, { input: bytes })).toBe(JSON_TEXT);
  },
);

test.each(['bipf', 'mitm', 'spl', 'spl-text', 'argdata-stream'])('JSON Lines go to %s and back', (format) => {
  const lines = '[1,"a"]\n[]\n2\n';
  const { bytes } = run(`convert - - --from ndjson --to ${format}`, { input: lines });
  write('records', bytes);
  expect([ok(`convert records - --to jsonl --from ${format}`), ok(`get records --format ${format}`)]).toEqual(
    [lines, lines],
  );
});

test('a text form is told from the binary one under the same extension', () => {
  write('text.spl', '\ufeff("a" 1)\r\n');
  write('text.structom', Buffer.from('\ufeff{a: dur "1h"}', 'utf16le'));
  expect([ok('get text.spl'), ok('get text.structom a')]).toEqual(['["a",1]\n', '"1h"\n']);
});

test('records become a list where one value must hold them, and a list becomes lines', () => {
  const sequence = bipf.builder({ sequence: true }).int(1).int(2).finish();
  expect(loads.decode(run('convert - - --from bipf --to loads', { input: sequence }).bytes)).toEqual([1, 2]);
  expect(JSON.parse(ok('convert - - --from jsonl --to json', { input: '1' }))).toEqual([1]);
  expect(JSON.parse(ok('convert - - --from bipf --to json', { input: '' }))).toEqual([]);
  expect(ok('convert - - --from json --to jsonl', { input: '[1,[2]]' })).toBe('1\n[2]\n');
  expectSame(run('convert - - --from json --to bipf --each', { input: '[1,2]' }).bytes, sequence);
});

test('--typed is lossless', () => {
  const input = loads.encode({ $a: [new Date(5), Uint8Array.of(1), -Infinity] });
  const typed = ok('convert - - --from loads --to json --typed', { input });
  expectSame(run('convert - - --from json --to loads --typed', { input: typed }).bytes, input);
});

test('a value that the target cannot hold names its path, and --lossy counts the nearest values', () => {
  write('lines.jsonl', '[1]\n[1, {"a": [null, true, 0.5, "\\u0000"]}]\n');
  expect(fails(1, 'convert lines.jsonl lines.spl')).toContain('line 2: spl: the format has no map at [1][1]');
  expect(run('convert lines.jsonl lines.spl --lossy').err).toBe('insitu: 5 values changed\n');
  const c = spl.sequence(read('lines.spl'));
  expect(c.next() && c.next() && c.value()).toEqual([1, ['a', [[], 1, '0.5', '\ufffd']]]);
  expect(fails(1, 'convert - - --from json --to bipf', { input: JSON_TEXT })).toMatch(
    /at id\n.*--lossy.*\n.*tinyssb/,
  );
  expect(
    loads.decode(run('convert - - --from json --to loads --lossy', { input: '[[""],1]' }).bytes),
  ).toEqual([[], 1]);
});

describe('an existing file', () => {
  beforeEach(() => write('old.bipf', 'old'));

  test('is replaced only with --force, and is left whole on failure', () => {
    expect(fails(2, 'convert - old.bipf --from json', { input: '1' })).toContain('--force');
    fails(1, 'convert - old.bipf --from jsonl --force', { input: `${'"text"\n'.repeat(100_000)}?` });
    expect([String(read('old.bipf')), temporaries()]).toEqual(['old', []]);
    ok('convert - old.bipf --from json --force', { input: '1' });
    expect(bipf.decode(read('old.bipf'))).toBe(1);
  });

  test('is left whole on Ctrl-C', async () => {
    const child = start('convert - old.bipf --from jsonl --force');
    child.stdin.write('"text"\n');
    while (temporaries().length === 0) await setTimeout(10);
    child.kill('SIGINT');
    expect([(await once(child, 'close'))[1], String(read('old.bipf')), temporaries()]).toEqual([
      'SIGINT',
      'old',
      [],
    ]);
  });
});

describe('CSV and frames', () => {
  const DAY = 86_400_000_000_000n;
  const expected = tmframe
    .builder()
    .float(12n * DAY, 1.5)
    .na(13n * DAY)
    .float(14n * DAY, -1234)
    .finish();
  const framesOf = (input, flags = '', env?) =>
    run(`convert - - --from csv --to tmframe ${flags}`, { input, env });

  test.each([
    ['clean', 'time,value\n1970-01-13,1.5\n1970-01-14,\n1970-01-15,-1234\n'],
    [
      'with a mark, CRLF, quotes and blank lines',
      '\ufeff"Time","VALUE"\r\n\r\n"1970-01-13T01:00+01:00","1.5"\r\n,\r\n1970-01-14,NA\r\n1970-01-15,"-1,234"',
    ],
    ['with semicolons and decimal commas', 'Datum;Höhe\n13.01.1970;1,5\n14.01.1970;\n15.01.1970;-1.234\n'],
    [
      'with tabs in UTF-16',
      Buffer.from('\ufeffrain\tDate\n1.5\t1/13/1970\n\t1/14/1970\n-1234\t1/15/1970 12:00 AM\n', 'utf16le'),
    ],
    ['under a title', 'Rain, by day\ndate,mm\nJan 13 1970,1.5\nJan 14 1970\nJan 15 1970,-1234\n'],
    ['with a line that names the delimiter', 'sep=|\nt|v\n1970-01-13|1.5\n1970-01-14|\n1970-01-15|-1234\n'],
    ['with no header', '1970-01-13,1.5\n1970-01-14,\n1970-01-15,-1234\n'],
  ])('CSV %s gives the same frames, in any zone and locale', (_, input) => {
    expectSame(framesOf(input, '', { TZ: 'Pacific/Auckland', LC_ALL: 'de_DE.UTF-8' }).bytes, expected);
  });

  test.each([
    ['t,v\n03/04/2024,1\n', '--date-order', 'dmy'],
    ['t,v\n1700000000,1\n', '--time-unit', 's'],
    ['t,v\n2024-01-01,"1,234"\n', '--decimal', 'point'],
    ['t,v,w\n2024-01-01,1,2\n', '--value', 'W'],
  ])('%p names the line and the flag that settles it', (input, flag, argument) => {
    expect(framesOf(input)).toMatchObject({
      status: 1,
      err: expect.stringMatching(new RegExp(`${flag}.*line 2`)),
    });
    expect(framesOf(input, `${flag} ${argument}`).bytes).toHaveLength(16);
  });

  test.each(['csv', 'jsonl', 'json'])('every kind of frame goes to %s and back', (format) => {
    const b = tmframe
      .builder()
      .zero(0n)
      .int(8n, 2n ** 63n - 1n)
      .int(8n, 1)
      .float(16n, 1)
      .float(16n, -Infinity)
      .float(16n, NaN)
      .float(16n, 2 ** 70)
      .pair(24n, 0.5, -1);
    const input = b
      .null(32n)
      .na(40n)
      .nan(48n)
      .event(56n, 13, '=1+1, "a"\nb')
      .event(56n, -5, Uint8Array.of(0, 255))
      .event(64n, 0)
      .finish();
    const text = ok(`convert - - --from tmframe --to ${format}`, { input });
    expectSame(run(`convert - - --from ${format} --to tmframe`, { input: text }).bytes, input);
  });

  test('no field is dropped in silence, also after the first record', () => {
    const convert = (...records) =>
      run('convert - - --from jsonl --to tmframe', {
        input: records.map((more) => JSON.stringify({ t: '1970-01-01', ...more })).join('\n'),
      });
    expectSame(convert({}, { rain: 1 }).bytes, tmframe.builder().na(0n).float(0n, 1).finish());
    expect(convert({ rain: 1 }, { snow: 2 }).err).toMatch(/line 2.*--value/);
  });

  test('a code page is named with --encoding, and spaces after every delimiter are no data', () => {
    const input = Buffer.from('city, price\n"Bonn", K\xf6ln \x80\n', 'latin1');
    expect(fails(1, 'get - --format csv', { input })).toContain('--encoding');
    expect(ok('get - --format csv --encoding cp1252', { input })).toBe('{"city":"Bonn","price":"Köln €"}\n');
    write('latin.spl', Buffer.from('"K\xf6ln"', 'latin1'));
    expect(fails(1, 'get latin.spl')).toContain('not UTF-8');
  });

  test('a file of plain frames has two columns', () => {
    write('plain.tmframe', expected.subarray(0, 24));
    expect(ok('convert plain.tmframe - --to csv')).toBe(
      'time,value\n1970-01-13T00:00:00Z,1.5\n1970-01-14T00:00:00Z,\n',
    );
  });

  test('rows are records, and text in them cannot become a formula', () => {
    const lines = '{"=name":"@x","zip":"01234","n":-1.5,"none":null}\n';
    const csv = ok('convert - - --from jsonl --to csv', { input: lines });
    expect(csv).toBe("'=name,zip,n,none\n'@x,01234,-1.5,\n");
    expect(ok('get - --format csv', { input: csv })).toBe(lines);
    expect(fails(1, 'convert - - --from json --to csv', { input: '[{"a":1},{"b":2}]' })).toContain(
      'no such field at [1].b',
    );
    expect(
      fails(1, 'get - --format csv', { input: Buffer.concat([utf8('a,b\nx,'), Buffer.of(0xe9)]) }),
    ).toContain('not UTF-8');
  });
});
