import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../testing/helpers';

test('a string that is kept holds a few hundred bytes alive, and not its record', () => {
  const script = join(ROOT, 'src/testing/kept-strings.cjs');
  // Compiled code would count as heap.
  const costs = Object.entries(
    JSON.parse(execFileSync(process.execPath, ['--expose-gc', '--no-opt', '--no-sparkplug', script])),
  );
  expect(costs.length).toBeGreaterThan(15);
  // An entry of a cache is also a compiled key.
  expect(costs.filter(([name, bytes]) => !(bytes < (name.includes('cache') ? 2000 : 500)))).toEqual([]);
});
