// The memory in which marks are found. marks.ts and its kernel, marks.as.ts, both go by these numbers.

/** Addresses and sizes, in bytes. */
export const enum Memory {
  State = 0,
  /** Where the part of the text that is being marked is copied to. */
  Window = 64,
  MostBytes = 16384,
  Marks = 0x5000,
  /** The kernel's stack of the brackets that are open. */
  Stack = 0x16000,
  Size = 0x20000,
}

/** The 32-bit cells at `Memory.State`. The first three are 0 or 1, and carry over to the next window. */
export const enum State {
  InString,
  AfterBackslash,
  HasEscape,
  /** How deep the brackets that open in the window lie inside one another. */
  Deepest,
  /**
   * The address of the first byte that could mislead a skip, or 0. Marking stops there. Such a byte is a line
   * break inside a string, or a slash or a hash outside one, as a comment has.
   */
  Damage,
  Count,
}

/** A mark has its byte's place, which is its address in the memory, in the low 16 bits, and a link, which tells its kind, in the high ones. */
export const enum Link {
  Shift = 16,
  Place = 0xffff,
  /** A link above this belongs to an opening bracket, and is the number of its partner's mark. */
  Colon = 0,
  Close = -1,
  /** An opening bracket whose partner is not in the window, or that holds a pair that does not match. */
  Open = -2,
  /** The closing quote of a string that has a backslash. */
  Escaped = -3,
  /** After the last mark. */
  End = -4,
}
