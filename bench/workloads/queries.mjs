import { bipf, index, path, select, tmframe } from 'insitu';
import { openPool } from '../../docs/examples/threads.mjs';
import { dataSet } from '../data.mjs';

/** Evenly spread over the 26 properties: the 1st, 7th, 13th, 19th and 25th. */
const NAMES = ['mag', 'detail', 'sig', 'nst', 'type'];
const FIELDS = NAMES.map((name) => path('properties', name));

const selecting = {
  title: '`select`, 5 fields of each earthquake',
  targets: [{ of: 'query', against: 'plain moves', least: 1.5 }],
  prepare() {
    const bytes = bipf.encode(dataSet('earthquakes').value);
    const selection = select(NAMES.map((name) => `features[*].properties.${name}`));
    const seeking = () => {
      const c = bipf.cursor(bytes);
      let size = 0;
      for (let more = c.find('features') && c.enter(); more; more = c.next()) {
        for (let i = 0; i < FIELDS.length; i++) {
          if (!c.seek(FIELDS[i])) continue;
          size += c.end() - c.start();
          c.leave(2);
        }
      }
      return size;
    };
    let total = 0;
    const add = (_, c) => void (total += c.end() - c.start());
    const query = () => {
      total = 0;
      selection.each(bipf.cursor(bytes), add);
      return total;
    };
    return { contestants: { 'plain moves': seeking, query } };
  },
};

const indexing = {
  title: '`index`, one of 200,000 flights',
  targets: [{ of: 'query', against: 'plain moves', least: 1000 }],
  prepare() {
    const c = bipf.cursor(bipf.encode(dataSet('flights-200k').value));
    const rows = index(c);
    const places = Array.from({ length: 100 }, (_, i) => (i * 104_729) % rows.length);
    const visit = (move) => () =>
      places.reduce((sum, place) => (move(place) ? sum + c.end() - c.start() : NaN), 0);
    const contestants = {
      'plain moves': visit((place) => c.reset().at(place)),
      query: visit((place) => rows.at(c, place)),
    };
    return { contestants, operations: places.length };
  },
};

export const queries = {
  name: 'queries',
  heading: 'Select and index',
  note: 'Against five `seek`s, and against `at`.',
  workloads: [selecting, indexing],
};

export const frames = {
  name: 'tmframe',
  heading: 'TMFRAME',
  workloads: [
    {
      title: 'sum of 4 million floats',
      targets: [{ of: 'cursor', against: 'Float64Array', slowest: 4 }],
      prepare() {
        const floats = Float64Array.from({ length: 4e6 }, (_, i) => Math.sin(i));
        const builder = tmframe.builder();
        floats.forEach((value, i) => builder.float(BigInt(i) * 1000n, value));
        const bytes = builder.finish();
        const sumArray = (array) => {
          let sum = 0;
          for (let i = 0; i < array.length; i++) sum += array[i];
          return sum;
        };
        const sumFrames = (f) => {
          let sum = 0;
          while (f.next()) if (f.pti() === 2) sum += f.v0();
          return sum;
        };
        return {
          contestants: {
            Float64Array: () => sumArray(floats),
            cursor: () => sumFrames(tmframe.cursor(bytes)),
          },
        };
      },
    },
  ],
};

export const threads = {
  name: 'threads',
  heading: 'Threads',
  note: 'The workers of `docs/examples/threads.mjs` scan one `SharedArrayBuffer`. They are running, and the list is split, before the timing.',
  workloads: [
    {
      title: 'a million flights: time',
      prepare() {
        const { value } = dataSet('flights-200k');
        const bytes = bipf.encode([value, value, value, value, value].flat());
        const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
        shared.set(bytes);
        const [one, two] = [openPool(shared, 1), openPool(shared, 2)];
        const contestants = { '1 thread': () => one.sum('time'), '2 threads': () => two.sum('time') };
        // Floats that are added in another order differ in their last digits.
        return {
          contestants,
          isAsync: true,
          outcome: (sum) => sum.toPrecision(10),
          close: () => Promise.all([one.close(), two.close()]),
        };
      },
    },
  ],
};
