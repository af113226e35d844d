// The tree formats, as the shared tests see them: one row for each variant of each descriptor.
import * as insitu from '..';
import { FORMATS as DESCRIPTORS } from '../formats/list';
import { BOX, boxed, unboxed } from './boxed';

const ROWS = DESCRIPTORS.filter(({ tree }) => tree).flatMap(({ name, tree }) =>
  (tree.variants ?? [{}]).map(({ label, options, intBits }) => ({
    name: label ? `${name} (${label})` : name,
    module: tree.topIsMap ? boxed(insitu[name]) : insitu[name],
    /** The steps from the top of the bytes to the value, and what takes a cursor that the library made there. */
    box: tree.topIsMap ? [BOX] : [],
    unboxed: tree.topIsMap ? unboxed : (c) => c,
    /** From a cursor on the value, one on the top of the bytes. */
    top: (c) => (tree.topIsMap ? insitu[name].cursor(c.buf) : c),
    isSignedOnly: tree.isSignedOnly,
    timeStep: tree.timeStep,
    textExtension: tree.textExtension,
    extensionTypes: tree.extensionTypes,
    atoms: tree.atoms,
    kinds: tree.kinds,
    bits: intBits ?? tree.intBits,
    isText: tree.isText,
    needsEnd: tree.takesWholeInput,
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
