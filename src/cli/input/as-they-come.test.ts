// Files as people have them: misnamed, joined, dirty, cut off, and many at a time.
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { bipf, cbor } from '../..';
import { workplace } from '../../testing/command';
import { joined } from '../../testing/helpers';

const { ok, fails, run, start, write } = workplace();

describe.each([
  ['lines', '{"id":1}\n{"id":2}\n'],
  ['indented values', '{\n  "id": 1\n}\n{\n  "id": 2\n}\n'],
  ['values on one line', '{"id":1}{"id":2}'],
  ['a line and an indented value', '{"id":1}\r\n{"id":\r\n2}'],
  ['RFC 7464', '\x1e{"id":1}\n\x1e{\n"id":2}\n'],
  ['UTF-16', Buffer.from('\ufeff{"id":1} {"id":2}', 'utf16le')],
  ['a long first value', `{"pad":"${'x'.repeat(1_500_000)}","id":1}\n{"id":2}`],
])('%s are records', (_, input) => {
  test.each(['a.json', 'a.jsonl', 'a.har', 'a.log.1.gz', '-', '- --format json'])('in %s', (file) => {
    if (!file.startsWith('-')) write(file, file.endsWith('.gz') ? gzipSync(input) : input);
    for (const line of [
      `get ${file} id`,
      `query ${file} $[*].id`,
      `query ${file} $[?@.id>=$[0].id].id`,
      `get ${file} id --typed`,
    ]) {
      expect(ok(line, { input })).toBe('1\n2\n');
    }
  });

  test('but not to validate, in a .json file', () => {
    write('a.json', input);
    expect(fails(1, 'validate a.json')).toMatch(/--format json(l|-values)/);
  });
});

test('lists that follow each other are records, and one list is a document', () => {
  write('two.json', '[1,2]\n[3]');
  write('one.json', '[1,2]\n');
  expect([ok('convert two.json - --to jsonl'), ok('convert one.json - --to jsonl')]).toEqual([
    '[1,2]\n[3]\n',
    '1\n2\n',
  ]);
});

test('garbage after a document does not make it a record', () => {
  write('tail.json', '{\n"a":1\n}\n}');
  expect(fails(1, 'query tail.json $.a')).toContain('line 4');
});

test('values that share a line far into JSON Lines name the format that reads them', () => {
  write('late.json', `${'{"id":1}\n'.repeat(1000)}{"id":1}{"id":1}\n`);
  expect(fails(1, 'get late.json id')).toMatch(/line 1001[^]*--format json-values/);
  expect(ok('get late.json id --count --format json-values')).toBe('1002\n');
});

test('a document in a pipe that pauses keeps flowing', async () => {
  const child = start('get - items[*] --format json');
  const closed = once(child, 'close');
  child.stdin.write('{"items":[1,');
  child.stdin.write(`"${'x'.repeat(1 << 20)}",`);
  expect(String(await once(child.stdout, 'data'))).toMatch(/^1\n/);
  child.stdin.end('2]}');
  expect((await closed)[0]).toBe(0);
});

describe('--skip-bad', () => {
  const LOG = '\x1b[32mstarting\x1b[0m\n{"n":1}\n{"n":2,"m":"cut\n{"n":NaN}\n{"n":3}\n{"n":';

  test.each(['app.log', 'app.json', 'app.jsonl'])(
    'passes over the bad lines of %s, and says how many',
    (file) => {
      write(file, LOG);
      expect(fails(1, `get ${file} n`)).toMatch(/line 1[^]*--skip-bad/);
      for (const [line, out] of [
        [`get ${file} n`, '1\n3\n'],
        [`query ${file} $[-1].n`, '3\n'],
        [`query ${file} $[?@.n>$[0].n].n`, '3\n'],
        [`convert ${file} - --to csv`, 'n\n1\n3\n'],
        [`convert ${file} - --to jsonl --typed`, '{"n":1}\n{"n":3}\n'],
      ]) {
        const err = expect.stringMatching(
          /^insitu: app.\w+: skipped 4 bad lines, the last of which is cut off .*line 1, .*\n$/,
        );
        expect(run(`${line} --skip-bad`)).toMatchObject({ status: 0, out, err });
      }
    },
  );

  test('says nothing of a clean file', () => {
    expect(run('get - n --skip-bad', { input: '{"n":1}\n{"n":2}' }).err).toBe('');
  });

  test('passes over the cut-off values of RFC 7464', () => {
    expect(ok('get - n --skip-bad --format jsonl', { input: '\x1e{"n":1}\n\x1e{"n":"c\x1e{"n":3}\n' })).toBe(
      '1\n3\n',
    );
  });

  const records = (format) =>
    joined(format.encode({ n: 1 }), format.encode({ n: 2 }), format.encode({ n: 300 }).subarray(0, -1));

  test.each([
    ['cut.json', '[{"n":1},\n{"n":2},\n{"n', '[*].n'],
    ['cut.json', '{\n"n":1}\n{\n"n":2}\n{\n"n":', 'n'],
    ['cut.jsonl.gz', gzipSync('{"n":1}\n{"n":2}\n{"n":3').subarray(0, -5), 'n'],
    ['cut.csv.gz', gzipSync('n\n1\n2\n3').subarray(0, -5), 'n'],
    ['cut.bipf', records(bipf), 'n'],
    ['cut.cbor', records(cbor), 'n'],
  ])('keeps what comes before the cut in %s (%#)', (file, data, path) => {
    write(file, data);
    expect(fails(1, `get ${file} ${path}`)).toContain('--skip-bad');
    const err = expect.stringContaining('cut off');
    expect(run(`get ${file} ${path} --skip-bad`)).toMatchObject({ status: 0, out: '1\n2\n', err });
    expect(run(`query ${file} $[*] --count --skip-bad`)).toMatchObject({ status: 0, out: '2\n', err });
    expect(ok(`query ${file} $[-1].n --skip-bad`)).toBe('2\n');
    expect(ok(`convert ${file} - --to jsonl --skip-bad`)).toBe('{"n":1}\n{"n":2}\n');
  });

  test('leaves the cut out of a copy, and takes no number that may have lost digits', () => {
    expect(
      joined(run('convert - - --from cbor --to cbor --skip-bad', { input: records(cbor) }).bytes),
    ).toEqual(records(cbor).subarray(0, 8));
    expect(ok('get - [*] --format json --skip-bad', { input: '[1,2,34' })).toBe('1\n2\n');
  });
});

