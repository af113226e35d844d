// argdata. A value is a tag and a payload, or no bytes at all for null. It has no length of its own: the top
// value is the whole input, and a child of a list or map is a subfield.
//
//     +-----------------------------------------+-----+---------+
//     | length: 7 bits a byte, big-endian,      | tag | payload |
//     | with the high bit set on the last byte  |     |         |
//     +-----------------------------------------+-----+---------+
import { DecodeError } from '../../core/errors';
import { Kind } from '../../core/values/kind';
import type { Header } from '../../core/wire/header';

export const FORMAT = 'argdata';

export const enum Tag {
  Binary = 1,
  Bool,
  Fd,
  Float,
  Int,
  Map,
  Seq,
  /** The payload ends with a zero byte. */
  String,
  Timestamp,
}

/** The kind of value that each tag stands for. */
export const KINDS: readonly Kind[] = [
  Kind.None,
  Kind.Bytes,
  Kind.Bool,
  Kind.Fd,
  Kind.Float,
  Kind.Int,
  Kind.Map,
  Kind.List,
  Kind.String,
  Kind.Timestamp,
];

export function isTag(byte: number): boolean {
  return (byte - Tag.Binary) >>> 0 <= Tag.Timestamp - Tag.Binary;
}

/** Returns the kind of a tag that `isTag` has accepted. */
export function kindOf(tag: Tag): Kind {
  return KINDS[tag];
}

export const enum Length {
  /** The bit that marks the last byte. */
  Last = 0x80,
  MostBytes = 8,
}

/** Reads the length of a subfield. `body` is where its tag is. */
export function readHeader(buf: Uint8Array, at: number, limit: number, into: Header): boolean {
  if (at < limit && buf[at] === 0) {
    throw new DecodeError(FORMAT, 'malformed', at, 'a length has a leading zero');
  }
  for (let body = at, size = 0; body < limit;) {
    const byte = buf[body++];
    size = size * 128 + (byte & 0x7f);
    if (byte >= Length.Last) {
      into.body = body;
      into.size = size;
      return true;
    }
    if (body - at === Length.MostBytes) {
      throw new DecodeError(FORMAT, 'malformed', at, 'a length is past 2^56');
    }
  }
  return false;
}
