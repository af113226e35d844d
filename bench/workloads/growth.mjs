// Time and memory at ten times the size.
import { argdata, bipf, fromJson, loads, structom, tnetstring, toJson } from 'insitu';
import { allocatedBy, race } from '../measure.mjs';

const DEEP = { maxDepth: 100_000 };

const SHAPES = {
  'a list of 20,000 records': (scale) =>
    Array.from({ length: 20_000 * scale }, (_, id) => ({ id, name: `n${id}` })),
  'nesting 1,000 deep': (scale) => Array.from({ length: 1000 * scale }).reduce((inner) => [inner, 1], 0),
  'a map of 20,000 keys': (scale) =>
    Object.fromEntries(Array.from({ length: 20_000 * scale }, (_, i) => [`k${i}`, i])),
};

/** Writes, checks, walks to the bottom and back, decodes, and goes through JSON. */
function roundTrip(format, value) {
  const bytes = format.encode(value, DEEP);
  format.validate(bytes, DEEP);
  const c = format.cursor(bytes, DEEP);
  while (c.enter());
  for (; c.depth() > 0; c.leave()) while (c.next());
  format.decode(bytes, DEEP);
  const builder = format.builder(DEEP);
  fromJson(toJson(c), builder, DEEP);
  return builder.finish().length === bytes.length;
}

function growthOf(what, factor) {
  return Object.entries(SHAPES).map(([shape, make]) => ({
    title: `${shape}: ${what}`,
    async measure() {
      const [small, large] = [make(1), make(10)];
      const factors = {};
      for (const [name, format] of Object.entries({
        BIPF: bipf,
        argdata,
        tnetstring,
        LOADS: loads,
        structom,
      })) {
        factors[name] = await factor(
          () => roundTrip(format, small),
          () => roundTrip(format, large),
        );
      }
      return factors;
    },
  }));
}

async function timeFactor(small, large) {
  const times = await race({ contestants: { small, large }, rounds: 3 });
  return times.large / times.small;
}

export const growth = {
  name: 'growth',
  heading: 'Ten times the size',
  note: 'How many times the time, and the heap allocated, grow when the input is ten times as large. Linear is 10, and quadratic 100. The work is `encode`, `validate`, a walk, `decode`, `toJson` and `fromJson`.',
  unit: 'factor',
  workloads: [
    ...growthOf('time', timeFactor),
    ...growthOf('heap', (small, large) => allocatedBy(large) / allocatedBy(small)),
  ],
};
