/** The limits that make a query from an untrusted source safe to run. docs/jsonpath.md states them. */
export const enum Most {
  /** The length of a query, in UTF-16 code units. `PatternLength` has the same unit. */
  QueryLength = 65_536,
  /** How many segments, parentheses and calls may lead to any one place in a query. This bounds all recursion. */
  Nesting = 128,
  /** Calls of `match` and `search`, each of which keeps an automaton. */
  Patterns = 100,
  PatternLength = 2_500,
  /**
   * The size of a pattern with every counted repeat written out, as `aaa` for `a{3}`. The time to match one character
   * is proportional to it.
   */
  PatternSize = 2_500,
  PatternNesting = 64,
  /** The steps that one run may take: this many, and some more for each byte of the input. */
  Steps = 10_000_000,
  StepsPerByte = 100,
}

/** How work is converted to steps. Visiting a node is one step, and other work is scaled to take about as long. */
export const enum Cost {
  /** Reading or passing over this many bytes is one step. */
  BytesPerStep = 16,
  /** The least that it costs to build something: a time, a decimal, a table of keys, or a state of a pattern. */
  Building = 32,
}
