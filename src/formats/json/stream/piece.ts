// Cursors on a piece of a document that is too large to hold.
import { Ascii } from '../../../core/bytes/ascii';
import { afterMark } from '../../../core/bytes/byte-order';
import { NO_BYTES } from '../../../core/bytes/bytes';
import { type DecodeCode, DecodeError } from '../../../core/errors';
import type { Settings } from '../../../core/options';
import type { BaseCursor } from '../../../core/read/cursor';
import type { Opener } from '../../../core/stream/walker';
import type { Item } from '../../../core/wire/item';
import { RootKind } from '../../../core/wire/source';
import { JsonCursor } from '../cursor';
import { type Position, positionAfter } from './tally';
import { FORMAT, isSpace } from '../wire';

export const START: Position = { offset: 0, line: 1, column: 1, isAfterReturn: false };

export function errorAt({ offset, line, column }: Position, reason: string, code: DecodeCode): DecodeError {
  return new DecodeError(FORMAT, code, offset, reason, `line ${line}, column ${column} (offset ${offset})`);
}

/** RFC 7464 puts this byte before each value of a sequence. */
const RECORD_SEPARATOR = 0x1e;

/** Passes what may stand between the values of a sequence. Files that were joined have a byte-order mark each. */
export function afterSeparators(buf: Uint8Array, at: number): number {
  while (at < buf.length) {
    if (isSpace(buf[at]) || buf[at] === RECORD_SEPARATOR) at++;
    else if (afterMark(buf, at) > at) at = afterMark(buf, at);
    else break;
  }
  return at;
}

/**
 * A cursor whose errors have their place in the whole stream. As a sequence it passes over what separates values
 * there, which the walker has checked already.
 */
export class PieceCursor extends JsonCursor {
  /** Bytes of the document that hold the input, and where they start. Only an error counts its way through them. */
  around = NO_BYTES;
  from = START;
  /** Tells the checking kernel that commas stand between the values of the sequence. */
  hasSeparators = false;

  protected override blank(): PieceCursor {
    return this.twin(this.rootKind);
  }

  twin(rootKind: RootKind): PieceCursor {
    const twin = new PieceCursor(this.settings, rootKind);
    twin.around = this.around;
    twin.from = this.from;
    twin.hasSeparators = this.hasSeparators;
    return twin;
  }

  /** A byte-order mark belongs before the document. */
  override readPreamble(): number {
    return 0;
  }

  override readItem(parent: Item, from: number, index: number, into: Item): boolean {
    if (parent.depth < 0 && from > 0) {
      from = this.afterSpace(from);
      if (!this.hasSeparators) from = afterSeparators(this.buf, from);
      else if (this.byteAt(from) === Ascii.Comma) from++;
    }
    return super.readItem(parent, from, index, into);
  }

  override error(at: number, reason: string, code: DecodeCode = 'malformed'): DecodeError {
    const { buf, around } = this;
    const end = buf.byteOffset - around.byteOffset + at;
    // A user may have reset the cursor onto other bytes.
    if (buf.buffer !== around.buffer || end < 0 || end > around.length) return super.error(at, reason, code);
    // The piece is whole, so more input would not mend it.
    return errorAt(positionAfter(this.from, around, end), reason, code === 'truncated' ? 'malformed' : code);
  }
}

export function elementsFrom(first: BaseCursor, bytes: Uint8Array, isInList: boolean): BaseCursor {
  const cursor = (first as PieceCursor).twin(RootKind.Sequence);
  cursor.hasSeparators = isInList;
  return cursor.reset(bytes);
}

/** Opens the value in `bytes`, which lie within `around`, which starts at `from` in the stream. */
export function pieceOpener(
  bytes: Uint8Array,
  around: Uint8Array,
  from: Position,
  settings: Settings,
): Opener {
  return (spare) => {
    const cursor = (spare as PieceCursor | undefined) ?? new PieceCursor(settings, RootKind.Value);
    cursor.around = around;
    cursor.from = from;
    return cursor.reset(bytes);
  };
}

export function valueOpener(cursor: BaseCursor, bytes: Uint8Array): Opener {
  const { buf, settings } = cursor;
  if (bytes.buffer !== buf.buffer) {
    // A copy could not tell the line of a fault, so any fault is found now.
    cursor.check();
    return pieceOpener(bytes, NO_BYTES, START, settings);
  }
  if (cursor instanceof PieceCursor) return pieceOpener(bytes, cursor.around, cursor.from, settings);
  return pieceOpener(bytes, buf, { ...START, ...(cursor as JsonCursor).origin }, settings);
}
