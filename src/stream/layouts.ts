// Where a value lies in a file, for the formats whose headers tell.
import type { ReadHeader } from '../core/read/header';
import { Kind } from '../core/values/kind';
import * as argdata from '../formats/argdata/wire';
import * as bipf from '../formats/bipf/wire';
import * as tnetstring from '../formats/tnetstring/wire';

/** The offsets of one value, named as in `Item`. */
export interface Span {
  kind: Kind;
  start: number;
  body: number;
  bodyEnd: number;
  end: number;
}

export interface Layout {
  readonly readHeader: ReadHeader;
  /** How many bytes follow the size that a header declares. */
  readonly trailer: number;
  /** Whether the top value has no header, and is the whole file. */
  readonly isBare?: boolean;
  /** The kinds that `find` matches. */
  readonly keys: readonly Kind[];
  /** The value whose header lies from `at` to `body`, and says that it ends at `end`. */
  span(at: number, body: number, end: number, byteAt: (at: number) => number): Span;
}

export const LAYOUTS: Record<'argdata' | 'bipf' | 'tnetstring', Layout> = {
  argdata: {
    readHeader: argdata.readHeader,
    trailer: 0,
    isBare: true,
    keys: [Kind.String],
    span(_at, start, end, byteAt) {
      const kind = start === end ? Kind.Null : (argdata.KINDS[byteAt(start)] ?? Kind.None);
      return { kind, start, body: start + 1, bodyEnd: kind === Kind.String ? end - 1 : end, end };
    },
  },
  bipf: {
    readHeader: bipf.readHeader,
    trailer: 0,
    keys: [Kind.String],
    span: (start, body, end, byteAt) => ({
      kind: byteAt(start) & bipf.Tag.TypeMask,
      start,
      body,
      bodyEnd: end,
      end,
    }),
  },
  tnetstring: {
    readHeader: tnetstring.readHeader,
    trailer: 1,
    keys: [Kind.Bytes, Kind.String],
    span: (start, body, end, byteAt) => ({
      kind: tnetstring.kindOf(byteAt(end - 1)),
      start,
      body,
      bodyEnd: end - 1,
      end,
    }),
  },
};
