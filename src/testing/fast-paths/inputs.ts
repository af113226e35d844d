// Sound and damaged inputs for any tree format.

/** A value in the kinds that a format has. Without maps, a record is the list of its values. */
export function fitted(value, has) {
  if (value === null || typeof value === 'boolean') return has(value === null ? 'null' : 'bool') ? value : 0;
  if (typeof value === 'number') return has('float') ? value : Math.trunc(value);
  if (value instanceof Uint8Array) return has('bytes') ? value : 'bytes';
  if (typeof value !== 'object') return value;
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

/**
 * The encoding of `wrap(inner)`, with the container `inner` at `depth` cut at each length. In a format with
 * lengths, those around it are mended, so only the last child is short, and the input ends where that does.
 */
export function* cutInside(subject, wrap, depth, inner) {
  const whole = encoded(subject, wrap(inner));
  const c = lastContainer(subject, whole, depth);
  const { body, bodyEnd } = c.item;
  if (!c.hasLength(c.item) || !subject.has('map')) {
    for (let length = body; length < whole.length; length++) yield whole.subarray(0, length);
    return;
  }
  // Sound containers of many sizes lend their headers.
  const fillers = [null, true, ...Array.from({ length: bodyEnd - body }, (_, i) => 'x'.repeat(i))];
  const sizes = new Set();
  for (const filler of fillers) {
    const bytes = encoded(subject, wrap(Array.isArray(inner) ? [filler] : { '': filler }));
    const shell = lastContainer(subject, bytes, depth).item;
    const size = shell.bodyEnd - shell.body;
    if (size >= bodyEnd - body || sizes.has(size)) continue;
    sizes.add(size);
    bytes.set(whole.subarray(body, body + size), shell.body);
    yield bytes;
  }
}
