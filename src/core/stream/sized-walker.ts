// The walker of the formats in which every value declares its length. It reads headers, and jumps over the rest.
import { type DecodeCode, DecodeError, shifted } from '../errors';
import type { Settings } from '../options';
import type { BaseCursor } from '../read/cursor';
import type { Step } from '../search/step';
import { Kind, isContainer } from '../values/kind';
import { type ReadHeader, newHeader } from '../wire/header';
import { CUT_OFF } from './errors';
import type { Feed } from './feed';
import type { Opener, Walker } from './walker';

/** Where the parts of a value lie. */
export interface Layout {
  readonly format: string;
  readonly readHeader: ReadHeader;
  /** How many bytes follow the size that a header declares. */
  readonly trailer: number;
  /**
   * Whether a length belongs to the parent and not to the value, as in argdata. A value is then one byte of type and
   * a payload, or no bytes for null, and the top value is the whole input.
   */
  readonly isBare?: boolean;
  /** The offset of the byte that tells the type of the value from `start` to `end`. */
  typeAt(start: number, end: number): number;
  /** The kind that such a byte stands for, or `Kind.None`. */
  kindOf(byte: number): Kind;
  /** A new cursor, to be reset onto a value. */
  blank(settings: Settings): BaseCursor;
}

interface OpenContainer {
  readonly isMap: boolean;
  /** The offset in the stream at which its children end. */
  readonly bodyEnd: number;
  /** Whether a key has come, and its value has not. */
  needsValue: boolean;
}

export class SizedWalker implements Walker {
  private readonly header = newHeader();
  private readonly open: OpenContainer[] = [];
  /** The value here: its kind, and the offsets in the stream of its payload and its end. */
  private kind = Kind.None;
  private body = 0;
  private end = 0;

  constructor(
    private readonly feed: Feed,
    private readonly layout: Layout,
    readonly settings: Settings,
  ) {}

  next(): boolean | undefined {
    const { feed, layout, open } = this;
    const parent = open.at(-1);
    if (!parent && layout.isBare) return this.kind === Kind.None && this.placeWholeInput();
    const limit = parent ? parent.bodyEnd : feed.size;
    const isAtEnd = feed.offset === (limit === Infinity && feed.isEnded ? feed.end : limit);
    if (!isAtEnd) {
      if (!this.readChild(limit)) return undefined;
      if (parent?.isMap) parent.needsValue = !parent.needsValue;
    } else if (parent) {
      if (parent.needsValue) throw this.error(feed.offset, 'a key has no value', this.codeIfShort());
      feed.at += layout.trailer;
      open.pop();
    }
    return !isAtEnd;
  }

  private placeWholeInput(): true | undefined {
    const { feed } = this;
    return this.place(0, 1, feed.isEnded ? feed.end : feed.size);
  }

  private readChild(limit: number): true | undefined {
    const { feed, header, layout } = this;
    const { buf, base, offset } = feed;
    let end = Infinity;
    try {
      if (layout.readHeader(buf, feed.at, Math.min(buf.length, limit - base), header)) {
        end = base + header.body + header.size + layout.trailer;
      } else if (feed.end < limit) return undefined;
    } catch (error) {
      throw shifted(error, base);
    }
    if (end > limit) {
      const code = this.codeIfShort();
      throw this.error(
        offset,
        code === 'truncated' ? CUT_OFF : 'a value runs past the end of its parent',
        code,
      );
    }
    if (header.padded && this.settings.strict) {
      throw this.error(offset, 'a header has more bytes than it needs', 'malformed');
    }
    const body = base + header.body;
    return layout.isBare ? this.place(body, body + 1, end) : this.place(offset, body, end);
  }

  /** Makes a value the one here, as soon as the byte with its type can be read. */
  private place(start: number, body: number, end: number): true | undefined {
    const { feed, layout } = this;
    let kind = Kind.Null;
    if (start < end) {
      const type = feed.peek(layout.typeAt(start, end));
      if (type === undefined) return undefined;
      kind = layout.kindOf(type);
    }
    if (kind === Kind.None) throw this.error(start, 'a value has no known type', 'malformed');
    this.kind = kind;
    this.body = body;
    this.end = end;
    feed.at = start - feed.base;
    return true;
  }

  /** Whether more input would mend a child that does not fit. It would if the parent ends where the input does. */
  private codeIfShort(): DecodeCode {
    return this.open.length <= (this.layout.isBare ? 1 : 0) ? 'truncated' : 'malformed';
  }

  enter(): Kind {
    const { feed, kind } = this;
    if (isContainer(kind)) {
      this.open.push({
        isMap: kind === Kind.Map,
        bodyEnd: this.end - this.layout.trailer,
        needsValue: false,
      });
      feed.at = this.body - feed.base;
    }
    return kind;
  }

  rulesOut({ size, integer }: Step): boolean {
    if (this.kind === Kind.Int) return integer === undefined;
    // A bare string ends with a zero byte.
    return this.end - this.body - (this.layout.isBare ? 1 : this.layout.trailer) !== size;
  }

  pass(): true | undefined {
    const { feed, end } = this;
    // A bare value at the top of a stream of chunks ends when the stream does.
    feed.at = (end === Infinity ? feed.end : end) - feed.base;
    return end < Infinity || feed.isEnded || undefined;
  }

  passRest(): void {
    const { feed } = this;
    const { bodyEnd } = this.open[this.open.length - 1];
    if (bodyEnd < Infinity) feed.at = bodyEnd - feed.base;
  }

  abandon(): void {}

  opener(bytes: Uint8Array): Opener {
    return (spare) => (spare ?? this.layout.blank(this.settings)).reset(bytes);
  }

  error(offset: number, reason: string, code: DecodeCode): DecodeError {
    return new DecodeError(this.layout.format, code, offset, reason);
  }
}
