// @per-format
import { NO_BYTES, lostInput, viewOf } from '../bytes/bytes';
import { type DecodeCode, DecodeError, KindError } from '../errors';
import { type Settings, tooDeep } from '../options';
import { KIND_NAMES } from '../values/kind';
import { AnyCursor } from './any-cursor';
import type { Item } from './item';

/** What lies at the top of a cursor: one value, a sequence of values, or a map's key as `keyCursor` gives it. */
export const enum RootKind {
  Value,
  Sequence,
  Key,
}

const enum Size {
  /** A smaller input gets no DataView, because making one would cost more than reading a field does. */
  WorthAView = 4096,
}

/** The bytes that a cursor reads, and the errors that point into them. */
export abstract class Source extends AnyCursor {
  buf = NO_BYTES;
  view: DataView | undefined = undefined;
  /** The length that `buf` had when it was attached. A buffer can be resized, or detached. */
  size = 0;

  constructor(
    readonly format: string,
    public settings: Settings,
    public rootKind: RootKind,
  ) {
    super();
  }

  abstract mayGrow(item: Item): boolean;

  /** Reads from other bytes from now on. */
  attach(buf: Uint8Array): void {
    if (buf === this.buf && buf.length === this.size) return;
    this.buf = buf;
    this.size = buf.length;
    this.view = buf.length < Size.WorthAView ? undefined : viewOf(buf);
  }

  /** Throws if the buffer has been detached or has shrunk. Each public method that reads bytes calls this first. */
  checkInput(): void {
    if (this.buf.length !== this.size) this.resized();
  }

  private resized(): void {
    if (this.buf.length < this.size) throw lostInput(this.buf);
    this.attach(this.buf);
  }

  error(at: number, reason: string, code: DecodeCode = 'malformed'): DecodeError {
    return new DecodeError(this.format, code, at, reason);
  }

  /** The error for something that should lie within `parent` and does not. */
  overrun(parent: Item, at: number, what: string): DecodeError {
    return this.rootKind !== RootKind.Key && this.mayGrow(parent)
      ? this.error(at, `the input ends before ${what} does`, 'truncated')
      : this.error(at, `${what} runs past the end of its parent`);
  }

  /** The error for a declared size that does not fit `parent`. */
  protected overlong(parent: Item, at: number, size: number): DecodeError {
    return this.overrun(parent, at, `a value of ${size} bytes`);
  }

  /** The error code for a payload that stops too soon: `'truncated'` if more input could complete it. */
  protected codeIfShort(item: Item): DecodeCode {
    return this.rootKind !== RootKind.Key && item.end === this.buf.length && this.mayGrow(item)
      ? 'truncated'
      : 'malformed';
  }

  /** Reports an encoding that has more bytes than it needs. That is an error only if the reader is strict. */
  protected rejectPaddingIfStrict(at: number, what: string): void {
    if (this.settings.strict) throw this.error(at, `${what} has more bytes than it needs`);
  }

  /** Throws if a container at this depth would exceed `maxDepth`. */
  checkDepth(depth: number, at: number): void {
    const { maxDepth } = this.settings;
    if (depth >= maxDepth) throw this.error(at, tooDeep(maxDepth), 'limit');
  }

  missingValue(map: Item, at: number): DecodeError {
    return at === this.buf.length ? this.overrun(map, at, 'an entry') : this.error(at, 'a key has no value');
  }

  mismatch(item: Item, expected: string): KindError {
    const found = KIND_NAMES[item.kind as number] ?? 'no value yet';
    return new KindError(`${this.format}: expected ${expected}, found ${found} at offset ${item.start}`);
  }
}
