// Streams, threads and whole processes.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHECKOUT, COMMAND, inProject, insitu } from '../harness/built';
import { type Fields, dataSet, inChunks, quakes } from '../harness/data';
import { treeNamed } from '../harness/formats';
import { fresh } from '../harness/fresh';
import { IS_SMOKE, ROUNDS, race } from '../harness/race';
import { scratchFolder, writeQuakes } from '../harness/scratch';
import { type Entrant, type Group, NOT_INSTALLED, type Results, type Row } from '../harness/types';
import type { Framing } from '../loops';

function streamRow(format: string, framing: Framing): Row {
  return {
    title: framing,
    floors: [{ of: 'batches', against: 'sequence', least: 0.7 }],
    measure() {
      const [{ entry }, flights] = [treeNamed(format), dataSet('flights-20k')];
      const builder = entry.builder({ sequence: true });
      for (const flight of flights) builder.value(flight);
      const bytes = builder.finish();
      const chunks = inChunks(bytes);
      return race(
        {
          sequence: async () => (await fresh()).sumSequence(entry, bytes),
          batches: async () => (await fresh()).sumBatches(chunks, framing),
          records: async () => (await fresh()).sumRecords(chunks, framing),
        },
        { operations: flights.length },
      );
    },
  };
}

export const streams: Group = {
  name: 'streams',
  heading: 'Streams',
  note: 'The time is for reading one field of one flight. `sequence` has all the bytes in one buffer. `batches` and `records` get them in chunks of 64 KB, from memory.',
  rows: [streamRow('json', 'jsonl'), streamRow('bipf', 'bipf'), streamRow('msgpack', 'msgpack')],
};

export function outputOf(program: string, args: string[], cwd?: string): Buffer {
  const { error, status, stdout, stderr } = spawnSync(program, args, { cwd, maxBuffer: Infinity });
  if (error) throw 'code' in error && error.code === 'ENOENT' ? new Error(NOT_INSTALLED) : error;
  if (status !== 0) throw new Error(/^.*Error.*$/m.exec(stderr.toString())?.[0] ?? stderr.toString());
  return stdout;
}

export const command: Group = {
  name: 'command',
  heading: 'The command',
  note: 'Each cell is a whole process, over three rounds. It prints `properties.place` of every earthquake in a file of JSON Lines.',
  rows: [
    {
      title: 'one field from 250 MB',
      floors: [{ of: 'insitu get', against: 'jq', least: 4 }],
      measure() {
        const file = join(scratchFolder(), 'quakes.jsonl');
        const count = writeQuakes(file, IS_SMOKE ? 1e6 : 250e6, '\n');
        const places = quakes().features.map((quake) => `${JSON.stringify(quake.properties.place)}\n`);
        const expected = Buffer.from(places.join('').repeat(count / places.length));
        return race(
          {
            jq: () => () => outputOf('jq', ['-c', '.properties.place', file]),
            'insitu get': () => () => outputOf(process.execPath, [COMMAND, 'get', file, 'properties.place']),
          },
          { rounds: 3, expected },
        );
      },
    },
  ],
};

const LATE_FLIGHTS = '$[?@.delay > 100].origin';

const csvRow: Row = {
  title: 'a filter on 400,000 flights',
  floors: [{ of: 'CSV', against: 'JSON Lines', least: 0.25 }],
  measure() {
    const [folder, flights] = [scratchFolder(), dataSet('flights-20k')];
    const querying = (name: string, head: string, lineOf: (flight: Fields) => string): Entrant => {
      const lines = flights.map((flight) => `${lineOf(flight)}\n`).join('');
      writeFileSync(join(folder, name), head + lines.repeat(IS_SMOKE ? 1 : 20));
      return () => () => outputOf(process.execPath, [COMMAND, 'query', name, LATE_FLIGHTS], folder);
    };
    const entrants = {
      'JSON Lines': querying('flights.jsonl', '', (flight) => JSON.stringify(flight)),
      CSV: querying('flights.csv', `${Object.keys(flights[0]).join()}\n`, (flight) =>
        Object.values(flight).join(),
      ),
    };
    return race(entrants, { rounds: 3 });
  },
};

export const tables: Group = {
  name: 'csv',
  heading: 'The command on CSV',
  note: `Each cell is a whole process of \`insitu query FILE '${LATE_FLIGHTS}'\`, over three rounds. Both files hold the same rows.`,
  rows: [csvRow],
};

interface Pool {
  sum(field: string): Promise<number>;
  close(): Promise<unknown>;
}

async function raceThreads(): Promise<Results> {
  const { openPool } = (await import(pathToFileURL(join(CHECKOUT, 'docs/examples/threads.mjs')).href)) as {
    openPool: (shared: Uint8Array, threads: number) => Pool;
  };
  const flights = dataSet('flights-200k');
  const bytes = insitu.bipf.encode(Array.from({ length: IS_SMOKE ? 1 : 5 }, () => flights).flat());
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  const [one, two] = [openPool(shared, 1), openPool(shared, 2)];
  const results = await race(
    { '1 thread': () => () => one.sum('time'), '2 threads': () => () => two.sum('time') },
    // Floats that are added in another order differ in their last digits.
    { outcome: (sum) => (sum as number).toPrecision(10) },
  );
  await Promise.all([one.close(), two.close()]);
  return results;
}

export const threads: Group = {
  name: 'threads',
  heading: 'Threads',
  note: 'The workers of `docs/examples/threads.mjs` scan one `SharedArrayBuffer`. Starting the workers and splitting the list are not timed.',
  rows: [{ title: 'a million flights: time', measure: raceThreads }],
};

/** By package: where it is found from, and its first use. */
const FIRST_USES = {
  msgpackr: [inProject(''), 'pack(1)'],
  insitu: [CHECKOUT, 'bipf.encode(1)'],
  'insitu/bipf': [CHECKOUT, 'encode(1)'],
};

export interface Start {
  /** The folder from which packages are found. */
  folder: string;
  type: 'commonjs' | 'module';
  /** Code that runs before the clock starts. */
  setup?: string;
  timed: string;
}

/** Times code that must be the first that its process runs. Each contestant gets a new process in each round. */
export function raceStarts(starts: Record<string, Start>): Promise<Results> {
  const results: Record<string, number[]> = {};
  for (let round = 0; round < (IS_SMOKE ? 1 : ROUNDS); round++) {
    for (const [name, { folder, type, setup = '', timed }] of Object.entries(starts)) {
      const program = `${setup}; const start = performance.now(); ${timed};
        const ms = performance.now() - start; console.log(String(ms));`;
      const output = outputOf(process.execPath, [`--input-type=${type}`, '-e', program], folder);
      (results[name] ??= []).push(Number(output.toString()) / 1000);
    }
  }
  return Promise.resolve(results);
}

function loadRow(how: 'require' | 'import'): Row {
  const [type, loader] =
    how === 'require' ? (['commonjs', 'require'] as const) : (['module', 'await import'] as const);
  const starts = Object.entries(FIRST_USES).map(([name, [folder, use]]): [string, Start] => [
    name,
    { folder, type, timed: `(${loader}('${name}')).${use}` },
  ]);
  return { title: `\`${how}\``, measure: () => raceStarts(Object.fromEntries(starts)) };
}

export const loading: Group = {
  name: 'load',
  heading: 'Loading',
  note: "A new process loads a package and encodes one number. Node's own start is not counted.",
  rows: [loadRow('require'), loadRow('import')],
};
