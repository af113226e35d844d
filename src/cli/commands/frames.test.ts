import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { tmframe } from '../..';
import { workplace } from '../../testing/command';

const { cwd, ok, fails, run, start, write } = workplace();
const hour = (n) => BigInt(n * 3600) * 10n ** 9n;
const rows = (line) => ok(line).replaceAll('1970-01-01T', '').trimEnd().split('\n');

beforeAll(() => {
  write('a.tmframe', tmframe.builder().float(hour(0), 1).na(hour(0.5)).float(hour(2), 4).finish());
  write(
    'b.tmframe',
    tmframe.builder().int(hour(0), 3).event(hour(1), 13, 'é\x1b').float(hour(2), 4).finish(),
  );
  write('unsorted.tmframe', tmframe.builder().zero(16n).zero(8n).finish());
});

test('several files are merged by time', () => {
  const merged = [
    '00:00:00Z\tfloat\t1',
    '00:00:00Z\tint\t3',
    '00:30:00Z\tna',
    '01:00:00Z\tevent\t13\tbase64:w6kb',
    '02:00:00Z\tfloat\t4',
  ];
  expect(rows('frames a.tmframe b.tmframe')).toEqual([...merged, merged[4]]);
  expect(rows('frames a.tmframe b.tmframe --dedupe')).toEqual(merged);
});

test('--since is included, and --until is not', () => {
  expect(rows('frames a.tmframe --since 1970-01-01T00:30 --until 1970-01-01T02:00 --json')).toEqual([
    '{"time":"00:30:00Z"}',
  ]);
  expect(fails(1, 'frames a.tmframe --since 2000-01-01')).toContain('no frame');
  expect(fails(2, 'frames a.tmframe --since 03/04/2024')).toContain('--date-order');
});

test('--every sums up windows', () => {
  expect(rows('frames a.tmframe b.tmframe --every 2h').slice(1)).toEqual([
    '00:00:00Z\t2\t4\t1\t3\t2\t0\t1\t0\t1',
    '02:00:00Z\t2\t8\t4\t4\t4\t0\t0\t0\t0',
  ]);
  expect(fails(2, 'frames a.tmframe --every 0s')).toContain('--every');
});

test('frames out of order are printed, but not merged', () => {
  expect(rows('frames unsorted.tmframe')).toHaveLength(2);
  expect(fails(1, 'frames a.tmframe unsorted.tmframe')).toContain(
    'unsorted.tmframe: tmframe: frame 1 is earlier',
  );
});

test('a cut-off frame is an error after the good ones', () => {
  const input = tmframe.builder().zero(0n).float(8n, 1).finish().subarray(0, -1);
  expect(run('frames -', { input })).toMatchObject({
    status: 1,
    out: '1970-01-01T00:00:00Z\tzero\t0\n',
    err: expect.stringContaining('offset 8'),
  });
});

test('--follow waits for the rest of a frame', async () => {
  const bytes = tmframe.builder().float(0n, 1).float(hour(1), 2).zero(hour(9)).finish();
  write('live.tmframe', bytes.subarray(0, 20));
  const child = start('frames live.tmframe --follow --until 1970-01-01T05:00');
  const closed = once(child, 'close');
  expect(String(await once(child.stdout, 'data'))).toMatch(/float\t1\n$/);
  appendFileSync(join(cwd, 'live.tmframe'), bytes.subarray(20));
  expect(String(await once(child.stdout, 'data'))).toMatch(/float\t2\n$/);
  expect((await closed)[0]).toBe(0);
});
