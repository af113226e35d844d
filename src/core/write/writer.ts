// @per-format
import type { Bytes, Input } from '../bytes/bytes';
import type { Integer } from '../bytes/numbers';
import { Output, destination } from '../bytes/output';
import { decodeUtf8 } from '../bytes/utf8';
import { EncodeError } from '../errors';
import { type Settings, tooDeep } from '../options';
import { describe } from '../values/describe';
import { KIND_NAMES, Kind } from '../values/kind';
import type { Item } from '../wire/item';
import type { Reader } from '../wire/reader';
import { AnyBuilder } from './any-builder';
import { tooLarge } from './write-value';

/** What stands for a key in the path of an error. */
export type KeyLabel = string | number | bigint | boolean | null;

/** An open container, or at depth 0 the output as a whole. One is kept for each depth, and reused. */
export class BuilderLevel {
  kind = Kind.None;
  /** The children that are complete, counting keys and values. */
  count = 0;
  /**
   * The last key, for the path in an error. A key that was copied as bytes is `undefined` here, and lies in the
   * output from `keyStart` to `keyEnd`.
   */
  key: KeyLabel | undefined = undefined;
  keyStart = 0;
  keyEnd = 0;
  /** The offset of the gap that is left for the header, which is written when the container closes. */
  headerAt = 0;
  /** The width of that gap. It is a guess: the width of the last header at this depth. */
  headerWidth = 1;
  /** The size of the output before the first child. */
  before = 0;
  down: BuilderLevel | undefined = undefined;
  depth = 0;

  constructor(readonly up?: BuilderLevel) {}
}

/**
 * The lower half of a builder, below the public methods of `BaseBuilder`. It keeps track of open containers, and undoes a call that fails. A format
 * supplies its headers and trailers, and a `write` method for each kind of scalar that it holds.
 */
export abstract class Writer extends AnyBuilder {
  level = new BuilderLevel();
  /** Whether values of the format can follow one another. If not, the option `sequence` has no effect. */
  readonly hasSequences: boolean = true;
  /** The length to which the output is cut back if the current call fails. */
  protected undoLength = 0;
  /** Whether it writes pieces of another document, which have no preamble. See `beginFragment`. */
  private isFragment = false;

  constructor(
    readonly format: string,
    readonly settings: Settings,
    readonly out = new Output(),
  ) {
    super();
  }

  /** Appends what comes before a payload of `size` bytes. A container has `count` children. */
  abstract writeHeader(kind: Kind, size: number, count: number): void;
  protected abstract writeInt(value: Integer): void;
  /** Appends what comes after a payload. */
  writeTrailer?(kind: Kind): void;
  /** Appends what comes before the first value. */
  protected writePreamble?(): void;
  /** Appends what comes between two children. */
  writeSeparator?(): void;
  /** Throws if the format cannot hold the container that is about to close. */
  protected checkContainer?(level: BuilderLevel): void;
  /** Checks an item and copies its bytes as the next value. Returns false if it must be written piece by piece. */
  copyExactly?(reader: Reader, item: Item): boolean;
  /** Writes a float that was read as `value` with the digits that it had, if `value` would lose some. */
  copyDigits?(reader: Reader, item: Item, value: number): boolean;

  /** Whether a key may be of this kind. */
  allowsKey(_kind: Kind): boolean {
    return true;
  }

  protected writeString(text: string, size: number): void {
    this.writeHeader(Kind.String, size, 0);
    this.out.text(text, size);
    this.writeTrailer?.(Kind.String);
  }

  /** Writes checked UTF-8 as a string. Returns false, with nothing written, if `string` must do that. */
  copyText(source: Uint8Array, start: number, end: number, view: DataView | undefined): boolean {
    this.begin(Kind.String);
    this.writeUtf8(source, start, end, view);
    this.done(undefined);
    return true;
  }

  /** Writes a string that is given as UTF-8 bytes. */
  protected writeUtf8(source: Uint8Array, start: number, end: number, view: DataView | undefined): void {
    this.writeHeader(Kind.String, end - start, 0);
    this.appendUtf8(source, start, end, view);
    this.writeTrailer?.(Kind.String);
  }

  protected appendUtf8(source: Uint8Array, start: number, end: number, view: DataView | undefined): void {
    const { level, out } = this;
    if (this.expectsKey()) level.keyEnd = (level.keyStart = out.length) + end - start;
    out.range(source, start, end, view);
  }

  protected writeBytes(bytes: Uint8Array): void {
    this.writeHeader(Kind.Bytes, bytes.length, 0);
    this.out.block(bytes);
    this.writeTrailer?.(Kind.Bytes);
  }

  protected writeNull(): void {
    this.lacks(Kind.Null);
  }

  protected writeBool(_value: boolean): void {
    this.lacks(Kind.Bool);
  }

  protected writeFloat(_value: number): void {
    this.lacks(Kind.Float);
  }

  protected writeTimestamp(_nanos: bigint): void {
    this.lacks(Kind.Timestamp);
  }

  protected writeDuration(_nanos: bigint): void {
    this.lacks(Kind.Duration);
  }

  protected writeUuid(_text: string): void {
    this.lacks(Kind.Uuid);
  }

  protected writeFd(_fd: number): void {
    this.lacks(Kind.Fd);
  }

  protected writeAtom(_atom: number): void {
    this.lacks(Kind.Atom);
  }

  protected writeExtension(_type: number | string, _bytes: Uint8Array): void {
    this.lacks(Kind.Extension);
  }

  private isSequence(): boolean {
    return this.settings.sequence && this.hasSequences;
  }

