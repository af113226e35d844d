import { once } from 'node:events';
import { openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { workplace } from '../../testing/command';

const { cwd, ok, fails, run, start, write } = workplace();
const LATE = `n,code\n${'1,22222222222222222222\n'.repeat(60_000)}2,A7\n`;

test('a file is judged by all its cells, also as standard input that has been read in part', () => {
  write('late.csv', `a line\n${LATE}`);
  const stdin = openSync(join(cwd, 'late.csv'));
  readSync(stdin, Buffer.alloc(7));
  const { out, err } = run('get - code --format csv', { stdio: [stdin, 'pipe', 'pipe'] });
  expect(out.slice(0, 23)).toBe('"22222222222222222222"\n');
  expect(err).toMatch(/^insitu: .*"code" as text.*line 60002.*\n$/);
});

test('a pipe is judged by its first megabyte, and a later cell that contradicts it is an error', () => {
  expect(fails(1, 'validate - --format csv', { input: LATE })).toMatch(/--text.*line 60002/);
  expect(ok('validate - --format csv --text code', { input: LATE })).toBe('ok: 60001 values of csv\n');
});

test('a pipe that pauses keeps flowing', async () => {
  const child = start('get - --format csv');
  const closed = once(child, 'close');
  child.stdin.write('a,b\n1,\n');
  expect(String(await once(child.stdout, 'data'))).toBe('{"a":1,"b":null}\n');
  child.stdin.end('2,3.5');
  expect(String(await once(child.stdout, 'data'))).toBe('{"a":2,"b":3.5}\n');
  expect((await closed)[0]).toBe(0);
});

test('JSON goes to CSV and to TSV, and back', () => {
  const lines =
    '{"a b":"1.10","c":true,"d":"=1,5"}\n{"a b":null,"c":null,"d":null}\n{"a b":"1,5","c":false,"d":""}\n';
  write('in.jsonl', lines);
  for (const file of ['out.csv', 'out.tsv']) {
    ok(`convert in.jsonl ${file}`);
    expect(ok(`get ${file}`)).toBe(lines);
  }
  expect(ok('convert - - --from json --to tsv', { input: '[{"a":1,"b":"x, y"}]' })).toBe('a\tb\n1\tx, y\n');
  expect(run('convert - - --from json --to csv', { input: '[{"a":1},{"a":"x"}]' }).err).toContain('as text');
});

describe('frames', () => {
  function framesOf(input, flags = '') {
    const { bytes, err } = run(`convert - - --from csv --to tmframe ${flags}`, { input });
    return [ok('frames -', { input: bytes }).replaceAll('\t', ' ').trimEnd().split('\n'), err];
  }

  test.each([
    ['id,state,last_changed\nx,21.5,2024-04-03\nx,unavailable,2024-04-13\n', '--value state', ''],
    ['date,v\n03/04/2024,21.5 %\n13/04/2024,unknown\n', '', 'the unit "%"'],
    ['day;at;v\n03.04.2024;00:00;21,5\n12.04.2024;24:00;-\n', '', 'joined "day" and "at"'],
    ['epoch,T,type\n1712966400,,a\n1712102400,21.5,b\n', '--time-unit s --value T --sort', ''],
    ['v,V,when\n1,$21.5,2024-04-03\n2,,2024-04-13\n', '--value V', 'took "when"'],
  ])('come from %j', (input, flags, note) => {
    expect(framesOf(input, flags)).toEqual([
      ['2024-04-03T00:00:00Z float 21.5', '2024-04-13T00:00:00Z na'],
      note && expect.stringContaining(note),
    ]);
  });

  test('that come newest first keep their order, with a word of --sort', () => {
    write('new.csv', 't,v\n2024-01-02,2\n2024-01-01,1\n');
    expect(run('convert new.csv new.tmframe').err).toMatch(/line 3.*--sort/);
    expect(fails(1, 'frames new.tmframe --dedupe')).toContain('--sort');
    expect(ok('frames new.tmframe --dedupe --sort')).toMatch(/float\t1\n.*float\t2\n$/);
  });

  test('with no time list the columns', () => {
    const message = fails(1, 'convert - - --from csv --to tmframe', { input: 'a,b,c\nx,1,2\n' });
    expect(message).toContain('"a", "b", "c" with --time');
  });
});
