// The headline: the three jobs that users have, on three runtimes. The chart shows these rows.
import { dataSet, textOf } from '../harness/data';
import { treeNamed } from '../harness/formats';
import { race } from '../harness/race';
import type { Group, Results, Row } from '../harness/types';
import { SELECTIONS } from '../loops/records';
import { SCANS } from '../loops/scans';
import { raceBlanking } from './edits';
import { parsing, seeking } from './scans';
import { shapeEntrants } from './shapes';

/** The last is one that no code was tuned on. */
export const JOB_DATA = ['earthquakes', 'movies', 'flights', 'football'] as const;
export type JobData = (typeof JOB_DATA)[number];

const FORMATS = ['json', 'bipf'];

export interface Job {
  readonly title: string;
  readonly needs: string[];
  measure(data: JobData): Promise<Results>;
}

function raceOneField(data: JobData): Promise<Results> {
  const scan = data === 'earthquakes' ? 'mag' : data;
  const value = dataSet(SCANS[scan].data);
  const ours = FORMATS.map((format) => [format, seeking(scan, treeNamed(format), value)] as const);
  return race({ 'JSON.parse': parsing(scan, textOf(value)), ...Object.fromEntries(ours) });
}

export const JOBS: readonly Job[] = [
  { title: 'one field', needs: ['json'], measure: raceOneField },
  { title: 'several typed fields', needs: ['shape'], measure: (data) => race(shapeEntrants(data, FORMATS)) },
  { title: 'an edit', needs: ['edit'], measure: (data) => raceBlanking(data, FORMATS) },
];

export function jobRow(job: Job, data: JobData): Row {
  return {
    title: `${job.title}, ${SELECTIONS[data].data}`,
    needs: job.needs,
    measure: () => job.measure(data),
  };
}

const rows = JOBS.flatMap((job) => JOB_DATA.map((data) => jobRow(job, data)));

export const jobs: Group = {
  name: 'jobs',
  heading: 'The three jobs',
  note: `insitu starts from bytes, and \`JSON.parse\` from a ready string. The column \`json\` is insitu on the same JSON, and \`bipf\` is insitu on a copy that was converted beforehand.

- **One field** sums one number of every record, with a cursor. What it skips is not checked.
- **Several typed fields** reads [two to five fields](#shapes) of every record with a shape. On JSON that checks every byte. \`JSON.parse\` is followed by a \`map\` to the same objects.
- **An edit** blanks one text field of every record, and gives new bytes. \`JSON.parse\` is followed by the change, \`JSON.stringify\` and the step to bytes.`,
  rows: rows.map((row) => ({ ...row, isHeadline: true })),
};

export const jobsOnCurrentNode: Group = {
  name: 'current-node',
  heading: 'The three jobs on a current Node',
  note: 'A newer engine has a faster `JSON.parse` and `JSON.stringify`, which leaves insitu less to gain.',
  runtime: 'node',
  rows,
};

export const jobsOnBun: Group = {
  name: 'bun',
  heading: 'The three jobs on Bun',
  note: "Bun runs JavaScriptCore, which is Safari's engine.",
  runtime: 'bun',
  rows,
};
