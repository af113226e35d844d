// What the checking kernels and the JavaScript that drives them agree on. Both compilers read this file.

/** Where things lie in a kernel's memory. The kernel that only checks has nothing from `Plan` on. */
export const enum Address {
  /** Two 32-bit words that say where the ASCII text and the UTF-16 text of the current window end. */
  AsciiEnd = 0,
  Utf16End = 4,
  /** One frame for each open bracket. */
  Stack = 0x40,
  /** The piece of the input that is being checked. Zero bytes follow it. */
  Window = 0x2100,
  /** Two bitmaps. The bit for the byte at the address `a` is in the byte `a >> 3` of each. See `surveyWindow`. */
  TextStops = 0x6000,
  DigitStops = 0x6900,
  /** Which fields to pick. It ends below 2^16, so that an address in it fits 16 bits. */
  Plan = 0x7600,
  /** The picked strings that are ASCII and have no escapes, one after another. */
  Ascii = 0x10000,
  /** The other picked strings, decoded. */
  Utf16 = 0x14100,
  /** The picked values. Each takes at least one byte of the window, so the tape cannot fill up. */
  Tape = 0x20000,
}

export const enum Limit {
  /** A window and the tape that it makes stay in the processor's fastest caches. */
  Window = 0x4000,
  /** How many frames the stack has room for. */
  Depth = 2000,
}

/** What a run is told about its window and its input. */
export const enum Flag {
  /** The window begins the text, so the kernel forgets where it was. */
  First = 1,
  /** The window ends where the input does. */
  Last = 2,
  /** The text is zero or more values, and not one. */
  Sequence = 4,
  /** An escaped lone surrogate is a fault. */
  Strict = 8,
  /** The sequence was cut from a list, so a comma may follow each of its values. */
  Commas = 16,
}

/** The byte offsets within a node of a plan, which says what to pick from one value. Each holds an address. */
export const enum NodeAt {
  /** The node for the elements of a list, or 0. */
  Element = 0,
  /** The node for the values of keys that are no named field, or 0. */
  Rest = 2,
  /** Not 0 if the node has any named field. */
  HasFields = 4,
  /** The first field of each chain. The fields of a chain have keys of the same length, modulo `ChainCount`. */
  Chains = 8,
  ChainCount = 32,
  Size = 72,
}

/** The byte offsets within a named field of a plan. All but the key are 16-bit numbers. */
export const enum FieldAt {
  Next = 0,
  Node = 2,
  /** The place of the field in its map's shape, counted from 1. */
  Ordinal = 4,
  KeySize = 6,
  Key = 8,
}

/** The byte offsets within an entry of the tape. */
export const enum EntryAt {
  /** An `Entry` in the lowest byte, and above it the ordinal of the named field that this is the value of. */
  Head = 0,
  /** The address of the value's first byte, in the window. */
  Start = 4,
  /** A 32-bit integer, a float, or the two addresses between which a string lies. */
  Payload = 8,
  Size = 16,
}

/** What an entry of the tape stands for. */
export const enum Entry {
  Null,
  False,
  True,
  /** An integer of at most eight digits. */
  SmallInt,
  /** A number that is safe as an integer if it is one, and that the kernel has turned into the nearest float. */
  Float,
  /** A float that has too many digits for the kernel, or an exponent. Its payload is where it lies. */
  LongFloat,
  AsciiText,
  Utf16Text,
  /** A very large integer or a very long string, which the general code finds by its start. */
  Unread,
  /** The entries of its children follow, and then `Close`. A key that is no named field has an entry too. */
  List,
  Map,
  Close,
  /** The window has no more entries. */
  EndOfWindow,
}
