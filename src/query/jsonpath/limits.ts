/** What a query from a stranger may ask for. docs/jsonpath.md states these. */
export const enum Most {
  /** In UTF-16 code units, as is the length of a pattern. */
  QueryLength = 65_536,
  /** Segments, parentheses and calls on the way to any place in a query. It bounds all recursion. */
  Nesting = 128,
  /** Calls of `match` and `search`, each of which keeps an automaton. */
  Patterns = 100,
  PatternLength = 2_500,
  /** With every counted repeat written out. The time for one character of text is in proportion to it. */
  PatternSize = 2_500,
  PatternNesting = 64,
  /** The nodes that one run may visit: this many, and some more for each byte of the input. */
  Visits = 10_000_000,
  VisitsPerByte = 100,
  /** Reading this much of a string or a match counts as one more visit. */
  BytesPerVisit = 16,
}
