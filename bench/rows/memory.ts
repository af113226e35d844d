// Garbage, memory that is kept, and growth with size.
import { insitu } from '../harness/built';
import { dataSet } from '../harness/data';
import { TOP, TREES, type TreeFormat, treeNamed, write } from '../harness/formats';
import { fresh } from '../harness/fresh';
import { allocatedBy, keptBy, leastAllocatedBy } from '../harness/heap';
import { IS_SMOKE, byName, gauge, race } from '../harness/race';
import type { Group, Row, Work } from '../harness/types';
import type { Operation } from '../loops';
import { MESSAGE_FORMATS } from '../loops/building';
import { SCANS, type Scan, type ScanName } from '../loops/scans';
import { ratiosOf } from '../report/figures';

const PASSES = IS_SMOKE ? 1 : 10;

/** The measuring itself allocates a little. One object in a hundred operations would be far more. */
const NONE = 0.05;

function garbageRow(operation: Operation): Row {
  const isFloat = operation.endsWith('floats');
  const formats = TREES.filter(({ kinds }) => !isFloat || kinds.includes('float'));
  return {
    title: operation,
    floors: isFloat ? [] : formats.map(({ name }) => ({ of: name, most: NONE })),
    measure() {
      const flights = dataSet<{ distance: number }[]>('flights-20k');
      const maps = isFloat ? flights.map((it) => ({ ...it, hours: (it.distance + 0.5) / 500 })) : flights;
      let expected: unknown;
      return gauge(
        byName(formats, (format) => async () => {
          const records = format.kinds.includes('map') ? maps : dataSet('flights as lists');
          const { bytes, top } = write(format, records);
          const c = format.entry.cursor(bytes);
          c.seek(insitu.path(...top));
          const work = (await fresh()).operateOnEach(c, operation, PASSES);
          const answer = work();
          if (answer !== (expected ??= answer)) throw new Error('wrong result');
          return [leastAllocatedBy(work) / (PASSES * maps.length)];
        }),
      );
    },
  };
}

const OPERATIONS: Operation[] = [
  'enter, next, leave',
  'find, at, seek',
  'equals',
  'number on ints',
  'get on ints',
  'number on floats',
  'get on floats',
];

export const garbage: Group = {
  name: 'garbage',
  heading: 'Garbage of a cursor',
  note: 'Each cell is the bytes allocated on the heap for one operation, once the engine has compiled the loop. A JSON cursor allocates one small view on its input for each 16 KB that it scans. A float takes 16 bytes wherever the engine does not inline the call that returns it.',
  unit: 'bytes',
  rows: OPERATIONS.map(garbageRow),
};

function buildingRow(title: string, isInto: boolean): Row {
  const formats = MESSAGE_FORMATS.map((name) => ({ name }));
  const count = PASSES * 20_000;
  return {
    title,
    // `finishInto` is a method, so this names a function that came with it.
    needs: isInto ? ['edit'] : [],
    floors: isInto ? MESSAGE_FORMATS.map((of) => ({ of, most: NONE })) : [],
    measure: () =>
      gauge(
        byName(formats, ({ name }) => async () => {
          const { buildMessages, isLastMessage } = await fresh();
          const work = buildMessages(name, count, isInto);
          if (!isLastMessage(name, work(), count)) throw new Error('wrong result');
          return [leastAllocatedBy(work) / count];
        }),
      ),
  };
}

export const building: Group = {
  name: 'building',
  heading: 'Garbage of a reused builder',
  note: "Each cell is the bytes allocated on the heap to build one small message, with a builder that is `reset` each time. The message has two maps, three integers and a string of ASCII. In TMFRAME it is a frame with an integer and a frame with that string. `finish` returns a new buffer, and `finishInto` fills the caller's.",
  unit: 'bytes',
  rows: [buildingRow('`finish`', false), buildingRow('`finishInto`', true)],
};

