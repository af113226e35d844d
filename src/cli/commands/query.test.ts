import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import * as insitu from '../..';
import { workplace } from '../../testing/command';
import { joined } from '../../testing/helpers';

const { ok, fails, run, start, write } = workplace();
const linesOf = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

const LOG = [200, 500, 404, 503].map((status, i) => ({ status, url: `/${i}` }));
/** It is several chunks long, and so is read in pieces. */
const LARGE = {
  items: Array.from({ length: 5000 }, (_, id) => ({ id, tags: ['x'.repeat(100), { id: -id - 1 }] })),
  id: 'last',
};

beforeAll(() => {
  write('log.jsonl', linesOf(LOG));
  write('log.csv', `status,url\n${LOG.map(({ status, url }) => `${status},${url}\n`).join('')}`);
  for (const name of ['bipf', 'cbor', 'bson']) {
    write(`log.${name}`, joined(...LOG.map((r) => insitu[name].encode(r))));
  }
  for (const name of ['json', 'bipf', 'argdata', 'msgpack']) {
    write(`large.${name}`, insitu[name].encode(LARGE));
  }
  write('large.json.gz', gzipSync(JSON.stringify(LARGE)));
});

test.each(['jsonl', 'csv', 'bipf', 'cbor', 'bson'])(
  'in a file of %s records, $ is the list of them',
  (name) => {
    expect(ok(`query log.${name} $[?@.status>=500,-2,0].url`)).toBe(linesOf(['/1', '/3', '/2', '/0']));
    expect(ok(`query log.${name} $[?@.status>$[1].status] --paths`)).toBe('$[3]\n');
  },
);

test('$ alone prints the records as one list', () => {
  for (const name of ['jsonl', 'bson']) expect(ok(`query log.${name} $`)).toBe(linesOf([LOG]));
  expect(fails(2, 'query log.jsonl $ --to csv')).toContain('$[*] is each one');
});

test('records that are held all at once count as one', () => {
  expect(ok('query log.csv $[::-2].status')).toBe('503\n500\n');
  expect(fails(1, 'query log.jsonl $[::-1] --max-record-bytes 50')).toContain('--max-record-bytes');
});

test('in a binary file of one value, $ is that value, unless --records is given', () => {
  write('one.bson', insitu.bson.encode(LOG[1]));
  expect(ok('query one.bson $.url')).toBe('"/1"\n');
  expect(ok('query one.bson $[?@==$.status]')).toBe('500\n');
  expect(fails(1, 'query one.bson $[0].url')).toContain('--records');
  expect(ok('query one.bson $[0].url --records')).toBe('"/1"\n');
});

test.each(['json', 'json.gz', 'bipf', 'argdata', 'msgpack'])(
  'a large %s document answers as in memory',
  (name) => {
    const cursor = insitu.json.cursor(JSON.stringify(LARGE));
    const paths = insitu.jsonPath('$.items[-2,1:4000:7].tags[1]').paths(cursor);
    expect(ok(`query large.${name} $..id`)).toBe(linesOf(insitu.jsonPath('$..id').values(cursor)));
    expect(ok(`query large.${name} $.items[-2,1:4000:7].tags[1] --paths`)).toBe(`${paths.join('\n')}\n`);
  },
);

test('a document is never held whole by a query that moves forward', () => {
  for (const name of ['json', 'json.gz', 'bipf']) {
    expect(ok(`query large.${name} $.items[?@.id>4998].id --max-record-bytes 70000`)).toBe('4999\n');
  }
  expect(fails(1, 'query large.json $.items[?@.id==$.id] --max-record-bytes 70000')).toContain(
    '--max-record-bytes',
  );
});

test('a first value past 16 MiB is taken for the document, and another after it is an error', () => {
  const huge = insitu.msgpack.encode(Array(22).fill({ n: 1, pad: 'x'.repeat(1 << 20) }));
  const query = 'query - $[-1].n --format msgpack';
  expect(ok(`${query} --max-record-bytes 2000000`, { input: huge })).toBe('1\n');
  const input = joined(huge, insitu.msgpack.encode({ n: 2 }));
  expect(fails(1, query, { input })).toContain('give --records');
  expect(ok(`${query} --records`, { input })).toBe('2\n');
});

