import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInThisContext } from 'node:vm';
import { WITH_MAPS } from '../testing/formats';
import { ROOT } from '../testing/helpers';

test('a string that is kept holds a few hundred bytes alive, and not its record', () => {
  const script = join(ROOT, 'src/testing/kept-strings.cjs');
  // Compiled code would count as heap.
  const costs = Object.entries(
    JSON.parse(
      execFileSync(process.execPath, [
        '--expose-gc',
        '--no-opt',
        '--no-sparkplug',
        '--single-threaded-gc',
        script,
      ]),
    ),
  );
  expect(costs.length).toBeGreaterThan(15);
  // An entry of a cache is also a compiled key.
  expect(costs.filter(([name, bytes]) => !(bytes < (name.includes('cache') ? 2000 : 500)))).toEqual([]);
});

test.each(WITH_MAPS)(
  '$name: records stay fast objects after a field of integers has had a float',
  (format) => {
    setFlagsFromString('--allow-natives-syntax');
    const isFast = runInThisContext('(object) => %HasFastProperties(object)');
    const keys = Array.from({ length: 90 }, (_, i) => `${format.name} ${i}`);
    const records = Array.from({ length: 300 }, (_, row) =>
      Object.fromEntries(keys.map((key) => [key, row < 20 ? 1 : 0.5])),
    );
    const last = format.decode(format.encode(records)).at(-1);
    expect([isFast(last), Object.getPrototypeOf(last), last]).toEqual([
      true,
      Object.prototype,
      records.at(-1),
    ]);
  },
);
