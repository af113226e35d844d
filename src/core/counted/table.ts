// MessagePack and CBOR are built alike. The first byte of a value tells its type and an amount, or the width of
// an amount that follows in big-endian. The amount is a number of bytes, or in a container of entries.
import { Kind, isContainer } from '../values/kind';
import type { Header } from '../wire/header';

/** The columns of a table, each of which has a row for every first byte. */
export const enum TableColumn {
  /** The whole size of a scalar that takes no closer look; else 0. */
  Step = 0,
  /** A `Kind`, or `Mark.Tag`. The format must look closer at `Kind.Extension` and `Kind.None`. */
  Type = 256,
  Width = 512,
  /** With a width: the least amount that needs it, or 0 if that is whatever half the width cannot hold. */
  Amount = 768,
}

export const enum Mark {
  /** The type of a header that is no value, and belongs to the one after it. */
  Tag = 16,
  /** The size of a value whose parts go on until `Break`. */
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
 * The part of a `ReadHeader` that a table can do. A container's `size` counts its keys and values. One past 2^53
 * is rounded, and is too large for any input either way.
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
