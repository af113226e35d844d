// Tagged netstrings. The size comes first, in decimal, and the type last.
//
//     +------+---+-----------------+------+
//     | size | : | payload of size | type |         5:hello,   2:42#   0:~
//     +------+---+-----------------+------+
import { Ascii, isDigit } from '../../core/bytes/ascii';
import { DecodeError, showByte } from '../../core/errors';
import { Kind } from '../../core/values/kind';
import type { Header } from '../../core/wire/header';

export const FORMAT = 'tnetstring';
export const DIALECT = 'mitmproxy';

export const enum Type {
  Bytes = 0x2c, // ,
  /** In mitmproxy's dialect only. */
  Text = 0x3b, // ;
  Int = 0x23, // #
  Float = 0x5e, // ^
  Bool = 0x21, // !
  Null = 0x7e, // ~
  List = 0x5d, // ]
  Dict = 0x7d, // }
}

/** How many digits a size may have. */
export const enum Digits {
  Plain = 9,
  Mitmproxy = 12,
}

/** The kind of value that each type byte stands for, or `Kind.None`. */
const KINDS = /* @__PURE__ */ (() => {
  const kinds = new Uint8Array(256).fill(Kind.None);
  kinds[Type.Bytes] = Kind.Bytes;
  kinds[Type.Text] = Kind.String;
  kinds[Type.Int] = Kind.Int;
  kinds[Type.Float] = Kind.Float;
  kinds[Type.Bool] = Kind.Bool;
  kinds[Type.Null] = Kind.Null;
  kinds[Type.List] = Kind.List;
  kinds[Type.Dict] = Kind.Map;
  return kinds;
})();

export function kindOf(type: number): Kind {
  return KINDS[type];
}

/** Whether a value is valid in mitmproxy's dialect: its type must exist, and a null must have an empty payload. */
export function isSound(kind: Kind, isEmpty: boolean): boolean {
  return kind !== Kind.None && (kind !== Kind.Null || isEmpty);
}

export function readHeader(buf: Uint8Array, at: number, limit: number, into: Header): boolean {
  for (let colon = at, size = 0; colon < limit; colon++) {
    const byte = buf[colon];
    if (byte === Ascii.Colon && colon > at) {
      into.body = colon + 1;
      into.size = size;
      into.padded = buf[at] === Ascii.Zero && colon > at + 1;
      return true;
    }
    if (!isDigit(byte) || colon - at === Digits.Mitmproxy) {
      const expected = colon > at ? 'a colon after a size' : 'the digits of a size';
      throw new DecodeError(FORMAT, 'malformed', colon, `expected ${expected}, found ${showByte(byte)}`);
    }
    size = size * 10 + byte - Ascii.Zero;
  }
  return false;
}
