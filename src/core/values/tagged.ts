import type { Value } from './values';

/** A value under a tag of CBOR. No other format has tags, so each of them refuses it. */
export class Tagged<T = Value> {
  constructor(
    /** A `bigint` only past 2^53. */
    readonly tag: number | bigint,
    readonly value: T,
  ) {}

  /** This keeps a writer from taking it for a plain object with two keys. */
  get [Symbol.toStringTag](): string {
    return 'Tagged';
  }
}
