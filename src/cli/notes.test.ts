// An answer that may mislead comes with a line on standard error, and a slip in the call with a suggestion.
import { Atom, Extension, Tagged, cbor, msgpack } from '..';
import { workplace } from '../testing/command';
import { expectSame, joined } from '../testing/helpers';

const { ok, fails, run, write } = workplace();

beforeAll(() => {
  write(
    'a.jsonl',
    '{"id":1,"City":"Oslo","http.status":200,"user":{"name":"@ann"},"tags":["x"]}\n{"id":2,"late":1}\n',
  );
  write('list.json', '[{"a":1},{"a":2}]');
  write('prices.csv', 'id,price\n1,$12.5\n2,$3\n');
  write('times.cbor', cbor.encode([{ at: new Date('2024-05-06') }]));
  write('tags.cbor', cbor.encode({ a: new Tagged(99, 1), b: new Tagged(64, Uint8Array.of(1)) }));
});

test.each([
  ['get a.jsonl --fields id,city', 'did you mean City?'],
  ['query a.jsonl $[*] --fields user.nmae', 'did you mean user.name?'],
  ['get a.jsonl --fields http.status', 'is written ["http.status"]'],
  ['get a.jsonl --fields zzz', 'the keys there are "id", "City"'],
  ['get a.jsonl --fields tags.x', 'tags[0]'],
  ['get list.json --fields a', '[*]'],
  ['query - $[?@.s==500]', '--records'],
  ['query times.cbor $[?@.at>"2024-01-01T00:00"]', '"2024-01-01T00:00:00Z"'],
  ['query a.jsonl $[?@.id&&@.tags.length>0]', 'length(@.tags)'],
  ['query prices.csv $[?@.price>10]', '--number "price"'],
])('%s', (line, words) => {
  for (const count of ['', '--count']) {
    const { status, err } = run(`${line} ${count}`, { input: '{"s":500}\n' });
    expect(err.split('\n').filter((note) => note.includes(words))).toHaveLength(1);
    if (count) expect(status).toBe(0);
  }
});

test.each([
  'get a.jsonl --fields id,late,user.name',
  'query a.jsonl $[?@.id>5] --count',
  'query a.jsonl $[?@.City>"2024-01-01T00:00:00"] --count',
  'query prices.csv $[?@.price>10] --number price --count --to csv',
  'get tags.cbor --typed',
  'get tags.cbor b',
])('%s needs no such note', (line) => {
  expect(run(line).err.replace(/.*dropped the unit.*\n/, '')).toBe('');
});

test.each([
  'get tags.cbor',
  'get tags.cbor --to csv',
  'convert tags.cbor - --to json',
  'convert tags.cbor - --to bipf --lossy',
])('%s tells of the tag that it drops', (line) => expect(run(line).err).toContain('dropped the tag 99 '));

test('a year and a month are not those of the calendar', () => {
  const { bytes: input } = run('convert - - --from csv --to tmframe', { input: 't,v\n2012-01-01,1\n' });
  expect(
    ['1y', '2mn', '1m'].map((width) => run(`frames - --every ${width}`, { input }).err.includes('365')),
  ).toEqual([true, true, false]);
});

describe('a table that is written', () => {
  const table = (flags, input = '{"a":"=1","b":"x;y","c":1.5}\n') =>
    run(`convert - - --from jsonl --to csv ${flags}`, { input });

  test('says when it guards against formulas, and need not', () => {
    expect(table('')).toMatchObject({
      out: `a,b,c\n'=1,"x;y",1.5\n`,
      err: expect.stringMatching(/1 cell .*--no-formula-guard/),
    });
    expect(table('--no-formula-guard')).toMatchObject({ out: 'a,b,c\n=1,"x;y",1.5\n', err: '' });
  });

  test.each([';', '|', 'tab', '.', 'y'])('takes the delimiter %s, and reads back', (delimiter) => {
    const input = table(`--delimiter ${delimiter}`).out;
    expect(input.split('\n')[0]).toBe(['a', 'b', 'c'].join(delimiter.replace('tab', '\t')));
    expect(ok(`get - --format csv --delimiter ${delimiter} --number c`, { input })).toBe(
      '{"a":"=1","b":"x;y","c":1.5}\n',
    );
  });

  test('leaves --delimiter and --no-header to an input that is a table', () => {
    expect(table('--no-header').out).toBe(`'=1,"x;y",1.5\n`);
    expect(ok('convert - - --from csv --to csv --no-header --delimiter ;', { input: 'a;b\n' })).toBe(
      '1,2\na,b\n'.replace('1,2', '"1","2"'),
    );
  });

  test('has the columns of all the records of a file', () => {
    write('sparse.jsonl', '{}\n{"a":1}\n{"b":2,"a":3}\n');
    write('sparse.json', '{"rows":[{"a":1},{"b":2}]}');
    expect(ok('convert sparse.jsonl - --to csv')).toBe('a,b\n"",\n1,\n3,2\n');
    expect(ok('convert sparse.json - --to csv --path rows')).toBe('a,b\n1,\n,2\n');
    write('ids.jsonl', Array.from({ length: 17_000 }, (_, i) => `{"k${i}":1}\n`).join(''));
    expect(fails(1, 'convert ids.jsonl - --to csv')).toContain('different keys');
  });
});

