// The drop-in, against the package that it stands in for.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inProject, requireBuilt } from '../harness/built';
import { type Quake, quakes } from '../harness/data';
import { fresh } from '../harness/fresh';
import { type NpmBipf, load, npmBipf } from '../harness/peers';
import { IS_SMOKE, byName, race } from '../harness/race';
import { scratchFolder } from '../harness/scratch';
import type { Group, Row } from '../harness/types';
import type { Call } from '../loops';

function packages(): { name: string; bipf: NpmBipf }[] {
  return [
    { name: 'npm bipf', bipf: npmBipf() },
    { name: 'compat', bipf: requireBuilt('insitu/compat/bipf') as NpmBipf },
  ];
}

function callRow(call: Call): Row {
  return {
    title: `\`${call}\``,
    floors: [{ of: 'compat', against: 'npm bipf', least: 2 }],
    measure() {
      const { features } = quakes();
      const entrants = byName(packages(), (it) => async () => (await fresh()).CALLS[call](it.bipf, features));
      return race(entrants, { operations: features.length });
    },
  };
}

interface Log {
  close: (done: () => void) => void;
}

type Condition = (
  operators: { equal(...args: unknown[]): unknown },
  seek: (key: string) => unknown,
) => unknown;

interface Scuttlebutt {
  writeLog(file: string, contents: Quake['properties'][]): Promise<{ log: Log }>;
  loadJitdb(bipf: NpmBipf): unknown;
  queryIds(jitdb: unknown, log: Log, folder: string, condition: Condition): Promise<string[]>;
}

const inHawaii: Condition = (operators, seek) => operators.equal(seek('net'), 'hv', { indexType: 'net' });

const indexBuild: Row = {
  title: '`jitdb` index build',
  async measure() {
    const ssb = load(inProject('src/testing/scuttlebutt.cjs')) as Scuttlebutt;
    const [folder, { features }] = [scratchFolder(), quakes()];
    const length = IS_SMOKE ? features.length : 20_000;
    const posts = Array.from({ length }, (_, i) => features[i % features.length].properties);
    const { log } = await ssb.writeLog(join(folder, 'log.bipf'), posts);
    const entrants = byName(packages(), ({ bipf }) => () => {
      const jitdb = ssb.loadJitdb(bipf);
      return () => ssb.queryIds(jitdb, log, mkdtempSync(join(folder, 'index-')), inHawaii);
    });
    const results = await race(entrants, { operations: length });
    await promisify(log.close)();
    return results;
  },
};

export const compatibility: Group = {
  name: 'compat',
  heading: 'The drop-in for npm bipf',
  note: 'The time is for one earthquake, which is in a buffer of its own. To build its index, `jitdb` reads a log of 20,000 earthquakes from disk.',
  rows: [...(['seekKey', 'seekKey2', 'decode', 'allocAndEncode'] as const).map(callRow), indexBuild],
};
