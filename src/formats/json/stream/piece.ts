// Cursors on a piece of a document that is too large to hold.
import { Ascii } from '../../../core/bytes/ascii';
import { NO_BYTES } from '../../../core/bytes/bytes';
import { type DecodeCode, DecodeError } from '../../../core/errors';
import type { BaseCursor } from '../../../core/read/cursor';
import type { Item } from '../../../core/wire/item';
import { RootKind } from '../../../core/wire/source';
import { JsonCursor } from '../cursor';
import { type Position, positionAfter } from './tally';
import { FORMAT } from '../wire';

export const START: Position = { offset: 0, line: 1, column: 1, isAfterReturn: false };

export function errorAt({ offset, line, column }: Position, reason: string, code: DecodeCode): DecodeError {
  return new DecodeError(FORMAT, code, offset, reason, `line ${line}, column ${column} (offset ${offset})`);
}

/** As a sequence, it reads elements with their commas. Its errors have their place in the document. */
export class PieceCursor extends JsonCursor {
  /** Bytes of the document that hold the input, and where they start. Only an error counts its way through them. */
  around = NO_BYTES;
  from = START;

  protected override blank(): PieceCursor {
    return this.twin(this.rootKind);
  }

  twin(rootKind: RootKind): PieceCursor {
    const twin = new PieceCursor(this.settings, rootKind);
    twin.around = this.around;
    twin.from = this.from;
    return twin;
  }

  /** A byte-order mark belongs before the document. */
  override readPreamble(): number {
    return 0;
  }

  override readItem(parent: Item, from: number, index: number, into: Item): boolean {
    if (parent.depth < 0 && from > 0) {
      from = this.afterSpace(from);
      if (this.byteAt(from) === Ascii.Comma) from++;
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

export function elementsFrom(first: BaseCursor, bytes: Uint8Array): BaseCursor {
  return (first as PieceCursor).twin(RootKind.Sequence).reset(bytes);
}
