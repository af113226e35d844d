// Measures the row with this id, and prints its results as JSON. run.ts starts one such process for each row,
// so a row's figure does not depend on which rows ran before it.
import { useEveryFormat } from './harness/formats';
import { reasonOf } from './harness/race';
import { idOf } from './harness/types';
import { GROUPS } from './rows';

const [row] = GROUPS.flatMap((group) => group.rows.filter((row) => idOf(group, row) === process.argv[2]));
try {
  useEveryFormat();
  console.log(JSON.stringify(await row.measure()));
} catch (error) {
  console.error(reasonOf(error));
  process.exit(1);
}
