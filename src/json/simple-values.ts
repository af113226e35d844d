// The fast path of `fromJson`. It never reports damage: it stops there, and the general reader goes on.
import { Ascii, isDigit } from '../core/bytes/ascii';
import { Digits, POWERS_OF_TEN } from '../core/bytes/decimal';
import { findBadUtf8 } from '../core/bytes/utf8';
import { FastOffset } from '../core/wire/header';
import type { BaseBuilder } from '../core/write/builder';
import { Every, findSpecial } from '../formats/json/strings';
import { isSpace } from '../formats/json/wire';

const enum Most {
  /** Progress is reported between runs. */
  Bytes = 1 << 20,
}

/** The first four bytes of `null`, `true` and `false`, as little-endian numbers. */
const enum Word {
  Null = 0x6c6c756e,
  True = 0x65757274,
  Fals = 0x736c6166,
}

/** Copies a run of a container's children that are strings with no escapes, short numbers, booleans or null. */
export class SimpleValueCopier {
  /** Where the last run stopped: just after a child, or where it began. */
  at = 0;
  /** Offsets below this stay small integers, and have five bytes after them. */
  private readonly limit: number;

  constructor(
    private readonly buf: Uint8Array,
    private readonly view: DataView | undefined,
    private readonly builder: BaseBuilder,
  ) {
    this.limit = Math.min(buf.length - 5, FastOffset.Most);
  }

  /** Starts at `from` with the child number `index`, and returns the number of the first one not copied. */
  run(from: number, index: number, isMap: boolean): number {
    const { buf, view, builder, limit } = this;
    for (const last = Math.min(from + Most.Bytes, limit) | 0; from < last; index++) {
      const isValue = isMap && (index & 1) === 1;
      let at = from | 0;
      if (index > 0) {
        if (buf[at] !== (isValue ? Ascii.Colon : Ascii.Comma)) break;
        at = (at + 1) | 0;
      }
      let byte = buf[at];
      if (byte <= Ascii.Space) {
        while (at < limit && isSpace(byte)) byte = buf[++at];
      }
      if (byte === Ascii.Quote) {
        const body = (at + 1) | 0;
        at = body;
        if (view !== undefined) {
          for (; at < limit; at = (at + 4) | 0) {
            const word = view.getInt32(at, true);
            // As in `findSpecial`, but this stops at a byte that is not ASCII too.
            const below = ((word ^ Every.Two) - Every.AfterSpace) | ((word ^ Every.Backslash) - Every.One);
            const found = (below | word) & Every.High;
            if (found === 0) continue;
            at = (at + ((31 - Math.clz32(found & -found)) >> 3)) | 0;
            break;
          }
        }
        if (buf[at] !== Ascii.Quote) at = endOfText(buf, view, at, limit);
        if (at < 0 || !builder.copyText(buf, body, at, view)) break;
        from = (at + 1) | 0;
      } else {
        if (isMap && !isValue) break;
        at = byte <= Ascii.Nine ? this.number(at) : this.word(at);
        if (at < 0) break;
        from = at;
      }
    }
    this.at = from;
    return index;
  }

  /** Returns the offset after the number, or -1 with nothing written. */
  private number(start: number): number {
    const { buf, limit } = this;
    const first = buf[start] === Ascii.Minus ? start + 1 : start;
    let at = first;
    let value = 0;
    let point = -1;
    let byte = buf[at];
    for (; at < limit; byte = buf[(at = (at + 1) | 0)]) {
      if (isDigit(byte)) value = value * 10 + (byte - Ascii.Zero);
      else if (byte === Ascii.Point && point < 0) point = at;
      else break;
    }
    const whole = (point < 0 ? at : point) - first;
    const isSound = whole > 0 && point !== at - 1 && (whole === 1 || buf[first] !== Ascii.Zero);
    if (!isSound || at - first > Digits.Exact || !endsToken(byte)) return -1;
    if (first > start) value = -value;
    if (point >= 0) this.builder.float(value / POWERS_OF_TEN[at - point - 1]);
    else if (first > start && value === 0) return -1;
    // A small integer is passed with no box around it.
    else if ((value | 0) === value) this.builder.int(value | 0);
    else this.builder.int(value);
    return at;
  }

  /** The same for `null`, `true` and `false`. */
  private word(at: number): number {
    const { buf } = this;
    if (at >= this.limit) return -1;
    const word = buf[at] | (buf[at + 1] << 8) | (buf[at + 2] << 16) | (buf[at + 3] << 24);
    const isFalse = word === Word.Fals && buf[at + 4] === Ascii.LowerE;
    const end = at + (isFalse ? 5 : 4);
    if (!endsToken(buf[end])) return -1;
    if (word === Word.Null) this.builder.null();
    else if (word === Word.True || isFalse) this.builder.bool(!isFalse);
    else return -1;
    return end;
  }
}

function endsToken(byte: number): boolean {
  return byte === Ascii.Comma || (byte | Ascii.LowerCase) === Ascii.CloseBrace || isSpace(byte);
}

/** The offset of the quote that closes sound text with no escapes, or -1. */
function endOfText(buf: Uint8Array, view: DataView | undefined, at: number, limit: number): number {
  const end = findSpecial(buf, view, at, limit);
  return buf[end] === Ascii.Quote && findBadUtf8(buf, at, end) < 0 ? end : -1;
}
