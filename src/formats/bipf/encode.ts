// The fast path of `encode`, for the values that JSON has and bytes. The builder writes all others.
import { isBytes } from '../../core/bytes';
import type { Output } from '../../core/output';
import { utf8Size } from '../../core/utf8';
import { Tag, Type } from './wire';

const enum Limit {
  /** Shorter ASCII strings are copied by a loop. */
  ShortString = 128,
}

/** Each method returns false if it meets a value that it cannot write, and the output is then of no use. */
export class Encoder {
  /** By depth, the width of the last container's tag: the guess for the next one. */
  private readonly widths: number[] = [];
  /** After a failure: the path of the value, backwards. */
  readonly failedAt: (string | number)[] = [];

  /** This recurses, so `maxDepth` must be one that the stack can bear. A cycle ends there too. */
  constructor(
    protected readonly out: Output,
    private readonly maxDepth: number,
  ) {}

  /** The bytes of a value, or `undefined` if the builder must take over. */
  write(value: unknown): Uint8Array | undefined {
    try {
      return this.value(value, 0) ? this.out.finish() : undefined;
    } catch (error) {
      // The output has outgrown the engine's largest buffer. The builder will say at which path.
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  value(value: unknown, depth: number): boolean {
    if (typeof value === 'string') return this.string(value);
    if (typeof value === 'number') return this.number(value);
    if (typeof value === 'object' && value !== null) {
      if (Array.isArray(value)) return this.list(value, depth);
      const prototype: unknown = Object.getPrototypeOf(value);
      if (prototype === Object.prototype) return this.map(value, depth);
      return isBytes(value) && this.bytes(value);
    }
    if (value === null) this.out.byte(Tag.Null);
    else if (typeof value === 'boolean') this.atom(+value);
    else return false;
    return true;
  }

  protected atom(atom: number): true {
    this.out.byte(Tag.ShortAtom);
    this.out.byte(atom);
    return true;
  }

  protected number(value: number): true {
    return (value | 0) === value && (value !== 0 || 1 / value > 0) ? this.int(value) : this.double(value);
  }

  protected int(value: number): true {
    const at = this.out.claim(5);
    this.out.buf[at] = Tag.Int32;
    this.out.view.setInt32(at + 1, value, true);
    return true;
  }

  protected double(value: number): true {
    const at = this.out.claim(9);
    this.out.buf[at] = Tag.Double;
    this.out.view.setFloat64(at + 1, value, true);
    return true;
  }

  protected bytes(bytes: Uint8Array): true {
    this.out.varint(bytes.length * 8 + Type.Buffer);
    this.out.block(bytes);
    return true;
  }

  protected string(text: string): boolean {
    const { out } = this;
    const size = text.length;
    if (size >= Limit.ShortString) return this.anyString(text);
    out.reserve(size + 2);
    const { buf } = out;
    let at = out.length;
    if (size < 16) buf[at++] = size * 8;
    else {
      buf[at++] = (size * 8) | Tag.More;
      buf[at++] = size >> 4;
    }
    let units = 0;
    for (let i = 0; i < size; i++) units |= buf[at + i] = text.charCodeAt(i);
    if (units >= 0x80) return this.anyString(text);
    out.length = at + size;
    return true;
  }

  protected anyString(text: string): boolean {
    const size = utf8Size(text);
    if (size < 0) return false;
    this.out.varint(size * 8 + Type.String);
    this.out.text(text, size);
    return true;
  }

  protected list(list: readonly unknown[], depth: number): boolean {
    if (depth >= this.maxDepth) return false;
    const gap = this.out.claim((this.widths[depth] ??= 1));
    const before = this.out.size;
    for (let i = 0; i < list.length; i++) if (!this.value(list[i], depth + 1)) return this.fail(i);
    return this.close(Type.Array, depth, gap, before);
  }

  protected map(map: object, depth: number): boolean {
    if (depth >= this.maxDepth) return false;
    const gap = this.out.claim((this.widths[depth] ??= 1));
    const before = this.out.size;
    for (const name in map) {
      const value = (map as Record<string, unknown>)[name];
      const isPlain = value !== undefined && Object.prototype.hasOwnProperty.call(map, name);
      if (!isPlain && !this.keepsEveryProperty()) continue;
      if (!this.string(name) || !this.value(value, depth + 1)) return this.fail(name);
    }
    return this.close(Type.Object, depth, gap, before);
  }

  /** Whether properties that are inherited or `undefined` are written too. */
  protected keepsEveryProperty(): boolean {
    return false;
  }

  private fail(step: string | number): false {
    this.failedAt.push(step);
    return false;
  }

  private close(type: Type, depth: number, gap: number, before: number): true {
    const { out } = this;
    const tail = out.length;
    const guess = this.widths[depth];
    out.varint((out.size - before) * 8 + type);
    this.widths[depth] = out.length - tail;
    out.fillGap(gap, guess, tail);
    return true;
  }
}
