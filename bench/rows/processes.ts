// Streams, threads and whole processes.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHECKOUT, COMMAND, inProject, insitu } from '../harness/built';
import { dataSet, quakes } from '../harness/data';
import { treeNamed } from '../harness/formats';
import { fresh } from '../harness/fresh';
import { IS_SMOKE, ROUNDS, race } from '../harness/race';
import { scratchFolder, writeQuakes } from '../harness/scratch';
import type { Group, Results, Row } from '../harness/types';
import type { Framing } from '../loops';

const CHUNK = 65_536;

function streamRow(format: string, framing: Framing): Row {
  return {
    title: framing,
    floors: [{ of: 'batches', against: 'sequence', least: 0.7 }],
    measure() {
      const [{ entry }, flights] = [treeNamed(format), dataSet('flights-20k')];
      const builder = entry.builder({ sequence: true });
      for (const flight of flights) builder.value(flight);
      const bytes = builder.finish();
      const chunks = Array.from({ length: Math.ceil(bytes.length / CHUNK) }, (_, i) =>
        bytes.slice(i * CHUNK, (i + 1) * CHUNK),
      );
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
  note: 'The time for one field of one flight. `sequence` has all the bytes in one buffer, and the others get chunks of 64 KB from memory.',
  rows: [streamRow('json', 'jsonl'), streamRow('bipf', 'bipf'), streamRow('msgpack', 'msgpack')],
};

function outputOf(program: string, args: string[], cwd?: string): Buffer {
  const { error, status, stdout, stderr } = spawnSync(program, args, { cwd, maxBuffer: Infinity });
  if (error) throw 'code' in error && error.code === 'ENOENT' ? new Error('not installed') : error;
  if (status !== 0) throw new Error(/^.*Error.*$/m.exec(stderr.toString())?.[0] ?? stderr.toString());
  return stdout;
}

export const command: Group = {
  name: 'command',
  heading: 'The command',
  note: 'Whole processes, over three rounds. Each prints `properties.place` of every earthquake in a file of JSON Lines.',
  rows: [
    {
      title: 'one field from 250 MB',
      floors: [{ of: 'insitu get', against: 'jq', least: 4 }],
      excused: 'jq',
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
  note: 'The workers of `docs/examples/threads.mjs` scan one `SharedArrayBuffer`. They are running, and the list is split, before the timing.',
  rows: [{ title: 'a million flights: time', measure: raceThreads }],
};

/** By package: where it is found from, and its first use. */
const FIRST_USES = {
  msgpackr: [inProject(''), 'pack(1)'],
  insitu: [CHECKOUT, 'bipf.encode(1)'],
  'insitu/bipf': [CHECKOUT, 'encode(1)'],
};

function loadRow(how: 'require' | 'import'): Row {
  const [type, loader] = how === 'require' ? ['commonjs', 'require'] : ['module', 'await import'];
  return {
    title: `\`${how}\``,
    measure() {
      const results: Record<string, number[]> = {};
      for (let round = 0; round < (IS_SMOKE ? 1 : ROUNDS); round++) {
        for (const [name, [folder, use]] of Object.entries(FIRST_USES)) {
          const program = `const start = performance.now(); (${loader}('${name}')).${use};
            const ms = performance.now() - start; console.log(String(ms));`;
          const output = outputOf(process.execPath, [`--input-type=${type}`, '-e', program], folder);
          (results[name] ??= []).push(Number(output.toString()) / 1000);
        }
      }
      return Promise.resolve(results);
    },
  };
}

export const loading: Group = {
  name: 'load',
  heading: 'Loading',
  note: "The time to load a package and encode one number, in a new process, without Node's own start.",
  rows: [loadRow('require'), loadRow('import')],
};
