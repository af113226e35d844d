// Measures the row with this id, and prints its results as JSON. run.ts starts one such process for each row,
// so a row's figure does not depend on which rows ran before it.
import { hasExport } from './harness/built';
import { useEveryFormat } from './harness/formats';
import { reasonOf } from './harness/race';
import { idOf } from './harness/types';
import { GROUPS } from './rows';

const [row] = GROUPS.flatMap((group) => group.rows.filter((row) => idOf(group, row) === process.argv[2]));
try {
  const missing = row.needs?.find((name) => !hasExport(name));
  if (missing) throw new Error(`the build has no ${missing}`);
  useEveryFormat();
  // A peer's process may still be waiting for its next turn, so this one does not end of itself.
  process.stdout.write(JSON.stringify(await row.measure()), () => process.exit());
} catch (error) {
  console.error(reasonOf(error));
  process.exit(1);
}
