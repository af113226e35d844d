import { classOf, isBytes, toBytes } from '../../core/bytes/bytes';
import { type Output, withOutput } from '../../core/bytes/output';
import { EncodeError, InsituError } from '../../core/errors';
import { tooDeep } from '../../core/options';
import type { KeyOrder } from '../../core/search/key-order';
import { describe, misuse } from '../../core/values/describe';
import { hiddenState } from '../../core/write/write-value';
import { Encoder } from '../../formats/bipf/encode';
import { FORMAT, Type } from '../../formats/bipf/wire';
import { MAX_DEPTH, UNDEFINED_ATOM } from './decode-unusual';
import { expectObject } from './locate';

/** npm bipf marks an encoded buffer with this same property, so each package recognizes the other's marks. */
type Marked = Uint8Array & { _IS_BIPF_ENCODED?: boolean };

/** What `getValueType` gives for a marked buffer. */
const ALREADY_ENCODED = 8;

/** Marks a buffer as encoded BIPF. `encode` then embeds it as the value that it holds, and not as binary data. */
export function markIdempotent<B extends Uint8Array>(buffer: B): B {
  expectObject(buffer);
  (buffer as Marked)._IS_BIPF_ENCODED = true;
  return buffer;
}

/** Whether a buffer is marked as encoded. */
export function isIdempotent(buffer: unknown): boolean {
  return !!(buffer as Marked | undefined)?._IS_BIPF_ENCODED;
}

/** Whether npm bipf writes this number as an int. It does so for -0, and does not for -2^31. */
function isInt(value: number): boolean {
  return (value | 0) === value && value !== -(2 ** 31);
}

/** The wire type of a value, or `undefined` if it has none. */
export function getValueType(value: unknown): number | undefined {
  if (typeof value === 'number') {
    return isInt(value) ? Type.Int : Number.isFinite(value) ? Type.Double : undefined;
  }
  if (value === null || value === undefined || typeof value === 'boolean') return Type.Atom;
  if (typeof value === 'string' || classOf(value) === 'Date') return Type.String;
  if (Buffer.isBuffer(value)) return isIdempotent(value) ? ALREADY_ENCODED : Type.Buffer;
  return Array.isArray(value) ? Type.Array : typeof value === 'object' ? Type.Object : undefined;
}

class CompatibleEncoder extends Encoder {
  /** Why the last value could not be written. */
  reason = tooDeep(MAX_DEPTH);

  protected override value(value: unknown, depth: number, place: KeyOrder): boolean {
    if (typeof value === 'string') return this.string(value);
    if (typeof value === 'number') {
      return isInt(value)
        ? this.int(value)
        : Number.isFinite(value)
          ? this.double(value)
          : this.refuse(value);
    }
    if (value === undefined) return this.atom(UNDEFINED_ATOM);
    if (typeof value !== 'object' || value === null) {
      return super.value(value, depth, place) || this.refuse(value);
    }
    if (Array.isArray(value)) return this.list(value, depth, place);
    if (!Buffer.isBuffer(value)) {
      const isDate = typeof (value as Date).getTime === 'function' && classOf(value) === 'Date';
      return isDate ? this.refuse(value) : this.map(value, depth, place);
    }
    if (!isIdempotent(value)) return this.bytes(value);
    this.out.block(toBytes(value));
    return true;
  }

  protected override refuseCycle(): false {
    this.reason = 'the value is a cycle: it contains itself, and would pass any maxDepth';
    return false;
  }

  /** Refuses an instance whose data is not in its properties. npm bipf writes it as `{}`, and so loses the data. */
  protected override allowsEmpty(map: object): boolean {
    const loss = hiddenState(map);
    this.reason = loss ?? this.reason;
    return loss === undefined;
  }

  private refuse(value: unknown): false {
    this.reason = `unknown type: ${describe(value)} has no encoding in npm bipf`;
    return false;
  }

  /** npm bipf writes a lone surrogate as U+FFFD. */
  protected override anyString(text: string): boolean {
    return super.anyString(text) || super.anyString(text.replace(/\p{Cs}/gu, '\ufffd'));
  }

  /** npm bipf writes inherited properties too. */
  protected override namesOf(map: object): string[] {
    const names = [];
    for (const name in map) names.push(name);
    return names;
  }

  protected override valuesOf(map: object, names: string[]): unknown[] {
    const own = Object.values(map);
    return own.length === names.length ? own : names.map((name) => (map as Record<string, unknown>)[name]);
  }

  protected override keepsUndefined(): boolean {
    return true;
  }
}

function encoded<T>(value: unknown, use: (out: Output) => T): T {
  return withOutput((out) => {
    // Cycles are checked for from depth 0, because there is no second pass that would find the exact place of one.
    const encoder = new CompatibleEncoder(out, MAX_DEPTH, 0);
    if (encoder.top(value)) return use(out);
    throw new EncodeError(FORMAT, encoder.failedAt.reverse(), encoder.reason);
  });
}

/** The number of bytes that `encode` would write. */
export function encodingLength(value: unknown): number {
  return encoded(value, (out) => out.size);
}

/**
 * Writes a value into the buffer at `start`, and returns the number of bytes.
 *
 * @throws `EncodeError` if the value has no encoding, and `InsituError` if it does not fit. Nothing is written then.
 */
export function encode(value: unknown, buffer: Uint8Array, start = 0): number {
  if (!isBytes(buffer)) throw misuse('a Buffer to write into', buffer);
  if (start !== null && !Number.isInteger(start)) throw misuse('an offset', start);
  return encoded(value, (out) => {
    if (!(start >= 0 && start + out.size <= toBytes(buffer).length)) {
      throw new InsituError(
        `bipf: ${out.size} bytes do not fit at offset ${start} of a buffer of ${buffer.length}`,
      );
    }
    out.copyTo(buffer, start);
    return out.size;
  });
}

/** Like `encode`, and marks the buffer as encoded. */
export function encodeIdempotent(value: unknown, buffer: Uint8Array, start = 0): number {
  const length = encode(value, buffer, start);
  markIdempotent(buffer);
  return length;
}

function toBuffer(out: Output): Buffer {
  const buffer = Buffer.allocUnsafe(out.size);
  out.copyTo(buffer, 0);
  return buffer;
}

/** Writes a value into a new Buffer. */
export function allocAndEncode(value: unknown): Buffer {
  return encoded(value, toBuffer);
}

/** Like `allocAndEncode`, and marks the Buffer as encoded. */
export function allocAndEncodeIdempotent(value: unknown): Buffer {
  return markIdempotent(allocAndEncode(value));
}
