// LOADS. Values are UTF-8 text, set apart by bytes that UTF-8 never uses. Nothing has a length.
//
//     text                           a string
//     FD                             null
//     FB [type] base64url            bytes, or with a type: #4 +4 ints, ~8 floats, @8 times, !t, (name)
//     FA value FF value FE           a list
//     FC key FF value FF ... FE      a map
import { Ascii } from '../../core/bytes/ascii';
import { Kind } from '../../core/values/kind';

export const FORMAT = 'loads';

export const enum Mark {
  /** UTF-8 never has a byte of this value or above, so every such byte is a mark. */
  Lowest = 0xf8,
  List = 0xfa,
  Binary,
  Map,
  Null,
  End,
  Separator,
  /** In valid data, `(byte & BracketMask) === Lowest` only for `List`, `Map` and `End`. */
  BracketMask = 0xf9,
}

/** The first character of a type. */
export const enum Sigil {
  Signed = 0x23, // #
  Unsigned = 0x2b, // +
  Float = 0x7e, // ~
  Time = 0x40, // @
  Bool = 0x21, // !
  Named = 0x28, // (
  NameEnd = 0x29, // )
}

/** The unit of a timestamp. Each value is the number of bytes that such a timestamp has. */
export const enum Time {
  Seconds = 4,
  Milliseconds = 8,
  /** Eight bytes of seconds, and four of nanoseconds. */
  Nanoseconds = 12,
}

/**
 * The second character of a type, as `Item.formatNote` holds it. It is a width in bytes, a count of packed booleans,
 * or one of these values.
 */
export const enum Form {
  Unknown = -1,
  /** The value has no type with a second character, as a string or a list has none. */
  Plain = 0,
  MostPacked = 6,
  Width = 0x0f,
  /** This is added to the width of an unsigned integer. */
  Unsigned = 0x10,
  True = 0x74, // t
  False = 0x66, // f
}

export function kindOf(sigil: number): Kind {
  if (sigil === Sigil.Signed || sigil === Sigil.Unsigned) return Kind.Int;
  if (sigil === Sigil.Float) return Kind.Float;
  if (sigil === Sigil.Time) return Kind.Timestamp;
  return sigil === Sigil.Bool ? Kind.Bool : sigil === Sigil.Named ? Kind.Extension : Kind.Bytes;
}

export function formOf(sigil: Sigil, letter: number): number {
  const digit = letter - Ascii.Zero;
  if (sigil === Sigil.Bool) {
    if (letter === Form.True || letter === Form.False) return letter;
    return digit >= 1 && digit <= Form.MostPacked ? digit : Form.Unknown;
  }
  if (sigil === Sigil.Time && (letter | Ascii.LowerCase) === Ascii.LowerC) return Time.Nanoseconds;
  const isInt = sigil === Sigil.Signed || sigil === Sigil.Unsigned;
  if (digit !== 4 && digit !== 8 && !(isInt && (digit === 1 || digit === 2))) return Form.Unknown;
  return sigil === Sigil.Unsigned ? Form.Unsigned + digit : digit;
}

/**
 * Whether a binary value that starts with these two bytes has a valid type or no type. A packed list of booleans gives
 * false.
 */
function hasUsualForm(sigil: number, letter: number): boolean {
  const kind = kindOf(sigil);
  if (kind === Kind.Bytes || kind === Kind.Extension) return true;
  const form = formOf(sigil, letter);
  return form !== Form.Unknown && !(kind === Kind.Bool && form > 1 && form <= Form.MostPacked);
}

const TYPED = [Sigil.Signed, Sigil.Unsigned, Sigil.Float, Sigil.Time, Sigil.Bool];

/**
 * The lookup table of `isUsualType`. Each sigil in `TYPED` has one bit. For any byte, the low half of its cell has the
 * bit of the sigil that it is, if any. The high half has the bits of the sigils after which `hasUsualForm` refuses it.
 */
const TYPE_BITS = /* @__PURE__ */ Uint16Array.from({ length: 256 }, (_, byte) =>
  TYPED.reduce(
    (bits, sigil, i) => bits | (+(byte === sigil) << i) | (+!hasUsualForm(sigil, byte) << (i + 8)),
    0,
  ),
);

/** Gives the same answer as `hasUsualForm`, without branching. */
export function isUsualType(sigil: number, letter: number): boolean {
  return (TYPE_BITS[sigil] & (TYPE_BITS[letter] >> 8)) === 0;
}
