import { Tagged, Timestamp, bson, cbor, msgpack } from '../..';
import { workplace } from '../../testing/command';
import { joined } from '../../testing/helpers';

const { ok, fails, run, write, read } = workplace();

/** Over a megabyte in every format, so that the command goes through it in pieces. */
const ROWS = Array.from({ length: 9000 }, (_, id) => ({ id, text: 'é"'.repeat(45) }));
const LARGE = { meta: { count: 9000 }, rows: ROWS, last: [true] };
const IDS = ROWS.map(({ id }) => `${id}\n`).join('');
const linesOf = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

describe('JSON Lines', () => {
  const good = linesOf(ROWS.slice(0, 3000));

  test.each(['{"id":1,"b":[}', '{"id":1,"b":"x}', '{"id":1x}', '{id:1}', 'text', '{"id":1} {"id":2}'])(
    'a line of %s stops get after the good ones',
    (bad) => {
      const { status, out, err } = run('get - id --format jsonl', { input: `${good}${bad}\n${good}` });
      expect([status, out.split('\n').length - 1]).toEqual([1, 3000]);
      expect(err).toMatch(/ at line 3001, column \d+\n/);
    },
  );

  test('damage that is passed over takes --strict or validate to be found', () => {
    write('skip.jsonl', '{"id":1}\n{"id":2,"b":[tru]}\n');
    expect(ok('get skip.jsonl id')).toBe('1\n2\n');
    for (const line of [
      'get skip.jsonl id --strict',
      'validate skip.jsonl',
      'convert skip.jsonl - --to bipf',
    ]) {
      expect(fails(1, line)).toContain('line 2, column 14');
    }
  });

  test('a value that the target cannot hold is named by its line', () => {
    write('wide.jsonl', `${good}\r\n{"id":1${'0'.repeat(30)}1}\n`);
    expect(fails(1, 'convert wide.jsonl wide.msgpack')).toContain('wide.jsonl, line 3002: msgpack:');
  });

  test.each(['convert - - --to bipf', 'convert - - --to csv'])(
    '%s refuses a float that is too large',
    (line) => {
      const input = '{"a":1}\n{"a":1e999}\n';
      expect(fails(1, line, { input })).toContain('too large for a float at line 2, column 6');
    },
  );
});

test('get keeps the digits of a number that no float holds', () => {
  expect(ok('get - a', { input: '{"a":1e999}\n' })).toBe('1e999\n');
});

describe.each([
  ['json', JSON.stringify(LARGE, null, 1)],
  ['bson', bson.encode(LARGE)],
  ['cbor', cbor.encode(LARGE)],
  ['mp', msgpack.encode(LARGE)],
])('a large value in .%s', (extension, data) => {
  const file = `large.${extension}`;
  beforeAll(() => write(file, data));

  test('is never held whole by get', () => {
    expect(ok(`get ${file} rows[*].id --max-record-bytes 1000`)).toBe(IDS);
    expect(ok(`get - last --format ${extension} --max-record-bytes 1000`, { input: data })).toBe('[true]\n');
  });

  test('says what it has where a path finds nothing', () => {
    expect(fails(1, `get ${file} ROWS`)).toContain('the top is a map with the keys "rows", "meta", "last"');
    expect(fails(1, `get ${file} rows[*].x`)).toContain(
      'the first rows[*] is a map with the keys "id", "text"',
    );
  });
});

describe('a large JSON document', () => {
  const text = JSON.stringify(LARGE);

  test('gives the elements of a list to convert one by one', () => {
    write('rows.json', Buffer.from(`\ufeff${JSON.stringify([...ROWS, [1]])}`, 'utf16le'));
    expect(ok('convert rows.json - --to jsonl --max-record-bytes 1000')).toBe(linesOf([...ROWS, [1]]));
    const call = 'convert - - --from json --to jsonl';
    expect(ok(`${call} --path rows --max-record-bytes 1000`, { input: text })).toBe(linesOf(ROWS));
    expect(ok(call, { input: text })).toBe(`${text}\n`);
  });

  test('is checked throughout by validate and --strict', () => {
    const bad = text.replace('"id":8000', '"id":8e');
    write('bad.json', bad);
    expect(ok('get bad.json meta.count')).toBe('9000\n');
    for (const line of ['validate bad.json', 'get bad.json meta.count --strict']) {
      expect(fails(1, line)).toContain(`line 1, column ${bad.indexOf('8e') + 3}\n`);
    }
    expect(ok('validate - --format json', { input: text })).toBe('ok: 1 value of json\n');
    expect(fails(1, 'get - meta --format json', { input: text.slice(0, -1) })).toContain('the input ends');
  });
});

describe('BSON, CBOR and MessagePack', () => {
  const ID = '60bfdf53764018491c583714';
  const typed = {
    bson: `{"_id":{"$extension":["objectId","YL/fU3ZAGEkcWDcU"]},"n":1,"u":{"$uuid":"00000000-0000-4000-8000-000000000000"},"r":{"$extension":["regex","YQAA"]}}\n`,
    cbor: '{"$map":[1,{"$tag":[258,[{"$atom":23},18446744073709551616]]}]}\n',
    msgpack: '{"$map":[null,[{"$extension":[-5,"AQ=="]},{"$timestamp":"1970-01-01T00:00:00.000000001Z"}]]}\n',
  };

  test.each(Object.entries(typed))('typed JSON holds all of %s, as records and as a list', (format, line) => {
    write('typed.json', `[${line},${line}]`);
    ok(`convert typed.json two.${format} --typed --each`);
    expect(ok(`get two.${format} --typed`)).toBe(line + line);
    expect(run(`convert - - --from jsonl --to ${format} --typed`, { input: line + line }).bytes).toEqual(
      read(`two.${format}`),
    );
  });

  test('an object id is hex, and inspect shows types and tags', () => {
    ok('convert - dump.bson --from jsonl --typed', { input: typed.bson });
    expect(ok('get dump.bson _id')).toBe(`"${ID}"\n`);
    expect(ok('inspect dump.bson')).toMatch(
      new RegExp(`"_id": \\(objectId\\) ${ID}\n.*"n": \\(int32\\) 1\n`),
    );
    write('tags.cbor', cbor.encode([new Tagged(24, new Tagged(99, 'x'))]));
    expect(ok('inspect tags.cbor')).toContain('[0]: (tag 24, tag 99) "x"');
  });

  test('--lossy drops a tag, and the parts of a millisecond that BSON lacks', () => {
    write('loss.cbor', cbor.encode({ a: new Tagged(258, [1]), t: new Timestamp(-1n) }));
    expect(fails(1, 'convert loss.cbor loss.bson')).toMatch(/tag 258 at a\n.*--lossy/);
    expect(run('convert loss.cbor loss.bson --lossy').err).toContain('2 values changed');
    expect(joined(read('loss.bson'))).toEqual(bson.encode({ a: [1], t: new Date(-1) }));
  });
});