test.each([
  ['a.json', '{"a":1, /* "b":0, */ "b":2}', 'comment'],
  ['a.conf', '{ // settings\n"b":2}', 'comment'],
  ['a.out', '{"a":1,\n"b":NaN}', 'NaN'],
  ['a.jsonl', '{"b":-Infinity}\n', 'Infinity'],
  ['a.bson', Buffer.from('6de2998105000000', 'hex'), 'archive of mongodump'],
  ['a.archive.gz', gzipSync(Buffer.from('6de2998105000000', 'hex')), 'archive of mongodump'],
  ['a.jsonl.bz2', 'BZh91AY&SY\x01\x02', 'bzip2'],
])('what is wrong with %s is named', (file, data, words) => {
  write(file, data);
  expect(fails(1, `get ${file} b`)).toContain(words);
});

describe('several files', () => {
  const FILES = 'm1.jsonl m2.csv.gz m3.json m4.cbor';
  beforeAll(() => {
    write('m1.jsonl', '{"n":1}\n{"n":2}\n');
    write('m2.csv.gz', gzipSync('n,x\n3,a\n'));
    write('m3.json', '{"n":4}');
    write('m4.cbor', cbor.encode({ n: 5 }));
    write('bad.jsonl', '{"n":1}\n{"n":tru}\n');
  });

  test.each([
    [`get ${FILES} n`, '1\n2\n3\n4\n5\n'],
    [`get ${FILES} x`, '"a"\n'],
    [`get ${FILES} . --fields n --to csv`, 'n\n1\n2\n3\n4\n5\n'],
    [`get ${FILES} missing.json n --limit 3`, '1\n2\n3\n'],
    [`query ${FILES} $[3] --paths`, '$[3]\n'],
    [`query ${FILES} $[-4,0].n`, '2\n1\n'],
    [`query ${FILES} $[?@.n>$[2].n].n`, '4\n5\n'],
    [`query ${FILES} $[*] --count`, '5\n'],
  ])('are one run of records: %s', (line, out) => {
    expect(ok(line)).toBe(out);
  });

  test('may include a log that is empty, or has no JSON yet', () => {
    write('empty.log', '');
    write('text.log', 'starting\n');
    expect([ok('get empty.log m3.json n'), ok('get text.log m3.json n --skip-bad')]).toEqual(['4\n', '4\n']);
  });

  test('are each named in their errors, also for a record that was held back', () => {
    expect(fails(1, 'get m1.jsonl bad.jsonl m3.json n')).toMatch(/^insitu: bad.jsonl: .*line 2/);
    expect(fails(1, 'query m1.jsonl bad.jsonl m3.json $[-2].n')).toMatch(/^insitu: bad.jsonl: .*line 2/);
    expect(fails(1, 'get m1.jsonl m3.json y')).toContain('nor has any other');
  });

  test('need a path or a query after them', () => {
    expect(fails(1, 'get m1.jsonl m3.json')).toContain('m3.json is a file');
    expect(run('get m1.jsonl m3.json --count')).toMatchObject({
      status: 0,
      out: '0\n',
      err: expect.stringContaining('m3.json is a file'),
    });
    expect(fails(2, 'query m1.jsonl m3.json')).toContain('m3.json is a file');
  });
});
