// MessagePack and CBOR have the same kind of header, so one lookup table can describe either. The first byte of a
// value gives its type, and either an amount or the width of a big-endian amount that follows. The amount is the
// number of bytes in a scalar's payload, or the number of entries in a container.
import { Kind, isContainer } from '../values/kind';
import type { Header } from '../wire/header';

/** The offset of each column in a table. A column has 256 cells, one for each possible first byte. */
export const enum TableColumn {
  /** The whole size of a scalar, if its first byte alone tells that size. It is 0 for all other values. */
  Step = 0,
  /** A `Kind`, or `Mark.Tag`. For `Kind.Extension` and `Kind.None`, the format's own code must read the header. */
  Type = 256,
  /** How many bytes of amount follow the first byte. */
  Width = 512,
  /**
   * If the width is 0, this is the amount itself. Otherwise it is the least amount that needs this width, and a
   * smaller one is padded. There, 0 stands for the least amount that does not fit half the width: 256 for a width of
   * 2.
   */
  Amount = 768,
}

export const enum Mark {
  /** The type of a CBOR tag. A tag does not count as a value: it belongs to the value after it. */
  Tag = 16,
  /** The size of a CBOR value of indefinite length, whose parts go on until the byte `Break`. */
  Indefinite = -1,
  Break = 0xff,
}

export type Row = readonly [type: Kind | Mark.Tag, width: number, amount: number];

export function tableOf(rowOf: (first: number) => Row): Uint8Array {
  const table = new Uint8Array(4 * 256);
  for (let first = 0; first < 256; first++) {
    const [type, width, amount] = rowOf(first);
    const isPlain = type < Kind.None && type !== Kind.Extension && !isContainer(type as Kind);
    table[TableColumn.Step + first] = isPlain && width === 0 ? 1 + amount : 0;
    table[TableColumn.Type + first] = type;
    table[TableColumn.Width + first] = width;
    table[TableColumn.Amount + first] = amount;
  }
  return table;
}

/**
 * Does the part of a `ReadHeader` that the table describes. A map's `size` counts both its keys and its values. A size
 * above 2^53 is rounded, which does no harm, as no input is that large.
 */
export function readByTable(
  table: Uint8Array,
  buf: Uint8Array,
  at: number,
  limit: number,
  into: Header,
): boolean {
  if (at >= limit) return false;
  const first = buf[at++];
  const width = table[TableColumn.Width + first];
  const amount = table[TableColumn.Amount + first];
  if (at + width > limit) return false;
  let size = width === 0 ? amount : 0;
  for (into.body = at + width; at < into.body; at++) size = size * 256 + buf[at];
  into.padded = width > 0 && size < (amount || (width > 1 ? 16 ** width : 0));
  into.type = table[TableColumn.Type + first];
  into.size = into.type === Kind.Map ? 2 * size : size;
  return true;
}
