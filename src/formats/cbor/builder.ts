import { type Integer, Order, fitsInteger, isWhole, narrow } from '../../core/bytes/numbers';
import type { Output } from '../../core/bytes/output';
import type { Settings } from '../../core/options';
import { Kind } from '../../core/values/kind';
import { Tagged } from '../../core/values/tagged';
import { NANOS_PER_SECOND } from '../../core/values/timestamp';
import { uuidBytes } from '../../core/values/uuid-bytes';
import { RootKind } from '../../core/wire/source';
import { BaseBuilder } from '../../core/write/builder';
import type { KeyLabel } from '../../core/write/writer';
import type { CborBuilder } from './api';
import { CborTreeCursor } from './cursor';
import { flip, isSimple, printTime, secondsOf } from './scalars';
import { FORMAT, First, Major, Tag, argumentWidth, objectionTo, putHeader } from './wire';

export class CborTreeBuilder extends BaseBuilder implements CborBuilder {
  /** Whether the last thing written is a tag, which a value must follow. */
  private isTagOpen = false;

  constructor(settings: Settings, out?: Output) {
    super(FORMAT, settings, out);
  }

  protected openRaw(encoded: Uint8Array, settings: Settings): CborTreeCursor {
    return new CborTreeCursor(settings, RootKind.Value).reset(encoded);
  }

  tag(tag: number | bigint): this {
    this.begin(Kind.None);
    this.check(isWhole(tag) && fitsInteger(tag, 8, false), 'a tag from 0 to 2^64 - 1', tag);
    const number = typeof tag === 'bigint' ? narrow(tag) : tag;
    const objection = objectionTo(number);
    if (objection) this.refuse(objection);
    this.writeArgument(Major.Tag, number);
    this.undoLength = this.out.length;
    this.isTagOpen = true;
    return this;
  }

  writeTags(value: unknown): unknown {
    // To find a cycle of tags, note the 1st, 2nd, 4th, 8th... one. A cycle comes back to the last that was noted.
    for (let count = 1, noted; value instanceof Tagged; value = value.value, count++) {
      if (value === noted) this.refuse('the value is a cycle: it contains itself');
      if ((count & (count - 1)) === 0) noted = value;
      this.tag(value.tag);
    }
    return value;
  }

  protected override done(label: KeyLabel | undefined): this {
    this.isTagOpen = false;
    return super.done(label);
  }

  protected override open(kind: Kind): this {
    super.open(kind).isTagOpen = false;
    return this;
  }

  override end(): this {
    if (this.isTagOpen) this.refuse('expected a value for the tag, found end()');
    return super.end();
  }

  protected override finishedOutput(): Output {
    if (this.isTagOpen) this.refuse('expected a value for the tag, found finish()');
    return super.finishedOutput();
  }

  override reset(): this {
    this.isTagOpen = false;
    return super.reset();
  }

  override atomically(write: (builder: this, argument: unknown) => void, argument?: unknown): this {
    const { isTagOpen } = this;
    try {
      return super.atomically(write, argument);
    } catch (error) {
      this.isTagOpen = isTagOpen;
      throw error;
    }
  }

  private writeArgument(major: Major, argument: Integer): void {
    const width = argumentWidth(argument);
    const at = this.out.claim(1 + width);
    putHeader(this.out.buf, at, major, width, argument);
  }

  writeHeader(kind: Kind, size: number, count: number): void {
    if (kind === Kind.Map) this.writeArgument(Major.Map, count / 2);
    else if (kind === Kind.List) this.writeArgument(Major.List, count);
    else this.writeArgument(kind === Kind.String ? Major.String : Major.Bytes, size);
  }

  protected writeInt(value: Integer): void {
    const argument = value < 0 ? flip(value) : value;
    const size = typeof argument === 'number' ? 0 : argumentWidth(argument);
    if (size <= 8) return this.writeArgument(value < 0 ? Major.Negative : Major.Unsigned, argument);
    this.writeArgument(Major.Tag, value < 0 ? Tag.Negative : Tag.Positive);
    this.writeArgument(Major.Bytes, size);
    this.out.integer(argument, size, Order.Big);
  }

  protected override writeNull(): void {
    this.out.byte(First.Null);
  }

  protected override writeBool(value: boolean): void {
    this.out.byte(value ? First.True : First.False);
  }

  protected override writeFloat(value: number): void {
    this.out.byte(First.Float64);
    this.out.float64(value, Order.Big);
  }

  /** Writes whole seconds as an integer, and any other time as text. A year that text cannot hold takes a float. */
  protected override writeTimestamp(nanos: bigint): void {
    const seconds = nanos / NANOS_PER_SECOND;
    const isInt =
      seconds * NANOS_PER_SECOND === nanos && fitsInteger(seconds < 0 ? ~seconds : seconds, 8, false);
    const text = isInt ? undefined : printTime(nanos);
    this.writeArgument(Major.Tag, text ? Tag.TextTime : Tag.EpochTime);
    if (isInt) this.writeInt(narrow(seconds));
    else if (text) this.writeString(text, text.length);
    else {
      this.writeFloat(
        secondsOf(nanos) ??
          this.refuse('a time outside the years 0000 to 9999 must be whole seconds in 64 bits'),
      );
    }
  }

  protected override writeUuid(text: string): void {
    this.writeArgument(Major.Tag, Tag.Uuid);
    this.writeBytes(uuidBytes(text));
  }

  /** Simple values 0 and 1 are no booleans here, so they are atoms too. */
  override atom(value: number): this {
    this.begin(Kind.Atom);
    this.check(
      typeof value === 'number' && isSimple(value),
      'an atom from 0 to 19, 23, or from 32 to 255',
      value,
    );
    this.writeArgument(Major.Simple, value);
    return this.done(value);
  }
}
