// @per-format
import { type Bytes, type Input, classOf, toBytes } from '../bytes/bytes';
import { type Integer, narrow } from '../bytes/numbers';
import { type Output, withOutput } from '../bytes/output';
import { utf8Size } from '../bytes/utf8';
import { DecodeError } from '../errors';
import { type Settings, tooManyDigits } from '../options';
import type { BaseCursor } from '../read/cursor';
import { validateDocument } from '../read/document';
import { type KeyLike, isKey } from '../search/path';
import { Kind } from '../values/kind';
import { nanosOf } from '../values/timestamp';
import { isUint32, isUuid } from '../values/values';
import { exceedsDigits } from '../wire/big-integers';
import type { Builder } from './api';
import { writeValue } from './write-value';
import { Writer } from './writer';

/** The public builder, for every format. It checks arguments; its members are documented on `Builder`. */
export abstract class BaseBuilder extends Writer implements Builder {
  /** A cursor on bytes that were given to `raw`. It must stand on the part that is to be copied. */
  protected abstract openRaw(encoded: Uint8Array, settings: Settings): BaseCursor;

  /** Copies in the checked value that `cursor` stands on. */
  protected writeRaw(cursor: BaseCursor): void {
    this.out.block(cursor.raw());
  }

  null(): this {
    this.begin(Kind.Null);
    this.writeNull();
    return this.done(null);
  }

  bool(value: boolean): this {
    this.begin(Kind.Bool);
    this.check(typeof value === 'boolean', 'a boolean', value);
    this.writeBool(value);
    return this.done(value);
  }

  int(value: number | bigint): this {
    this.begin(Kind.Int);
    this.writeInt(this.toInteger(value));
    return this.done(value);
  }

  private toInteger(value: Integer): Integer {
    // Adding zero turns -0, which no integer type has, into 0.
    if (Number.isSafeInteger(value)) return (value as number) + 0;
    this.check(typeof value === 'bigint' || Number.isInteger(value), 'a whole number', value);
    const { maxDigits } = this.settings;
    if (exceedsDigits(BigInt(value), maxDigits)) this.refuse(tooManyDigits(maxDigits));
    return narrow(BigInt(value));
  }

  float(value: number): this {
    this.begin(Kind.Float);
    this.check(typeof value === 'number', 'a number', value);
    this.writeFloat(value);
    return this.done(value);
  }

  string(value: string): this {
    this.begin(Kind.String);
    this.check(typeof value === 'string', 'a string', value);
    const size = utf8Size(value);
    if (size < 0) this.refuse('a string with a lone surrogate has no UTF-8 form');
    this.writeString(value, size);
    return this.done(value);
  }

  bytes(value: Input): this {
    const bytes = this.toPayload(value);
    this.begin(Kind.Bytes);
    this.writeBytes(bytes);
    return this.done('(bytes)');
  }

  private toPayload(value: Input): Uint8Array {
    if (ArrayBuffer.isView(value) || classOf(value).endsWith('ArrayBuffer')) return toBytes(value);
    return this.refuse(`expected bytes, found ${classOf(value)}`);
  }

  timestamp(value: bigint | Date): this {
    this.begin(Kind.Timestamp);
    const nanos = nanosOf(value);
    this.check(nanos !== undefined, 'bigint nanoseconds or a valid Date', value);
    this.toInteger(nanos!);
    this.writeTimestamp(nanos!);
    return this.done(nanos);
  }

  duration(value: bigint): this {
    this.begin(Kind.Duration);
    this.check(typeof value === 'bigint', 'bigint nanoseconds', value);
    this.writeDuration(value);
    return this.done(value);
  }

  uuid(value: string): this {
    this.begin(Kind.Uuid);
    this.check(isUuid(value), 'a UUID of 8-4-4-4-12 hexadecimal digits', value);
    this.writeUuid(value);
    return this.done(value);
  }

  fd(value: number): this {
    this.begin(Kind.Fd);
    this.check(isUint32(value), 'an fd from 0 to 4294967295', value);
    this.writeFd(value);
    return this.done(value);
  }

  atom(value: number): this {
    this.begin(Kind.Atom);
    this.check(isUint32(value) && value >= 2, 'an atom from 2 to 4294967295', value);
    this.writeAtom(value);
    return this.done(value);
  }

  extension(type: number | string, bytes: Input): this {
    const payload = this.toPayload(bytes);
    this.begin(Kind.Extension);
    this.writeExtension(type, payload);
    return this.done('(extension)');
  }

  beginList(): this {
    return this.open(Kind.List);
  }

  beginMap(): this {
    return this.open(Kind.Map);
  }

  key(key: KeyLike): this {
    if (!this.expectsKey()) this.refuse('expected a value, found a key');
    const name = isKey(key) ? (key.steps[0].integer ?? key.steps[0].text) : key;
    return typeof name === 'number' || typeof name === 'bigint'
      ? this.int(name)
      : this.string(name as string);
  }

  end(): this {
    return this.close();
  }

  value(value: unknown): this {
    return this.atomically(writeValue, value);
  }

  raw(encoded: Input): this {
    const cursor = this.checkRaw(encoded);
    this.begin(cursor.root.kind);
    this.writeRaw(cursor);
    return this.done('(raw)');
  }

  protected checkRaw(encoded: Input): BaseCursor {
    const bytes = this.toPayload(encoded);
    try {
      const cursor = this.openRaw(bytes, {
        ...this.settings,
        maxDepth: this.settings.maxDepth - this.level.depth,
      });
      validateDocument(cursor);
      cursor.raw();
      return cursor;
    } catch (error) {
      const cause =
        error instanceof DecodeError ? `${error.reason}, byte ${error.offset}` : 'it does not stand alone';
      return this.refuse(`raw() expected one encoded value (${cause})`);
    }
  }
}

/** What `encode` does in every format. The builder writes into a borrowed buffer. */
export function encodeDocument(value: unknown, newBuilder: (out: Output) => BaseBuilder): Bytes {
  return withOutput((out) => newBuilder(out).value(value).finish());
}
