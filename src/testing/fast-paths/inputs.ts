// Sound and damaged inputs for any tree format.
import { FIXTURES } from '../../../spec-fixtures';
import { bytesOf } from '../../../spec-fixtures/fixture';

/** A value in the kinds that a format has. Without maps, a record is the list of its values. */
export function fitted(value, has) {
  if (value === null || typeof value === 'boolean') return has(value === null ? 'null' : 'bool') ? value : 0;
  if (typeof value === 'number') return has('float') ? value : Math.trunc(value);
  if (value instanceof Uint8Array) return has('bytes') ? value : 'bytes';
  if (typeof value !== 'object' || value instanceof Map) return value;
  const entries = Object.entries(value).map(([key, field]) => [key, fitted(field, has)]);
  return Array.isArray(value) || !has('map')
    ? entries.map(([, field]) => field)
    : Object.fromEntries(entries);
}

export const encoded = ({ module, options, has }, value) => module.encode(fitted(value, has), { ...options });

/** Records, and paths into them. The keys come first, last, and after values of each kind and with longer headers. */
export const SAMPLES = [
  { record: { s: 'a', z: null, in: { t: true, n: 300 }, n: 7 }, steps: [['n'], ['in', 'n'], ['none']] },
  { record: { sensor_a_value: -70_000, l: [1, 'é'], f: 0.5 }, steps: [['f'], ['sensor_a_value'], ['l', 1]] },
  { record: { n: null, b: new Uint8Array(16), t: true, '': 1 }, steps: [[''], ['n'], ['t']] },
];

const CHANGES = [() => 0, (byte) => byte ^ 0x80, (byte) => byte + 1, (byte) => byte - 1, (byte) => byte + 8];

/** Copies with one byte changed, for each offset that is wanted and each of the first `count` changes. */
export function* damaged(bytes, isWanted = (at) => at >= 0, count = CHANGES.length) {
  for (let at = 0; at < bytes.length; at++) {
    if (!isWanted(at)) continue;
    const values = new Set(CHANGES.slice(0, count).map((change) => change(bytes[at]) & 0xff));
    values.delete(bytes[at]);
    for (const value of values) yield bytes.with(at, value);
  }
}

/** A cursor on the innermost container on the way down through last children, `depth` levels at most. */
function lastContainer({ module, options }, bytes, depth) {
  const c = module.cursor(bytes, options);
  while (c.depth() < depth && c.enter()) while (c.next());
  return c;
}

/** What `make` gives, as a list: an empty one if the format refuses. */
function unlessRefused(make) {
  try {
    return [make()];
  } catch (error) {
    if (!/^(Decode|Encode)Error$/.test(error.name)) throw error;
    return [];
  }
}

/**
 * The encoding of `wrap(inner)`, with the container `inner` at `depth` cut at each length below `most`. In a format
 * with lengths, those around it are mended, so only the last child is short, and the input ends where that does.
 */
export function* cutInside(subject, wrap, depth, inner, most = 100) {
  const whole = encoded(subject, wrap(inner));
  const c = lastContainer(subject, whole, depth);
  const { body } = c.item;
  most = Math.min(most, c.item.bodyEnd - body);
  if (!c.hasLength(c.item) || !subject.has('map')) {
    for (let size = 0; size < most; size++) yield whole.subarray(0, body + size);
    return;
  }
  // Sound containers of many sizes lend their headers.
  const fillers = [null, 0, true, ...Array.from({ length: most }, (_, i) => 'x'.repeat(i))];
  const shells = Array.isArray(inner)
    ? fillers.map((filler) => [filler])
    : [
        {},
        ...fillers.slice(0, 3).map((filler) => new Map([[null, filler]])),
        ...fillers.map((filler) => ({ '': filler })),
      ];
  const sizes = new Set();
  for (const bytes of shells.flatMap((shell) => unlessRefused(() => encoded(subject, wrap(shell))))) {
    const shell = lastContainer(subject, bytes, depth).item;
    const size = shell.bodyEnd - shell.body;
    if (size >= most || sizes.has(size)) continue;
    sizes.add(size);
    bytes.set(whole.subarray(body, body + size), shell.body);
    yield bytes;
  }
}

/** The format's fixtures, which have every form of header, and the faults that its specification names. */
export const fixturesOf = ({ id }) => FIXTURES[id].flatMap(({ bytes }) => (bytes ? [bytesOf(bytes)] : []));

export const isSound = ({ module, options }, bytes) =>
  unlessRefused(() => module.validate(bytes, options)).length > 0;

/** Records in which a fixture is passed over and then found, as it is spelt. */
export function recordsWith({ module, library, options }, fixture) {
  return unlessRefused(() => {
    const b = module.builder({ ...options });
    b.beginMap().key('rows').beginList();
    for (const keys of ['sn', 'sn']) {
      b.beginMap();
      for (const key of keys) library.convert(module.cursor(fixture, options), b.key(key));
      b.end();
    }
    return b.end().end().finish();
  });
}
