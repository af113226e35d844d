// The tree formats, as the shared tests see them: one row for each variant of each descriptor.
import * as insitu from '..';
import { NANOS_PER_MS } from '../core/values/timestamp';
import { Simple } from '../formats/cbor/wire';
import { FORMATS as DESCRIPTORS } from '../formats/list';
import { ExtensionType } from '../formats/msgpack/wire';
import { BOX, boxed, unboxed } from './boxed';

/**
 * What the shared tests must know so that they write only what a format holds.
 *
 * - `isSignedOnly`: it lacks the unsigned integers of 64 bits.
 * - `needsEnd`: its top value has no length and takes all the input, so nearly any bytes pass for a value.
 * - `timeStep`: every timestamp is a multiple of this many nanoseconds.
 * - `textExtension`: a type of extension that takes any text, where each type has rules for its payload.
 * - `extensionTypes`, `atoms`: the least and the most of a run of numbers that it holds.
 */
const LIMITS = {
  argdata: { needsEnd: true },
  bipf: { extensionTypes: [0, Number.MAX_SAFE_INTEGER] },
  bson: { isSignedOnly: true, timeStep: NANOS_PER_MS, textExtension: 'code' },
  cbor: { atoms: [Simple.Wide, 255] },
  loads: { needsEnd: true },
  msgpack: { extensionTypes: [0, ExtensionType.BundledStrings - 1] },
};

const ROWS = DESCRIPTORS.filter(({ tree }) => tree).flatMap(({ name, tree }) =>
  (tree.variants ?? [{}]).map(({ label, options, intBits }) => ({
    name: label ? `${name} (${label})` : name,
    module: tree.topIsMap ? boxed(insitu[name]) : insitu[name],
    /** The steps from the top of the bytes to the value, and what takes a cursor that the library made there. */
    box: tree.topIsMap ? [BOX] : [],
    unboxed: tree.topIsMap ? unboxed : (c) => c,
    /** From a cursor on the value, one on the top of the bytes. */
    top: (c) => (tree.topIsMap ? insitu[name].cursor(c.buf) : c),
    ...LIMITS[name],
    kinds: tree.kinds,
    bits: intBits ?? tree.intBits,
    isText: tree.isText,
    options,
  })),
);

function takes(write) {
  try {
    return !!write();
  } catch {
    return false;
  }
}

export const FORMATS = ROWS.map(({ module, options, ...row }) => {
  const bound = (name) => (input, more?) => module[name](input, { ...options, ...more });
  return {
    ...row,
    module,
    options,
    id: row.name.split(' ')[0],
    has: (kind) => row.kinds.includes(kind),
    hasIntegerKeys: takes(() => module.encode(new Map([[1, 1]]), { ...options })),
    encode: bound('encode'),
    decode: bound('decode'),
    validate: bound('validate'),
    cursor: bound('cursor'),
    sequence: module.sequence && bound('sequence'),
    builder: (more?) => module.builder({ ...options, ...more }),
    /** A cursor on the encoding of a value. */
    on: (value) => bound('cursor')(bound('encode')(value)),
  };
});

export const WITH_MAPS = FORMATS.filter((format) => format.has('map'));
export const WITH_SEQUENCES = FORMATS.filter((format) => format.sequence);
