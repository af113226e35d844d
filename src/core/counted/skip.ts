// @per-format
import { Kind } from '../values/kind';
import { type ReadHeader, FastOffset, Scan, newHeader } from '../wire/header';
import { TableColumn, Mark } from './table';

/** Bytes, and how their headers are read. */
export interface CountedInput {
  readonly buf: Uint8Array;
  readonly size: number;
  /** From `tableOf`. */
  readonly table: Uint8Array;
  readonly readHeader: ReadHeader;
  /** The first byte of the empty string, and how many lengths from there on need no other byte. */
  readonly shortText: number;
  readonly shortTexts: number;
}

const header = /* @__PURE__ */ newHeader();

/** The general code may meet another fault first, so the error is left to it. */
function tryHeader({ buf, size, readHeader }: CountedInput, at: number): boolean {
  try {
    return readHeader(buf, at, size, header);
  } catch {
    return false;
  }
}

/**
 * The offset after `owed` values from `at`, or `Scan.Unusual` at an indefinite length or a fault.
 * It needs no stack: a container only adds to what is owed.
 */
export function skip(input: CountedInput, at: number, owed: number): number {
  if (input.size > FastOffset.Most || owed > input.size - at) return Scan.Unusual;
  const { buf, table, shortText, shortTexts } = input;
  const limit = input.size | 0;
  at |= 0;
  for (owed |= 0; owed > 0; owed = (owed - 1) | 0) {
    if (at >= limit) return Scan.Unusual;
    const first = buf[at];
    const length = (first - shortText) | 0;
    if (length >>> 0 < shortTexts) {
      // Most short strings are keys, and most values are scalars. One turn for both saves a seventh of the time.
      at = (at + 1 + length) | 0;
      const next = owed > 1 && at < limit ? table[buf[at]] : 0;
      if (next === 0) continue;
      at = (at + next) | 0;
      owed = (owed - 1) | 0;
      continue;
    }
    const step = table[first];
    if (step !== 0) {
      at = (at + step) | 0;
      continue;
    }
    let type = table[TableColumn.Type + first];
    let size = table[TableColumn.Amount + first];
    const width = table[TableColumn.Width + first];
    if (type <= Kind.Map && width <= 2 && at + width < limit) {
      if (width === 1) size = buf[(at + 1) | 0];
      else if (width === 2) size = (buf[(at + 1) | 0] << 8) | buf[(at + 2) | 0];
      if (type === Kind.Map) size <<= 1;
      at = (at + 1 + width) | 0;
    } else {
      if (!tryHeader(input, at)) return Scan.Unusual;
      at = header.body | 0;
      type = header.type === Mark.Tag ? Kind.List : header.type | 0;
      const declared = header.type === Mark.Tag ? 1 : header.size;
      if (declared < 0 || declared > limit - at) return Scan.Unusual;
      size = declared | 0;
    }
    if (type !== Kind.List && type !== Kind.Map) at = (at + size) | 0;
    else if (size > ((limit - at - owed + 1) | 0)) return Scan.Unusual;
    else owed = (owed + size) | 0;
  }
  return at <= limit ? at : Scan.Unusual;
}
