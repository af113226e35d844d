import type { Duration } from './duration';
import { misuse } from './describe';
import type { Timestamp } from './timestamp';

/** A value that is one of insitu's small classes. */
export type Rich = Timestamp | Duration | Uuid | Fd | Atom | Extension;

/** A value that is no container. */
export type Scalar = null | boolean | number | bigint | string | Uint8Array | Rich;

/** What `decode` and `Cursor.value()` return. */
export type Value = Scalar | Value[] | { [key: string]: Value } | Map<Value, Value>;

export function isUuid(text: unknown): boolean {
  return typeof text === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}

export function isUint32(value: unknown): value is number {
  return typeof value === 'number' && value >>> 0 === value;
}

/**
 * A universally unique identifier.
 *
 * @throws `InsituError` if the text is not 8-4-4-4-12 hexadecimal digits.
 */
export class Uuid {
  /** Lower-case, with hyphens. */
  readonly value: string;

  constructor(value: string) {
    if (!isUuid(value)) throw misuse('a UUID of 8-4-4-4-12 hexadecimal digits', value);
    this.value = value.toLowerCase();
  }

  toString(): string {
    return this.value;
  }

  toJSON(): string {
    return this.value;
  }
}

/** The number of a file descriptor, in argdata. */
export class Fd {
  constructor(readonly value: number) {}
}

/** A numbered symbol. In BIPF the numbers start at 2, as 0 and 1 are the booleans. In CBOR it is a simple value. */
export class Atom {
  constructor(readonly value: number) {}
}

/** Bytes with a type that the library does not interpret. It is a number in BIPF and MessagePack, and a name in LOADS and BSON. */
export class Extension {
  constructor(
    readonly type: number | string,
    readonly bytes: Uint8Array,
  ) {}
}