function keptRow(name: ScanName): Row {
  const scan: Scan = SCANS[name];
  const formats = [{ name: 'json' }, { name: 'bipf' }];
  return {
    title: scan.title,
    floors: formats.map((format) => ({ of: format.name, most: 200 })),
    measure() {
      const value = dataSet(scan.data);
      const count = [...(scan.records?.(value) ?? value)].length;
      return gauge(
        byName(formats, (format) => async () => {
          const [{ entry }, { sumObjects }] = [treeNamed(format.name), await fresh()];
          const bytes = entry.encode(value);
          const touchAll = (): unknown => {
            const document = insitu.view(entry.cursor(bytes));
            sumObjects(name, () => document)();
            return document;
          };
          // What the compiler keeps meanwhile is as large as one view of a small file.
          const touchMany = (): unknown => Array.from({ length: PASSES }, touchAll);
          return [0, 1, 2].map(() => Math.max(0, keptBy(touchMany)) / (PASSES * count));
        }),
      );
    },
  };
}

export const kept: Group = {
  name: 'kept',
  heading: 'Memory that a view keeps',
  note: 'Each cell is the bytes that a view holds on to for each record, after one field of every record was read. It is the mean of ten views.',
  unit: 'bytes',
  rows: (['mag', 'movies', 'flights'] as const).map(keptRow),
};

const DEEP = { maxDepth: 100_000 };

const SHAPES: Record<string, (scale: number) => unknown> = {
  'a list of 5,000 records': (scale) =>
    Array.from({ length: 5000 * scale }, (_, id) => ({ id, name: `n${id}` })),
  'nesting 1,000 deep': (scale) => Array.from({ length: 1000 * scale }).reduce((inner) => [inner, 1], 0),
  'a map of 5,000 keys': (scale) =>
    Object.fromEntries(Array.from({ length: 5000 * scale }, (_, i) => [`k${i}`, i])),
};

/** Writes, checks, walks to the bottom and back, decodes, and goes through JSON. */
function roundTrip({ entry }: TreeFormat, value: unknown): void {
  const bytes = entry.encode({ [TOP]: value }, DEEP);
  entry.validate(bytes, DEEP);
  const c = entry.cursor(bytes, DEEP);
  while (c.enter());
  for (; c.depth() > 0; c.leave()) while (c.next());
  entry.decode(bytes, DEEP);
  const builder = entry.builder(DEEP);
  insitu.fromJson(insitu.toJson(c), builder, DEEP);
  if (builder.finish().length !== bytes.length) throw new Error('wrong result');
}

function growthRows(
  what: string,
  factors: (small: Work, large: Work) => number[] | Promise<number[]>,
): Row[] {
  const formats = TREES.filter(({ kinds }) => kinds.includes('map'));
  return Object.entries(SHAPES).map(([shape, make]) => ({
    title: `${shape}: ${what}`,
    measure() {
      const values = IS_SMOKE ? [make(0.1), make(1)] : [make(1), make(10)];
      return gauge(
        byName(formats, (format) => () => {
          const [small, large] = values.map((value) => () => roundTrip(format, value));
          return factors(small, large);
        }),
      );
    },
  }));
}

async function timeFactors(small: Work, large: Work): Promise<number[]> {
  const results = await race({ small: () => small, large: () => large }, { rounds: 3 });
  const ratios = ratiosOf(results, 'small', 'large');
  if (!ratios) throw new Error(Object.values(results).find((result) => typeof result === 'string'));
  return ratios;
}

function heapFactors(small: Work, large: Work): number[] {
  // The first run includes what the compiler allocates.
  large();
  return [allocatedBy(large) / allocatedBy(small)];
}

export const growth: Group = {
  name: 'growth',
  heading: 'Ten times the size',
  note: 'Each cell says by what factor the time, or the heap allocated, grows when the input is ten times as large. Linear growth gives 10, and quadratic growth would give 100. The work is `encode`, `validate`, a walk, `decode`, `toJson` and `fromJson`.',
  unit: 'factor',
  rows: [...growthRows('time', timeFactors), ...growthRows('heap', heapFactors)],
};
