// Skips, seeks, small messages, and the garbage that they leave.
import npmBipf from 'bipf';
import { argdata, bipf, key, loads, path, spl, structom, tnetstring } from 'insitu';
import { Packr } from 'msgpackr';
import { dataSet, flat, freshLoops } from '../data.mjs';
import { allocatedBy } from '../measure.mjs';

/** The encoding of a tree of maps, or of lists in SPL, of about this many bytes. */
function nested(format, size) {
  const join = (a, b) =>
    format === spl
      ? format.builder().beginList().raw(a).raw(b)
      : format.builder().beginMap().key('a').raw(a).key('b').raw(b);
  let tree = format.encode('x'.repeat(240));
  for (let bytes = 256; bytes < size; bytes *= 2) tree = join(tree, tree).end().finish();
  return format.builder().beginList().raw(tree).int(1).end().finish();
}

const SIZES = { '1 KB': 2 ** 10, '64 KB': 2 ** 16, '1 MB': 2 ** 20, '64 MB': 2 ** 26 };

export const skips = {
  name: 'skip',
  heading: 'Skipping a nested map',
  note: 'The time of `enter`, `next`, `number` and `leave`, past a tree of this size. SPL has sized lists for maps.',
  workloads: Object.entries({ BIPF: bipf, argdata, tnetstring, SPL: spl }).map(([title, format]) => ({
    title,
    targets: [{ of: '64 MB', against: '1 KB', slowest: 1.5 }],
    async prepare() {
      const { skipFirst, SKIPS } = await freshLoops();
      const entries = Object.entries(SIZES).map(([name, size]) => [
        name,
        skipFirst(format.cursor(nested(format, size))),
      ]);
      return { contestants: Object.fromEntries(entries), operations: SKIPS };
    },
  })),
};

function endByBytes(bytes) {
  for (let at = 0, open = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === 0xfa || byte === 0xfc) open++;
    else if (byte === 0xfe && --open === 0) return at + 1;
  }
  return -1;
}

export const scanningSkip = {
  name: 'loads-skip',
  heading: 'Skipping in LOADS',
  note: 'LOADS has no lengths, so a skip is a scan. Long ones use WebAssembly SIMD.',
  workloads: [
    {
      title: 'earthquakes (1 MB)',
      targets: [{ of: 'insitu', against: 'byte loop', least: 3 }],
      prepare() {
        const bytes = loads.encode(dataSet('earthquakes').value);
        return {
          contestants: { 'byte loop': () => endByBytes(bytes), insitu: () => loads.cursor(bytes).end() },
        };
      },
    },
  ],
};

const SEEKS = {
  'first key of 26': ['properties', 'mag'],
  'last key of 26': ['properties', 'title'],
  'missing key': ['properties', 'absent'],
  'deep path': ['geometry', 'coordinates', 2],
};

function npmSeeker(buffer, steps) {
  const targets = steps.map((step) => (typeof step === 'string' ? npmBipf.allocAndEncode(step) : step));
  const element = (list, wanted) => {
    let found = -1;
    npmBipf.iterate(buffer, list, (_, at, index) => index === wanted && (found = at));
    return found;
  };
  return () => {
    let count = 0;
    npmBipf.iterate(buffer, 0, (_, at) => {
      for (const target of targets) {
        at = typeof target === 'number' ? element(at, target) : npmBipf.seekKey2(buffer, at, target, 0);
      }
      if (at !== -1) count++;
    });
    return count;
  };
}

export const seeks = {
  name: 'seek',
  heading: 'One seek',
  note: 'The time for one earthquake, over all of them in turn.',
  workloads: Object.entries(SEEKS).map(([title, steps]) => ({
    title,
    async prepare() {
      const { features } = dataSet('earthquakes').value;
      const text = flat(JSON.stringify(features));
      const isThere = (record) => steps.reduce((at, step) => at[step], record) !== undefined;
      const contestants = { 'JSON.parse': () => JSON.parse(text).filter(isThere).length };
      contestants['npm bipf'] = npmSeeker(npmBipf.allocAndEncode(features), steps);
      for (const [name, format] of Object.entries({ BIPF: bipf, argdata, tnetstring, LOADS: loads })) {
        contestants[name] = (await freshLoops()).countFound(
          format.cursor(format.encode(features)),
          path(...steps),
        );
      }
      return { contestants, operations: features.length };
    },
  })),
};

export const messages = {
  name: 'messages',
  heading: 'Small messages',
  note: 'The time for one of 20,000 separate buffers, through `reset`.',
  workloads: [
    {
      title: 'flights-20k: delay',
      targets: [{ of: 'BIPF', against: 'JSON.parse', least: 5 }],
      async prepare() {
        const { value } = dataSet('flights-20k');
        const packr = new Packr({ useRecords: true, structures: [] });
        const delay = npmBipf.allocAndEncode('delay');
        const over = async (encode, read) => (await freshLoops()).sumOver(value.map(encode), read);
        const contestants = {
          'JSON.parse': await over(
            (x) => flat(JSON.stringify(x)),
            (text) => JSON.parse(text).delay,
          ),
          'npm bipf': await over(
            (x) => npmBipf.allocAndEncode(x),
            (b) => npmBipf.decode(b, npmBipf.seekKey2(b, 0, delay, 0)),
          ),
          msgpackr: await over(
            (x) => Buffer.from(packr.pack(x)),
            (bytes) => packr.unpack(bytes).delay,
          ),
        };
        for (const [name, format] of Object.entries({ BIPF: bipf, argdata, tnetstring })) {
          contestants[name] = (await freshLoops()).sumMessages(
            format,
            value.map((x) => format.encode(x)),
            key('delay'),
          );
        }
        return { contestants, operations: value.length };
      },
    },
  ],
};

const [DELAY, SFO, THIRD] = [key('delay'), key('SFO'), path(2)];
const OPERATIONS = {
  'enter, next, leave': (c) => c.enter() && (c.next(), c.leave()),
  'find, at, seek': (c) => (c.find(DELAY) || c.at(1)) && (c.leave(), c.seek(THIRD) && c.leave()),
  equals: (c) => c.enter() && (c.equals(SFO), c.equals('LAX'), c.next(), c.equals(7), c.leave()),
  'number on ints': (c) => (c.find(DELAY) || c.at(1)) && (c.kind(), c.number(), c.leave()),
};

export const garbage = {
  name: 'garbage',
  heading: 'Garbage',
  note: 'Bytes allocated on the heap for one operation, over a million of them.',
  unit: 'bytes',
  workloads: Object.entries(OPERATIONS).map(([title, operate]) => {
    const formats = { BIPF: bipf, argdata, tnetstring, SPL: spl, LOADS: loads, structom };
    return {
      title,
      targets: [{ mostBytes: 0 }],
      measure() {
        const { value } = dataSet('flights-20k');
        const entries = Object.entries(formats).map(([name, format]) => {
          const c = format.cursor(format.encode(format === spl ? value.map(Object.values) : value));
          const work = () => {
            for (let round = 0; round < 50; round++) {
              for (let more = c.reset().enter(); more; more = c.next()) operate(c);
            }
          };
          // The first passes include what the compiler allocates.
          return [
            name,
            Math.min(allocatedBy(work), allocatedBy(work), allocatedBy(work)) / (50 * value.length),
          ];
        });
        return Object.fromEntries(entries);
      },
    };
  }),
};
