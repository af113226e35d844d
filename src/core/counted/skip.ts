// @per-format
import { Kind } from '../values/kind';
import { type ReadHeader, FastOffset, Scan, newHeader } from '../wire/header';
import { TableColumn, Mark } from './table';

/** The bytes that `skip` passes over, and what it must know of their format. */
export interface CountedInput {
  readonly buf: Uint8Array;
  readonly size: number;
  /** The format's lookup table, as `tableOf` makes it. */
  readonly table: Uint8Array;
  readonly readHeader: ReadHeader;
  /**
   * A short string has its length in its first byte. `shortText` is that byte for the empty string, and `shortTexts`
   * is the number of such lengths. In MessagePack they are 0xa0 and 32.
   */
  readonly shortText: number;
  readonly shortTexts: number;
}

const header = /* @__PURE__ */ newHeader();

/**
 * Reads a header, and returns false if it is damaged. The general code reports the error, because it may find an
 * earlier one.
 */
function tryHeader({ buf, size, readHeader }: CountedInput, at: number): boolean {
  try {
    return readHeader(buf, at, size, header);
  } catch {
    return false;
  }
}

/**
 * Returns the offset after the next `owed` values from `at`, or `Scan.Unusual` if it meets an indefinite length or
 * damage. It needs no stack, because a container only adds its children to the count of values still to pass.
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
      // Most short strings are keys, and most values are scalars. Passing both in one iteration saves a seventh of the
      // time.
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
