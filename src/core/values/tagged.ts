import { classOf } from '../bytes/bytes';
import { Kind } from './kind';
import type { Value } from './values';

const enum RedundantTag {
  Uint8Array = 64,
  Map = 259,
}

/** Whether a tag of CBOR only repeats what kind its content is, so that dropping it loses nothing. */
export function isRedundantTag(tag: number | bigint, content: Kind): boolean {
  return tag === RedundantTag.Uint8Array
    ? content === Kind.Bytes
    : tag === RedundantTag.Map && content === Kind.Map;
}

/** The content of a `Tagged` whose tag is redundant. Any other value is returned as it is. */
export function withoutRedundantTag(value: unknown): unknown {
  if (!(value instanceof Tagged)) return value;
  const type = classOf(value.value);
  // An instance of one of our value classes is an 'Object' too, and is no map.
  const isPlain =
    type === 'Object' && !Object.getPrototypeOf(Object.getPrototypeOf(value.value) ?? value.value);
  const kind = type === 'Uint8Array' ? Kind.Bytes : type === 'Map' || isPlain ? Kind.Map : Kind.None;
  return isRedundantTag(value.tag, kind) ? value.value : value;
}

/**
 * A value under a tag of CBOR. The other formats have no tags, and refuse it. The two exceptions are tag 64 on
 * bytes and tag 259 on a map, which add nothing and are dropped.
 */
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
