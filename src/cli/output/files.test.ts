import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { bipf, spl, structom } from '../..';
import { workplace } from '../../testing/command';
import { ROOT, expectSame, utf8 } from '../../testing/helpers';

const { cwd, ok, fails, run, start, write, read } = workplace();
const at = (name) => join(cwd, name);
const temporaries = () => fs.readdirSync(cwd).filter((name) => name.endsWith('.tmp'));

beforeAll(() => write('a.json', '[1]'));

test.each(['/dev/stdout', '/dev/fd/1', 'log.txt'])('%s is appended to where the shell appends', (name) => {
  write('log.txt', 'earlier\n');
  ok(`convert a.json ${name} --to jsonl --force`, {
    stdio: ['pipe', fs.openSync(at('log.txt'), 'a'), 'pipe'],
  });
  expect(String(read('log.txt'))).toBe('earlier\n1\n');
});

test.each([
  'convert loop.jsonl - --to jsonl',
  'edit loop.jsonl /dev/stdout --set a=1',
  'get loop.jsonl',
  'get a.json loop.jsonl .',
  'query loop.jsonl $[*]',
  'validate loop.jsonl',
  'frames a.json loop.jsonl',
  'describe -',
])('%s does not append to its input', (line) => {
  write('loop.jsonl', '1\n');
  const stdio = [fs.openSync(at('loop.jsonl')), fs.openSync(at('loop.jsonl'), 'a'), 'pipe'];
  expect([fails(2, line, { stdio }), String(read('loop.jsonl'))]).toEqual([
    expect.stringContaining('the output too'),
    '1\n',
  ]);
});

describe('on a disk that fills up, a file with a hard link', () => {
  const NEW = `"${'new'.repeat(30)}"\n`;

  function replaceWithRoomFor(bytes) {
    write('linked.jsonl', 'old');
    fs.rmSync(at('link'), { force: true });
    fs.linkSync(at('linked.jsonl'), at('link'));
    return fails(1, 'convert - linked.jsonl --from jsonl --force', {
      input: NEW,
      flags: ['--require', join(ROOT, 'src/testing/full-disk.cjs')],
      env: { FULL_FILE: at('linked.jsonl'), FULL_AFTER: bytes },
    });
  }

  test('is left as it was if there is no room', () => {
    expect(replaceWithRoomFor(50)).toContain('left as it was: no space left');
    expect([String(read('link')), temporaries()]).toEqual(['old', []]);
  });

  test('has its new contents kept and named if the copy still fails', () => {
    const kept = /kept in (.*)/.exec(replaceWithRoomFor(100))[1];
    expect(fs.readFileSync(kept, 'utf8')).toBe(NEW);
    fs.rmSync(kept);
  });
});

test('a dangling link stays a link', () => {
  fs.mkdirSync(at('folder'));
  fs.symlinkSync('folder/real.jsonl', at('link.jsonl'));
  ok('convert a.json link.jsonl');
  expect([fs.readlinkSync(at('link.jsonl')), String(read('folder/real.jsonl'))]).toEqual([
    'folder/real.jsonl',
    '1\n',
  ]);
});

test('a file that is replaced keeps its owner, its mode and its other names', () => {
  write('kept.jsonl', 'a longer text');
  fs.chmodSync(at('kept.jsonl'), 0o640);
  if (process.getuid() === 0) fs.chownSync(at('kept.jsonl'), 1234, 5678);
  const { uid, gid, mode } = fs.statSync(at('kept.jsonl'));
  ok('convert a.json kept.jsonl --force');
  expect(fs.statSync(at('kept.jsonl'))).toMatchObject({ uid, gid, mode });
  fs.linkSync(at('kept.jsonl'), at('other name'));
  ok('convert a.json kept.jsonl --force --to json');
  expect([String(read('other name')), temporaries()]).toEqual(['[1]\n', []]);
});

test('Ctrl-C is heard in the midst of one long step', async () => {
  const zeros = 20e6;
  write('long.tnet', `${4 * zeros}:${'1:0#'.repeat(zeros)}]`);
  const child = start('convert long.tnet long.jsonl --each');
  const written = () => temporaries().map((name) => fs.statSync(at(name)).size)[0];
  while (!written()) await setTimeout(10);
  const output = fs.openSync(at(temporaries()[0]));
  child.kill('SIGINT');
  expect([(await once(child, 'close'))[1], temporaries(), fs.existsSync(at('long.jsonl'))]).toEqual([
    'SIGINT',
    [],
    false,
  ]);
  expect(fs.fstatSync(output).size).toBeLessThan(zeros);
});

test('a name that ends in .gz gets gzip, in one member', () => {
  const lines = Array.from({ length: 30_000 }, (_, i) => `{"n":${i}}\n`).join('');
  ok('convert - out.jsonl.gz --from jsonl', { input: lines });
  const packed = read('out.jsonl.gz');
  expect([String(gunzipSync(packed)), packed.readUInt32LE(packed.length - 4)]).toEqual([lines, lines.length]);
});

test.each([
  ['mitm', utf8('8:1:a,1:b,}4:1.50^')],
  ['bipf', Uint8Array.of(0x80, 0, 0x06)],
  ['spl', spl.encode(['k', 'k'], { keys: ['k'] })],
  ['structom', Uint8Array.of(0, 0x22, 0x12, 1, 7, 0, 0, 0)],
])('from %s to the same keeps every byte', (format, input) => {
  expectSame(run(`convert - - --from ${format} --to ${format}`, { input }).bytes, input);
});

test('what is copied is checked, and its good records come out', () => {
  expect(run('convert - - --from mitm --to mitm', { input: '1:a,4:1:x#]' })).toMatchObject({
    status: 1,
    out: '1:a,',
  });
});

test('--path converts a part, which keeps its bytes within one format', () => {
  write('answer.json', '{"data":{"items":[{"a":1},{"a":2}]}}');
  expect(ok('convert answer.json - --to csv --path data.items')).toBe('a\n1\n2\n');
  expect(bipf.decode(run('convert answer.json - --to bipf --path data.items[1]').bytes)).toEqual({ a: 2 });
  expect(structom.decode(run('convert answer.json - --to structom --path data.items[*].a').bytes)).toEqual([
    1, 2,
  ]);
  expect(ok('convert - - --from mitm --to mitm --path k', { input: '15:1:k,8:1:a,1:b,}}' })).toBe(
    '8:1:a,1:b,}',
  );
  expect([fails(1, 'convert answer.json none.csv --path items'), fs.existsSync(at('none.csv'))]).toEqual([
    expect.stringContaining('the key "data"'),
    false,
  ]);
});