test.each([
  ['get a.jsonl --delimiter ;', '--delimiter'],
  ['get a.jsonl --to csv --fields id --decimal comma', '--decimal'],
  ['validate a.jsonl --skip 1', '--skip'],
  ['convert a.jsonl - --to json --time id', '--time'],
  ['query a.jsonl $[*] --raw --count', '--raw'],
])('%s says that the flag does nothing', (line, flag) => {
  expect(run(line)).toMatchObject({ status: 0, err: expect.stringContaining(`${flag} has no effect`) });
});

test.each([
  ['descibe a.jsonl', 'did you mean describe?'],
  ['get a.jsonl --feilds id', 'did you mean --fields?'],
  ['get a.jsonl -count', 'no flag -count: did you mean --count?'],
  ['get a.jsonl --from jsonl', 'did you mean --format?'],
])('%s gets a suggestion', (line, words) => {
  expect(fails(2, line)).toContain(words);
});

test('a list on its way to BSON names --each', () => {
  const message = fails(1, 'convert list.json out.bson');
  expect([message.includes('--each'), message.includes('--lossy')]).toEqual([true, false]);
});

test('the help has the flags for CSV under a heading of their own', () => {
  expect(ok('get --help')).toMatch(
    /\nFlags:\n(?:(?!--delimiter)[^])*\n\nFlags for CSV and TSV:\n {2}--\S+.*\n/,
  );
});

describe('undefined', () => {
  const INPUTS = [
    ['cbor', cbor.encode({ a: new Atom(23), b: 1 })],
    ['msgpack', msgpack.encode({ a: new Extension(0, Uint8Array.of(0)), b: 1 })],
  ];

  test.each(INPUTS)(
    'of %s is null in a table and with --lossy, and stays in its own format',
    (format, input) => {
      const convert = (flags) => run(`convert - - --from ${format} ${flags}`, { input });
      expect(convert('--to csv').out).toBe('a,b\n,1\n');
      for (const to of ['bipf', 'bson']) {
        expect(ok(`get - --format ${to} --typed`, { input: convert(`--to ${to} --lossy`).bytes })).toBe(
          '{"a":null,"b":1}\n',
        );
      }
      expectSame(convert(`--to ${format} --lossy`).bytes, input);
    },
  );
});

test('--lossy gives bytes for a str of MessagePack that is not UTF-8', () => {
  const input = joined([0x92, 0xa2, 0xff, 0x00, 0xa1, 0x61]);
  expect(fails(1, 'get - --format msgpack', { input })).toContain('--lossy');
  for (const format of ['msgpack', 'cbor']) {
    const { bytes, err } = run(`convert - - --from msgpack --to ${format} --lossy`, { input });
    expect([ok(`get - --format ${format} --typed`, { input: bytes }), err]).toEqual([
      '[{"$bytes":"/wA="},"a"]\n',
      'insitu: 1 value changed\n',
    ]);
  }
});

test('a filter on several files that each hold a list is told how to reach the elements', () => {
  write('list.json', '[{"s":500}]');
  expect(run('query list.json list.json $[?@.s==500] --count')).toMatchObject({
    out: '0\n',
    err: expect.stringContaining('$[*][?'),
  });
  expect(ok('query list.json list.json $[*][?@.s==500] --count')).toBe('2\n');
});