  expectsKey(): boolean {
    return this.level.kind === Kind.Map && (this.level.count & 1) === 0;
  }

  /** Comes before every value: it checks that one may stand here, and writes any separator or preamble. */
  protected begin(kind: Kind): void {
    const { level } = this;
    if (level.depth > 0) {
      if (this.expectsKey() && !this.allowsKey(kind)) this.refuse(`a key cannot be of kind ${nameOf(kind)}`);
      if (level.count > 0) this.writeSeparator?.();
    } else if (level.count === 0) {
      if (!this.isFragment) this.beginOutput();
    } else if (!this.isSequence()) this.refuse('expected finish() after one value, found another value');
  }

  /** Drops any preamble that an earlier `finish` has left, but keeps a tag that waits for its value. */
  private beginOutput(): void {
    this.out.truncate(this.undoLength);
    this.writePreamble?.();
  }

  /** Comes after every value. If the value is a key, `label` stands for it in the path of an error. */
  protected done(label: KeyLabel | undefined): this {
    if (this.expectsKey()) this.level.key = label;
    this.level.count++;
    this.undoLength = this.out.length;
    return this;
  }

  protected open(kind: Kind): this {
    const { maxDepth } = this.settings;
    if (this.level.depth >= maxDepth) this.refuse(tooDeep(maxDepth));
    this.begin(kind);
    const level = (this.level = this.level.down ??= new BuilderLevel(this.level));
    level.depth = level.up!.depth + 1;
    level.kind = kind;
    level.count = 0;
    level.headerAt = this.out.claim(level.headerWidth);
    level.before = this.out.size;
    this.undoLength = this.out.length;
    return this;
  }

  protected close(): this {
    const { level, out } = this;
    if (!level.up) return this.refuse('expected a value, found end() with no list or map open');
    if (level.kind === Kind.Map && !this.expectsKey()) {
      this.refuse('expected a value for the key, found end()');
    }
    this.checkContainer?.(level);
    const bodyEnd = out.length;
    this.level = level.up;
    this.writeHeader(level.kind, out.size - level.before, level.count);
    const guess = level.headerWidth;
    level.headerWidth = out.length - bodyEnd;
    out.fillGap(level.headerAt, guess, bodyEnd);
    this.writeTrailer?.(level.kind);
    return this.done(level.kind === Kind.Map ? '(map)' : '(list)');
  }

  /** `write` gets this builder and the argument, so that a caller needs no closure, which would be garbage. */
  atomically(write: (builder: this, argument: unknown) => void, argument?: unknown): this {
    const { level, undoLength } = this;
    try {
      write(this, argument);
      return this;
    } catch (error) {
      this.level = level;
      this.out.truncate((this.undoLength = undoLength));
      if (!(error instanceof RangeError)) throw error;
      return this.refuse(tooLarge(error));
    }
  }

  finish(): Bytes {
    return this.finishedOutput().finish();
  }

  finishInto(target: Input, offset = 0): number {
    const out = this.finishedOutput();
    out.copyTo(destination(target, offset, out.size), offset);
    return out.size;
  }

  /** The output, once it is sure that the calls so far add up to whole values. */
  protected finishedOutput(): Output {
    const { level } = this;
    if (level.depth > 0) this.refuse(`expected end() for a ${nameOf(level.kind)}, found finish()`, level.up);
    if (level.count > 0) return this.out;
    if (!this.isSequence()) this.refuse('expected a value, found finish()');
    // An empty sequence still has its preamble. A value that follows later begins the output anew.
    this.beginOutput();
    return this.out;
  }

  /** Takes the bytes of the whole values written so far. What is written next continues the same sequence. */
  drain(): Bytes {
    const bytes = this.out.finish();
    this.out.truncate((this.undoLength = 0));
    return bytes;
  }

  /**
   * Makes the next calls append a piece of another document, for an edit. They write as if they stood at `depth`,
   * in a container of this kind that has `count` children so far. With `Kind.None` they write one value with no
   * separator or key before it.
   */
  beginFragment(depth: number, container: Kind, count: number): void {
    let { level } = this;
    while (level.up) level = level.up;
    if (depth > 0) level = level.down ??= new BuilderLevel(level);
    level.depth = depth;
    level.kind = container;
    level.count = count;
    this.level = level;
    this.undoLength = this.out.length;
    this.isFragment = true;
  }

  reset(): this {
    while (this.level.up) this.level = this.level.up;
    this.level.count = this.undoLength = 0;
    this.out.truncate(0);
    return this;
  }

  /** Undoes the current call, and throws with the path of the value that is next in `level`. */
  refuse(reason: string, level: BuilderLevel | undefined = this.level): never {
    this.out.truncate(this.undoLength);
    const path: (string | number)[] = [];
    for (; level?.up; level = level.up) {
      if (level.kind === Kind.List) path.push(level.count);
      else if (level.count % 2 === 1) path.push(this.lastKey(level));
    }
    throw new EncodeError(this.format, path.reverse(), reason);
  }

  private lastKey({ key, keyStart, keyEnd }: BuilderLevel): string {
    const label = key === undefined ? decodeUtf8(this.out.buf, keyStart, keyEnd) : key;
    return String(label);
  }

  protected lacks(kind: Kind): never {
    return this.refuse(`the format has no ${nameOf(kind)}`);
  }

  protected check(isSound: boolean, expected: string, found: unknown): void {
    if (!isSound) this.refuse(`expected ${expected}, found ${describe(found)}`);
  }
}

function nameOf(kind: Kind): string {
  return KIND_NAMES[kind as number];
}
