import { Ascii } from '../core/bytes/ascii';
import { BASE64, digitCount } from '../core/bytes/base64';
import { Output } from '../core/bytes/output';
import { Every } from '../formats/json/strings';

export const enum Piece {
  /** How many bytes are gathered before they are handed on. It is a multiple of 3, as base64 needs. */
  Size = 3 << 14,
  /** Text of up to this many bytes is quoted with no flush in between. */
  Text = 1 << 13,
}

const enum Byte {
  Delete = 0x7f,
  /** The first bytes of the C1 controls, of the general punctuation, and of the surrogates. */
  LeadOfControls = 0xc2,
  LeadOfPunctuation = 0xe2,
  LeadOfSurrogates = 0xed,
  EveryDelete = 0x7f7f7f7f,
  /** With the bit that makes a letter lower-case, the first two leads are the same. */
  EveryLowerCase = 0x20202020,
  EveryLead = 0xe2e2e2e2 | 0,
}

const SHORT_ESCAPES: Record<number, string | undefined> = {
  9: '\\t',
  10: '\\n',
  13: '\\r',
  0x22: '\\"',
  0x5c: '\\\\',
};

/**
 * The tokens of JSON as UTF-8, handed on in pieces, so that no text is limited by the engine's longest string.
 * A piece ends between two characters.
 */
export class JsonOutput extends Output {
  /** Spaces for each level, laid out as by `JSON.stringify`. With 0 there is no white space. */
  indent = 0;
  private depth = 0;
  private isEmpty = true;

  /** `write` may keep the bytes that it is given. */
  constructor(private readonly write: (bytes: Uint8Array) => void) {
    super();
  }

  flush(): void {
    if (this.length > 0) this.write(this.finish());
    this.truncate(0);
  }

  flushIfFull(): void {
    if (this.length >= Piece.Size) this.flush();
  }

  open(bracket: Ascii): void {
    this.byte(bracket);
    this.depth++;
    this.isEmpty = true;
  }

  /** Starts an element or an entry. */
  next(): void {
    this.flushIfFull();
    if (this.isEmpty) this.isEmpty = false;
    else this.byte(Ascii.Comma);
    if (this.indent > 0) this.newLine();
  }

  colon(): void {
    this.byte(Ascii.Colon);
    if (this.indent > 0) this.byte(Ascii.Space);
  }

  close(bracket: Ascii): void {
    this.depth--;
    if (this.indent > 0 && !this.isEmpty) this.newLine();
    this.byte(bracket);
    this.isEmpty = false;
  }

  private newLine(): void {
    this.byte(Ascii.LineFeed);
    const at = this.claim(this.depth * this.indent);
    this.buf.fill(Ascii.Space, at, this.length);
  }

  /** Quotes checked UTF-8 of any length. */
  quoted(buf: Uint8Array, at: number, end: number, view?: DataView): void {
    this.byte(Ascii.Quote);
    while (at < end) {
      let stop = Math.min(at + Piece.Text, end);
      while (stop < end && (buf[stop] & 0xc0) === 0x80) stop++;
      this.escaped(buf, at, stop, view);
      this.flushIfFull();
      at = stop;
    }
    this.byte(Ascii.Quote);
  }

  /** Quotes printable ASCII that needs no escapes, or returns false. The view must go on 4 bytes past `end`. */
  plain(view: DataView, start: number, end: number): boolean {
    const size = (end - start) | 0;
    this.reserve(size + 6);
    const target = this.view;
    const body = (this.length + 1) | 0;
    for (let i = 0; ; i = (i + 4) | 0) {
      const word = view.getInt32(start + i, true);
      target.setInt32(body + i, word, true);
      const special = ((word ^ Every.Two) - Every.AfterSpace) | ((word ^ Every.Backslash) - Every.One);
      // Adding one takes DEL to the high bit. A borrow or a carry goes only to later bytes.
      const found = (special | word | (word + Every.One)) & Every.High;
      if (size - i < 4) {
        if ((found & ((1 << (8 * (size - i))) - 1)) !== 0) return false;
        break;
      }
      if (found !== 0) return false;
    }
    target.setUint8(body - 1, Ascii.Quote);
    target.setUint8(body + size, Ascii.Quote);
    this.length = body + size + 1;
    return true;
  }

