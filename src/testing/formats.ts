// The tree formats, as the shared tests see them. A new format adds one row here.
import { argdata, bipf, loads, spl, structom, tnetstring } from '..';

const JSON_KINDS = ['null', 'bool', 'int', 'float', 'string', 'bytes', 'list', 'map'];

/**
 * `kinds` is what a format holds, and `bits` the width of its largest integer that still reads as one.
 * `options` make strings come back as strings. A format with `needsEnd` is told its length by the input.
 */
const ROWS = [
  {
    name: 'argdata',
    module: argdata,
    kinds: [...JSON_KINDS, 'timestamp', 'fd'],
    bits: Infinity,
    needsEnd: true,
  },
  { name: 'bipf', module: bipf, kinds: [...JSON_KINDS, 'atom', 'extension'], bits: 32 },
  {
    name: 'bipf (tinyssb)',
    module: bipf,
    kinds: [...JSON_KINDS, 'atom', 'extension'],
    bits: 64,
    options: { dialect: 'tinyssb' },
  },
  {
    name: 'loads',
    module: loads,
    kinds: [...JSON_KINDS, 'timestamp', 'extension'],
    bits: 64,
    needsEnd: true,
  },
  { name: 'spl', module: spl, kinds: ['int', 'string', 'bytes', 'list'], bits: Infinity },
  {
    name: 'spl (canonical)',
    module: spl,
    kinds: ['int', 'string', 'bytes', 'list'],
    bits: Infinity,
    options: { canonical: true },
  },
  {
    name: 'structom',
    module: structom,
    kinds: [...JSON_KINDS.slice(1), 'timestamp', 'duration', 'uuid'],
    bits: Infinity,
  },
  {
    name: 'tnetstring',
    module: tnetstring,
    kinds: JSON_KINDS,
    bits: Infinity,
    options: { dialect: 'mitmproxy' },
  },
];

export const FORMATS = ROWS.map(({ module, options, ...row }) => {
  const bound = (name) => (input, more?) => module[name](input, { ...options, ...more });
  return {
    ...row,
    module,
    options,
    id: row.name.split(' ')[0],
    has: (kind) => row.kinds.includes(kind),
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
