// @per-format
import { type DecodeCode, DecodeError, shifted } from '../errors';
import type { Feed } from '../stream/feed';
import type { Opener, Walker } from '../stream/walker';
import type { Settings } from '../options';
import { Kind, isContainer } from '../values/kind';
import { newHeader } from '../wire/header';
import { RootKind } from '../wire/source';
import type { CountedCursor } from './cursor';
import type { CountedClass } from './framing';
import { Scanner } from './scanner';
import { skip } from './skip';
import { Mark } from './table';

interface OpenContainer {
  readonly isMap: boolean;
  /** The number of children, in which keys and values both count. It may be `Mark.Indefinite`. */
  readonly count: number;
  index: number;
}

/** Steps through the containers of a MessagePack or CBOR value while its bytes arrive in chunks. */
export class CountedWalker implements Walker {
  private readonly grammar: CountedCursor;
  private readonly scanner: Scanner;
  private readonly header = newHeader();
  private readonly open: OpenContainer[] = [];
  private isScanning = false;

  constructor(
    private readonly feed: Feed,
    private readonly Cursor: CountedClass,
    readonly settings: Settings,
  ) {
    this.grammar = new Cursor(settings, RootKind.Value);
    this.scanner = new Scanner(this.grammar.format, this.grammar.readHeader);
  }

  next(): boolean | undefined {
    const { feed, open } = this;
    const parent = open.at(-1);
    const isAtEnd = feed.at >= feed.buf.length;
    if (!parent) return isAtEnd && !feed.isEnded ? undefined : !isAtEnd;
    let isOver = parent.index === parent.count;
    if (parent.count === Mark.Indefinite && !(parent.isMap && parent.index % 2 === 1)) {
      if (isAtEnd) return undefined;
      if ((isOver = feed.buf[feed.at] === Mark.Break)) feed.at++;
    }
    if (isOver) open.pop();
    parent.index++;
    return !isOver;
  }

  enter(): Kind | undefined {
    const { feed, header } = this;
    for (; ; feed.at = header.body) {
      try {
        if (!this.grammar.readHeader(feed.buf, feed.at, feed.buf.length, header)) return undefined;
      } catch (error) {
        throw shifted(error, feed.base);
      }
      if (header.padded && this.settings.strict) {
        throw this.error(feed.offset, 'a header has more bytes than it needs', 'malformed');
      }
      if (header.type !== Mark.Tag) break;
    }
    if (isContainer(header.type)) {
      this.open.push({ isMap: header.type === Kind.Map, count: header.size, index: 0 });
      feed.at = header.body;
    }
    return header.type;
  }

  pass(): true | undefined {
    const { feed, scanner, grammar } = this;
    const { buf, at } = feed;
    try {
      if (this.isScanning) scanner.at = at;
      else {
        grammar.buf = buf;
        grammar.size = buf.length;
        const end = skip(grammar, at, 1);
        if (end >= 0) {
          feed.at = end;
          return true;
        }
        scanner.start(at, 1);
      }
      this.isScanning = !scanner.run(buf, buf.length, this.settings.maxDepth, Infinity);
    } catch (error) {
      throw shifted(error, feed.base);
    }
    feed.at = scanner.at;
    return this.isScanning ? undefined : true;
  }

  abandon(): void {
    this.isScanning = false;
  }

  opener(bytes: Uint8Array): Opener {
    return (spare) => (spare ?? new this.Cursor(this.settings, RootKind.Value)).reset(bytes);
  }

  error(offset: number, reason: string, code: DecodeCode): DecodeError {
    return new DecodeError(this.grammar.format, code, offset, reason);
  }
}