  /**
   * Writes the inside of a string, and escapes what could steer a terminal or reorder a line. Returns false if
   * it was all ASCII. A lone surrogate is looked for only where there is no view.
   */
  escaped(source: Uint8Array, at: number, end: number, view: DataView | undefined): boolean {
    const lastWord = view === undefined ? -1 : source.length - 4;
    let bits = 0;
    // A word is stored whole, even where only a part of it counts.
    this.reserve(end - at + 4);
    let to = this.length;
    while (at < end) {
      if (at <= lastWord) {
        let word = view!.getInt32(at, true);
        if (end - at < 4) word &= (1 << (8 * (end - at))) - 1;
        this.view.setInt32(to, word, true);
        bits |= word;
        const suspects = suspectsIn(word);
        if (suspects === 0) {
          at += 4;
          to += 4;
          continue;
        }
        const plain = (31 - Math.clz32(suspects & -suspects)) >> 3;
        to += plain;
        if ((at += plain) === end) break;
      }
      const byte = source[at];
      const point = toEscape(source, at, end);
      bits |= byte;
      if (point < 0) this.buf[to++] = byte;
      else to = this.escape(point, to, end - at);
      at += point < 0x80 ? 1 : point < 0x800 ? 2 : 3;
    }
    this.length = to;
    return (bits & Every.High) !== 0;
  }

  /** Returns the offset after the escape, with room there for `rest` bytes and a word. */
  private escape(point: number, to: number, rest: number): number {
    this.length = to;
    this.text(SHORT_ESCAPES[point] ?? `\\u${point.toString(16).padStart(4, '0')}`);
    this.reserve(rest + 4);
    return this.length;
  }

  base64(bytes: Uint8Array): void {
    this.byte(Ascii.Quote);
    for (let start = 0; start < bytes.length; start += Piece.Size) {
      const piece = bytes.subarray(start, start + Piece.Size);
      const at = this.claim(digitCount(piece.length));
      BASE64.put(this.buf, at, piece);
      this.flushIfFull();
    }
    this.text(`${'='.repeat((3 - (bytes.length % 3)) % 3)}"`);
  }
}

/** The high bit of each byte that may begin something to escape. */
function suspectsIn(word: number): number {
  const special = ((word ^ Every.Two) - Every.AfterSpace) | ((word ^ Every.Backslash) - Every.One);
  const ascii = (special | ((word ^ Byte.EveryDelete) - Every.One)) & ~word;
  const leads = (word | Byte.EveryLowerCase) ^ Byte.EveryLead;
  return (ascii | ((leads - Every.One) & ~leads)) & Every.High;
}

/**
 * The code point at `at` if JSON must escape it, or it is DEL, a C1 control, a line separator, a bidirectional
 * control or a lone surrogate; else -1.
 */
function toEscape(buf: Uint8Array, at: number, end: number): number {
  const byte = buf[at];
  if (byte < Byte.Delete) {
    return byte < Ascii.Space || byte === Ascii.Quote || byte === Ascii.Backslash ? byte : -1;
  }
  if (byte === Byte.Delete) return byte;
  if (byte === Byte.LeadOfControls) return at + 1 < end && buf[at + 1] >> 5 === 0x80 >> 5 ? buf[at + 1] : -1;
  if ((byte !== Byte.LeadOfPunctuation && byte !== Byte.LeadOfSurrogates) || at + 2 >= end) return -1;
  const point = ((byte & 0xf) << 12) | ((buf[at + 1] & 0x3f) << 6) | (buf[at + 2] & 0x3f);
  const isHidden = (point >= 0x2028 && point <= 0x202e) || (point >= 0x2066 && point <= 0x2069);
  return isHidden || point >= 0xd800 ? point : -1;
}
