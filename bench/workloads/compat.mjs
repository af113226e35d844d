import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import npmBipf from 'bipf';
import compat from 'insitu/compat/bipf';
import { loadJitdb, queryIds, writeLog } from '../../src/testing/scuttlebutt.cjs';
import { dataSet, freshLoops } from '../data.mjs';

const PACKAGES = { 'npm bipf': npmBipf, compat };
const [PROPERTIES, SIG] = ['properties', 'sig'].map((name) => npmBipf.allocAndEncode(name));

const CALLS = {
  seekKey: (bipf) => (buffer) => bipf.seekKey(buffer, bipf.seekKey(buffer, 0, 'properties'), 'sig'),
  seekKey2: (bipf) => (buffer) => bipf.seekKey2(buffer, bipf.seekKey2(buffer, 0, PROPERTIES, 0), SIG, 0),
  decode: (bipf) => (buffer) => bipf.decode(buffer, 0).properties.sig,
  allocAndEncode: (bipf) => (value) => bipf.allocAndEncode(value).length,
};

const calls = Object.entries(CALLS).map(([title, call]) => ({
  title: `\`${title}\``,
  targets: [{ of: 'compat', against: 'npm bipf', least: 2 }],
  async prepare() {
    const { features } = dataSet('earthquakes').value;
    const items = title === 'allocAndEncode' ? features : features.map((x) => npmBipf.allocAndEncode(x));
    const contestants = {};
    for (const [name, bipf] of Object.entries(PACKAGES)) {
      contestants[name] = (await freshLoops()).sumOver(items, call(bipf));
    }
    return { contestants, operations: items.length };
  },
}));

const indexBuild = {
  title: '`jitdb` index build',
  async prepare() {
    const folder = mkdtempSync(join(tmpdir(), 'insitu-bench-'));
    const { features } = dataSet('earthquakes').value;
    const posts = Array.from({ length: 20_000 }, (_, i) => features[i % features.length].properties);
    const { log } = await writeLog(join(folder, 'log.bipf'), posts);
    const entries = Object.entries(PACKAGES).map(([name, bipf]) => {
      const jitdb = loadJitdb(bipf);
      return [
        name,
        () =>
          queryIds(jitdb, log, mkdtempSync(join(folder, 'index-')), (op, seek) =>
            op.equal(seek('net'), 'hv', { indexType: 'net' }),
          ),
      ];
    });
    const close = async () => {
      await new Promise((done) => log.close(done));
      rmSync(folder, { recursive: true, maxRetries: 5 });
    };
    return { contestants: Object.fromEntries(entries), isAsync: true, operations: posts.length, close };
  },
};

export const compatibility = {
  name: 'compat',
  heading: 'The drop-in for npm bipf',
  note: 'The time for one earthquake, each in a buffer of its own. The index build reads a log of 20,000 from disk.',
  workloads: [...calls, indexBuild],
};
