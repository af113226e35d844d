// From bytes to rows of cells. It knows delimiters, quotes and line ends, and nothing of headers or types.
import { Ascii } from '../core/bytes/ascii';
import { sameBytes } from '../core/bytes/bytes';
import { decodeUtf8, findBadUtf8 } from '../core/bytes/utf8';
import { DecodeError } from '../core/errors';
import { UNKNOWN } from '../core/stream/framing';
import { Splitter } from '../core/stream/splitter';
import { csvError } from './errors';
import { NO_QUOTES, type Row, SimpleRowScanner } from './simple-row';

/** The delimiter of a table with one column. It cuts nothing, as a line feed ends the row. */
export const NO_DELIMITER = '\n';

/** More than any spreadsheet has, and far fewer than an array holds. */
const MOST_CELLS = 1 << 20;

const QUOTE_HINT = '(--quote none reads quotes as text)';

export interface Syntax {
  readonly delimiter: string;
  readonly hasQuotes: boolean;
  /** How many lines to pass over, whatever they hold. */
  readonly skip: number;
  /** How many bytes a row may have, with its line end. */
  readonly most: number;
}

export type { Row };

/** Push a chunk of UTF-8, and take rows until there are none. */
export class Tokenizer {
  private readonly splitter: Splitter;
  private readonly delimiter: Uint8Array;
  /** The fast path, and whether it is at work on the rest of the chunk. */
  private readonly scanner: SimpleRowScanner | undefined;
  private isScanning = false;
  private line = 1;
  private isAfterReturn = false;
  private isEnded = false;
  /** The state of `measure`: how far it has come in the row, whether that is within quotes, and where the last pair closed. */
  private scanned = 0;
  private isQuoted = false;
  private closedAt = -1;

  constructor(private readonly syntax: Syntax) {
    this.delimiter = new TextEncoder().encode(syntax.delimiter);
    this.splitter = new Splitter('csv', (buf, at, limit) => this.measure(buf, at, limit), syntax.most);
    if (this.delimiter.length === 1) {
      this.scanner = new SimpleRowScanner(syntax.delimiter, syntax.hasQuotes, syntax.most);
    }
  }

  push(chunk: Uint8Array): void {
    this.splitter.push(chunk);
  }

  /** No more will be pushed, so the last row needs no line end. */
  end(): void {
    this.isEnded = true;
  }

  next(): Row | undefined {
    return this.nextSimple() ?? this.nextGeneral();
  }

  private nextSimple(): Row | undefined {
    const { scanner, splitter } = this;
    if (!scanner) return undefined;
    if (!this.isScanning) {
      const unread = this.line > this.syntax.skip ? splitter.unread() : undefined;
      if (!unread) return undefined;
      scanner.reset(unread);
      if (this.isAfterReturn && unread[0] === Ascii.LineFeed) scanner.taken++;
      this.isAfterReturn = false;
    }
    const row = scanner.next(this.line);
    this.isScanning = row !== undefined;
    if (row) this.line++;
    else splitter.skip(scanner.taken);
    return row;
  }

  private nextGeneral(): Row | undefined {
    for (let bytes; (bytes = this.nextBytes());) {
      const last = bytes[bytes.length - 1];
      const endsLineBefore = this.isAfterReturn && bytes[0] === Ascii.LineFeed;
      this.isAfterReturn = last === Ascii.Return;
      if (endsLineBefore) continue;
      const line = this.line++;
      if (line <= this.syntax.skip) continue;
      const ending = last === Ascii.LineFeed ? '\n' : last === Ascii.Return ? '\r' : '';
      return this.cut(textOf(bytes, bytes.length - ending.length, line), line, ending);
    }
    return undefined;
  }

  private nextBytes(): Uint8Array | undefined {
    let bytes;
    try {
      bytes = this.splitter.next();
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      const cause = this.isQuoted ? `, with a quote still open ${QUOTE_HINT}` : '';
      throw csvError(this.line, error.reason + cause, error.code);
    }
    return bytes ?? (this.isEnded ? this.splitter.rest() : undefined);
  }

  private measure(buf: Uint8Array, start: number, limit: number): number {
    const hasQuotes = this.syntax.hasQuotes && this.line > this.syntax.skip;
    for (let at = start + this.scanned; at < limit; at++) {
      const byte = buf[at];
      if (byte > Ascii.Quote) continue;
      if (byte === Ascii.Quote && hasQuotes) {
        if (this.isQuoted) this.closedAt = at + 1 - start;
        this.isQuoted = !this.isQuoted && (this.closedAt === at - start || this.startsCell(buf, start, at));
      } else if ((byte === Ascii.LineFeed || byte === Ascii.Return) && !this.isQuoted) {
        this.scanned = 0;
        this.closedAt = -1;
        return at + 1 - start;
      }
    }
    this.scanned = limit - start;
    return UNKNOWN;
  }

  /** Whether only spaces stand between `at` and the delimiter or the row's start. */
  private startsCell(buf: Uint8Array, start: number, at: number): boolean {
    const { delimiter } = this;
    while (at > start && buf[at - 1] === Ascii.Space && delimiter[0] !== Ascii.Space) at--;
    return (
      at === start || (at - delimiter.length >= start && sameBytes(buf, at - delimiter.length, delimiter))
    );
  }

  private cut(text: string, line: number, ending: string): Row {
    const { delimiter, hasQuotes } = this.syntax;
    const isBare = !hasQuotes || !text.includes('"');
    const [cells, quoted] = isBare
      ? [text.split(delimiter, MOST_CELLS + 1), NO_QUOTES]
      : cutQuoted(text, delimiter, line);
    if (cells.length > MOST_CELLS) throw csvError(line, `a row has more than ${MOST_CELLS} cells`, 'limit');
    if (!isBare) for (const breaks = /\r\n?|\n/g; breaks.test(text);) this.line++;
    return { cells, quoted, line, text, ending };
  }
}

function textOf(bytes: Uint8Array, end: number, line: number): string {
  const text = decodeUtf8(bytes, 0, end);
  if (text !== undefined) return text;
  if (findBadUtf8(bytes, 0, end) < 0) throw csvError(line, 'a row is too long for this engine', 'limit');
  throw csvError(line, 'the text is not UTF-8 or UTF-16 (name its code page, as in --encoding windows-1252)');
}

function cutQuoted(text: string, delimiter: string, line: number): [cells: string[], quoted: boolean[]] {
  const cells: string[] = [];
  const quoted: boolean[] = [];
  for (let at = 0, end; at <= text.length && cells.length <= MOST_CELLS; at = end + delimiter.length) {
    let open = at;
    while (text[open] === ' ' && delimiter !== ' ') open++;
    const close = text[open] === '"' ? closingQuote(text, open, line) : -1;
    end = text.indexOf(delimiter, Math.max(close, at));
    if (end < 0) end = text.length;
    const inside = close < 0 ? '' : text.slice(open + 1, close);
    const isQuoted = close >= 0 && text.slice(close + 1, end).trim() === '';
    // In `"Weird Al" Yankovic` the quotes are text. That is safe to say only if they hide no cell and no row.
    if (!isQuoted && (inside.includes(delimiter) || /[\r\n]|\\$/.test(inside))) {
      throw csvError(line, `a quote that opens a cell is closed in the midst of one ${QUOTE_HINT}`);
    }
    cells.push(isQuoted ? inside.replaceAll('""', '"') : text.slice(at, end));
    quoted.push(isQuoted);
  }
  return [cells, quoted];
}

function closingQuote(text: string, open: number, line: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  if (at < 0) throw csvError(line, `a quote is never closed ${QUOTE_HINT}`);
  return at;
}
