export interface Fixture {
  /** The rule that it shows. */
  rule: string;
  /** Pairs of hexadecimal digits, and UTF-8 text in single quotes. */
  bytes?: string;
  /** In a format's text form. */
  text?: string;
  /** What is decoded. For TMFRAME: the builder's calls, as `[method, ...arguments]`. */
  value?: unknown;
  /** In the place of a value: the code of the `DecodeError`. */
  error?: 'truncated' | 'malformed' | 'unsupported' | 'limit';
  options?: object;
  /** Set where `encode` writes this value in another way. */
  readOnly?: true;
}

export function bytesOf(notation: string): Uint8Array {
  const parts = notation.match(/'[^']*'|[\da-f]{2}/gi) ?? [];
  const encoder = new TextEncoder();
  return Uint8Array.from(
    parts.flatMap((part) =>
      part[0] === "'" ? [...encoder.encode(part.slice(1, -1))] : [parseInt(part, 16)],
    ),
  );
}
