/** What a value is. The first eight are in the order of BIPF's wire types, which saves that format a table. */
export const enum Kind {
  String,
  Bytes,
  Int,
  Float,
  List,
  Map,
  Atom,
  Extension,
  Null,
  Bool,
  Timestamp,
  Duration,
  Uuid,
  Fd,
  /** No value: the input as a whole, or a sequence before its first step. */
  None,
}

export const KIND_NAMES = [
  'string',
  'bytes',
  'int',
  'float',
  'list',
  'map',
  'atom',
  'extension',
  'null',
  'bool',
  'timestamp',
  'duration',
  'uuid',
  'fd',
] as const;

/** What `Cursor.kind()` returns. */
export type KindName = (typeof KIND_NAMES)[number];

export function isContainer(kind: Kind): boolean {
  return kind === Kind.List || kind === Kind.Map;
}
