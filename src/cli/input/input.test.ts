import { closeSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { argdata, bipf, loads, spl, structom, tmframe, tnetstring } from '../..';
import { workplace } from '../../testing/command';
import { joined } from '../../testing/helpers';
import { Input } from './input';
import { recognise } from './recognise';
import { MOST_CHECKED } from './sniff';

const { cwd, ok, fails, run, write } = workplace();
const VALUE = { a: { b: [1, 2] }, name: 'some text' };

describe('gzip', () => {
  test.each([
    ['get t.csv.gz b', 'a,b\n1,x\n', '"x"\n'],
    ['get t.BIPF.GZ a.b[1]', bipf.encode(VALUE), '2\n'],
    ['validate t.json', '[1]', 'ok: 1 value of json\n'],
    ['frames t.tmframe.gz', tmframe.builder().na(0n).finish(), '1970-01-01T00:00:00Z\tna\n'],
    [
      'convert t.tmframe.gz - --to csv',
      tmframe.builder().na(0n).finish(),
      'time,value\n1970-01-01T00:00:00Z,\n',
    ],
  ])('is read by %s', (line, data, expected) => {
    write(line.split(' ')[1], gzipSync(data));
    expect(ok(line)).toBe(expected);
  });

  test('may have several members, and gives its good records before a cut', () => {
    const input = Buffer.concat([gzipSync('[1]\n'), gzipSync('[2]\n')]);
    expect(ok('get -', { input })).toBe('[1]\n[2]\n');
    expect(run('get - --format jsonl', { input: input.subarray(0, -4) })).toMatchObject({
      status: 1,
      out: '[1]\n[2]\n',
      err: expect.stringContaining('cut off'),
    });
  });

  test.each(['json', 'jsonl', 'csv'])('of %s is held to a limit on its unpacked bytes', (format) => {
    const input = gzipSync(`"${'a'.repeat(100_000)}"`);
    expect(fails(1, `validate - --format ${format} --max-record-bytes 1000`, { input })).toContain(
      '--max-record-bytes (1000)',
    );
  });

  test('that unpacks without end is refused by default', () => {
    write('bomb.json.gz', Buffer.concat(Array(300).fill(gzipSync(Buffer.alloc(1 << 20, ' ')))));
    expect(fails(1, 'validate bomb.json.gz')).toContain('--max-record-bytes');
  });
});

describe('a Secure Scuttlebutt log', () => {
  const record = joined([bipf.encode(VALUE).length, 0], bipf.encode(VALUE));
  const block = Buffer.concat([record, record], 65536);

  test.each([
    [record.length + 5, 3],
    [1000, 4],
  ])('that is cut %i bytes into a block gives its good records, and says so', (size, count) => {
    write('log.bipf', Buffer.concat([block, block.subarray(0, size)]));
    expect(run('get log.bipf a.b[0]')).toMatchObject({
      status: 1,
      out: '1\n'.repeat(count),
      err: expect.stringContaining('cut off'),
    });
  });

  test('may have an empty block only at its end', () => {
    write('log.bipf', Buffer.concat([block, Buffer.alloc(65536), block]));
    expect(fails(1, 'validate log.bipf')).toContain('is empty at offset 65536');
    write('log.bipf', Buffer.concat([block, Buffer.alloc(65536)]));
    expect(ok('validate log.bipf')).toBe('ok: 2 values of ssb-log\n');
  });

  test('is not what plain BIPF of that name is taken for', () => {
    write('log.bipf', bipf.encode(VALUE));
    expect(ok('validate log.bipf')).toBe('ok: 1 value of bipf\n');
  });
});

test.each([
  ['json', JSON.stringify(VALUE)],
  ['json', JSON.stringify(VALUE, null, 1)],
  ['jsonl', '{"a":1}\r\n{"a":2}'],
  ['bipf', bipf.encode({ ...VALUE, long: 'x'.repeat(300_000) })],
  ['argdata', argdata.encode(VALUE)],
  ['tnetstring', tnetstring.encode(VALUE)],
  ['mitm', tnetstring.encode(VALUE, { dialect: 'mitmproxy' })],
  ['loads', loads.encode(VALUE)],
  ['spl', spl.encode(['a', ['b']])],
  ['structom', structom.encode(VALUE)],
])('standard input shows that it is %s (%#)', (format, input) => {
  expect(ok('validate -', { input })).toMatch(new RegExp(` of ${format}\n`));
});

test.each(['a,b\n1,2\n', '12', tmframe.builder().float(0x90n, 0).finish()])(
  'standard input of %j leaves doubt',
  (input) => {
    expect(fails(2, 'get -', { input })).toContain('give --format');
  },
);

test.each([
  [MOST_CHECKED - 100, 'argdata'],
  [MOST_CHECKED + 100, undefined],
])('%i bytes of one value are told as %s, wherever the first chunks end', async (size, name) => {
  write('nameless', argdata.encode([new Uint8Array(size)]));
  for (const extra of [0, 1 << 20]) {
    const input = new Input(join(cwd, 'nameless'));
    await input.begin();
    await input.extendHead(extra);
    expect((await recognise(input))?.name).toBe(name);
    closeSync(input.fd);
  }
});

test.each([
  ['miss.bipf a.B[0]', 'a is a map with the key "b"'],
  ['miss.bipf a.b[2]', 'a.b is a list of 2 values'],
  ['miss.jsonl a.b[*].x', 'the first a.b[*] is an int'],
  ['miss.jsonl /name/x', 'name is a string'],
])('a path that finds nothing says how far it got: %s', (operands, message) => {
  write('miss.bipf', bipf.encode(VALUE));
  write('miss.jsonl', `{}\n${JSON.stringify(VALUE)}\n`);
  expect(fails(1, `get ${operands}`)).toContain(message);
});

test('bytes of a tnetstring that are shown as base64 are counted', () => {
  write('mixed.tnet', tnetstring.encode(['text', Uint8Array.of(255), Uint8Array.of(254)]));
  for (const line of ['get mixed.tnet', 'convert mixed.tnet - --to json']) {
    expect(run(line).err).toMatch(/2 values .*--typed/);
  }
  expect(run('get mixed.tnet --typed').err).toBe('');
});
