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
  /** The steps that one run may take: this many, and some more for each byte of the input. */
  Steps = 10_000_000,
  StepsPerByte = 100,
}

/** What work counts as. A visit to a node is one step, and the rest is scaled to take about as long. */
export const enum Cost {
  /** Reading or passing over this many bytes is one step. */
  BytesPerStep = 16,
  /** The least that it costs to build something: a time, a decimal, a table of keys, or a state of a pattern. */
  Building = 32,
}