test('16 MiB is the line to the byte, however the input is cut into chunks', () => {
  const pairOf = (size) => {
    const first = insitu.msgpack.encode(['x'.repeat(size - 6)]);
    expect(first.length).toBe(size);
    return joined(first, insitu.msgpack.encode({ n: 2 }));
  };
  const [fits, exceeds] = [pairOf(1 << 24), pairOf((1 << 24) + 1)];
  write('fits.msgpack', fits);
  write('exceeds.msgpack', exceeds);
  expect(ok('query fits.msgpack $[1].n')).toBe('2\n');
  expect(ok('query - $[1].n --format msgpack', { input: fits })).toBe('2\n');
  expect(fails(1, 'query exceeds.msgpack $[1].n')).toContain('give --records');
  expect(fails(1, 'query - $[1].n --format msgpack', { input: exceeds })).toContain('give --records');
});

test.each([
  ['jsonl', '{"n":1}\n', '{"n":2}\n'],
  ['json', '[{"n":1},', '{"n":2},'],
  ['cbor', joined(insitu.cbor.encode({ n: 1 }), insitu.cbor.encode({})), insitu.cbor.encode({ n: 2 })],
  ['bson', joined(insitu.bson.encode({ n: 1 }), insitu.bson.encode({})), insitu.bson.encode({ n: 2 })],
])(
  'matches in %s come out while the input is open, and --limit does not wait for its end',
  async (name, a, b) => {
    const child = start(`query - $[?@.n].n --format ${name} --limit 2`);
    child.stdin.write(a);
    expect(String(await once(child.stdout, 'data'))).toBe('1\n');
    const ends = Promise.all([once(child.stdout, 'data'), once(child, 'exit')]);
    child.stdin.write(b);
    expect((await ends).map(([first]) => String(first))).toEqual(['2\n', '0']);
  },
);

test('damage is placed in the file, after the matches before it, even in a record that was held back', () => {
  write('bad.jsonl', `${'{"n":1}\n'.repeat(3)}{"n":[1,tru]}\n{"n":2}\n`);
  expect(run('query bad.jsonl $[*].n')).toMatchObject({
    status: 1,
    out: '1\n1\n1\n',
    err: expect.stringContaining('line 4,'),
  });
  for (const query of ['$[-2].n', '$[::-1]']) {
    expect(fails(1, `query bad.jsonl ${query}`)).toContain('line 4,');
  }
  write('bad.cbor', Uint8Array.of(1, 2, 0x61, 0xff, 3));
  for (const query of ['$[*]', '$[-2]', '$[:-1]']) {
    expect(fails(1, `query bad.cbor ${query}`)).toContain('offset 3');
  }
});

test('broken JSON does not pass for a record that lacks the field', () => {
  const input = `{"m":1}\n{'n':1}\n`;
  for (const query of ['$[?@.n==1]', '$[*].n']) {
    expect(fails(1, `query - ${query} --format jsonl`, { input })).toContain('line 2,');
  }
});

test('no match is status 1, but a count of 0 is an answer', () => {
  expect(fails(1, 'query log.jsonl $.url')).toContain('$[*] is each one');
  expect(ok('query log.jsonl $[?@.status==1] --count')).toBe('0\n');
});

test('a path given to query, and a query given to get, name the other command', () => {
  expect(fails(2, 'query log.jsonl url')).toContain('insitu get');
  expect(fails(2, 'get log.jsonl $[?@.a]')).toContain('insitu query');
  expect(fails(1, 'get log.jsonl $.url --count')).toContain('insitu query');
  expect(fails(2, 'query log.jsonl $[01]')).toMatch(/column 3\n$/);
  expect(ok('get - $.a --format json', { input: '{"$":{"a":1}}' })).toBe('1\n');
});

test('a pattern that can match nothing is pointed out', () => {
  expect(fails(1, ['query', 'log.jsonl', String.raw`$[?search(@.url, '\\d')]`])).toContain('write [0-9]');
});
