// Following a path through more bytes than memory holds, by reading only the headers on the way.
import { NO_BYTES } from '../core/bytes/bytes';
import { DecodeError, InsituError, shifted } from '../core/errors';
import type { Layout, Span } from '../core/format/layout';
import { tooDeep } from '../core/options';
import type { BaseCursor } from '../core/read/cursor';
import { type Step, WILDCARD } from '../core/search/step';
import { Kind, isContainer } from '../core/values/kind';
import { newHeader } from '../core/wire/header';
import { FORMATS, findFormat } from '../formats/list';
import { framingOf } from './framings';
import { type StreamOptions, inRecord } from './record-reader';
import { recordLimit, tooLarge } from '../core/format/splitter';

/** Bytes that can be read at any offset. */
export interface Store {
  readonly size: number;
  /** New bytes, exactly as many as asked for. */
  read(offset: number, length: number): Uint8Array;
}

const enum Size {
  Window = 16384,
  /** No header is longer. */
  Header = 16,
}

export class Seeker {
  /** The key of the latest match, if that lies in a map. */
  key: Span | undefined = undefined;
  private readonly layout: Layout;
  private readonly cursor: BaseCursor;
  private readonly most: number;
  private readonly header = newHeader();
  private window = NO_BYTES;
  private windowAt = 0;

  constructor(
    private readonly store: Store,
    private readonly format: string,
    options?: StreamOptions,
  ) {
    const layout = findFormat(format)?.tree?.layout;
    if (!layout) {
      const names = FORMATS.filter(({ tree }) => tree?.layout ?? tree?.walker).map(({ name }) => name);
      throw new InsituError(`expected one of ${names.sort().join(', ')} as the name of the format`);
    }
    this.layout = layout;
    this.cursor = framingOf(format, options).blank() as BaseCursor;
    this.most = recordLimit(options);
  }

  /** The values at the top, in turn. */
  *tops(): Generator<Span> {
    const { size } = this.store;
    if (this.layout.isBare) yield this.spanOf(0, 0, size);
    else for (let at = 0, top; at < size; at = top.end) yield (top = this.child(at, size, true));
  }

  /** The values that the steps from `depth` on lead to. */
  *matches(span: Span, steps: readonly Step[], depth = 0): Generator<Span, undefined> {
    if (depth === steps.length) return void (yield span);
    const step = steps[depth];
    const isMap = span.kind === Kind.Map;
    const mayMatch = isMap ? step.size >= 0 || step.integer !== undefined : step.index >= 0;
    if (!isContainer(span.kind) || (step !== WILDCARD && !mayMatch)) return;
    const { maxDepth } = this.cursor.settings;
    if (depth >= maxDepth) throw new DecodeError(this.format, 'limit', span.start, tooDeep(maxDepth));
    const mayGrow = depth === 0 && !!this.layout.isBare;
    for (let at = span.body, index = 0; at < span.bodyEnd; index++) {
      const key = isMap ? this.child(at, span.bodyEnd, mayGrow) : undefined;
      if (key?.end === span.bodyEnd) {
        throw new DecodeError(
          this.format,
          mayGrow ? 'truncated' : 'malformed',
          key.end,
          'a key has no value',
        );
      }
      const isWanted = step === WILDCARD || (key ? this.isKey(key, step) : index === step.index);
      const value = this.child(key?.end ?? at, span.bodyEnd, mayGrow);
      this.key = key;
      if (isWanted) yield* this.matches(value, steps, depth + 1);
      if (isWanted && step !== WILDCARD) return;
      at = value.end;
    }
  }

  /** Reads a value, and returns the one cursor of this seeker on it. Its offsets count from `span.start`. */
  open({ start, end }: Span): BaseCursor {
    if (end - start > this.most) throw tooLarge(this.format, start, this.most);
    const bytes = this.bytes(start, end);
    try {
      return this.cursor.reset(bytes);
    } catch (error) {
      throw inRecord(error, start);
    }
  }

  private isKey(key: Span, step: Step): boolean {
    const isText = key.bodyEnd - key.body === step.size && this.layout.keys.includes(key.kind);
    if (!isText && (key.kind !== Kind.Int || step.integer === undefined)) return false;
    const cursor = this.open(key);
    try {
      return cursor.matches(cursor.item, step);
    } catch (error) {
      throw inRecord(error, key.start);
    }
  }

  private child(at: number, limit: number, mayGrow: boolean): Span {
    const { header, layout } = this;
    const bytes = this.bytes(at, Math.min(at + Size.Header, limit));
    let end = Infinity;
    try {
      if (layout.readHeader(bytes, 0, bytes.length, header)) {
        end = at + header.body + header.size + layout.trailer;
      }
    } catch (error) {
      throw shifted(error, at);
    }
    if (end > limit && mayGrow) {
      throw new DecodeError(this.format, 'truncated', at, 'the input ends before a value does');
    }
    if (end > limit) {
      throw new DecodeError(this.format, 'malformed', at, 'a value runs past the end of its parent');
    }
    if (header.padded && this.cursor.settings.strict) {
      throw new DecodeError(this.format, 'malformed', at, 'a header has more bytes than it needs');
    }
    return this.spanOf(at, at + header.body, end);
  }

  private spanOf(at: number, body: number, end: number): Span {
    const span = this.layout.span(at, body, end, this.byteAt);
    if (span.kind !== Kind.None) return span;
    throw new DecodeError(this.format, 'malformed', span.start, 'a value has no known type');
  }

  private readonly byteAt = (at: number): number => this.bytes(at, at + 1)[0];

  /** A window is never overwritten, so these bytes stay good. */
  private bytes(start: number, end: number): Uint8Array {
    if (start < this.windowAt || end > this.windowAt + this.window.length) {
      this.window = this.store.read(
        start,
        Math.max(end, Math.min(start + Size.Window, this.store.size)) - start,
      );
      this.windowAt = start;
    }
    return this.window.subarray(start - this.windowAt, end - this.windowAt);
  }
}
