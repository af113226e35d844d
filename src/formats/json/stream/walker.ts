// Going through one document from front to back. The containers on the way are held to the grammar, and what is
// passed is checked for closed strings and for brackets that match.
import { Ascii, isDigit } from '../../../core/bytes/ascii';
import { afterMark, encodingOf } from '../../../core/bytes/byte-order';
import { concat } from '../../../core/bytes/bytes';
import { type DecodeCode, DecodeError, quote, showByte } from '../../../core/errors';
import type { Feed } from '../../../core/stream/feed';
import { isValid } from '../../../core/stream/reader';
import type { Opener, Walker } from '../../../core/stream/walker';
import { type Settings, tooDeep } from '../../../core/options';
import type { BaseCursor } from '../../../core/read/cursor';
import { Kind } from '../../../core/values/kind';
import { RootKind } from '../../../core/wire/source';
import { Brackets, type Faults } from './brackets';
import { JsonCursor } from '../cursor';
import { REST_OF_STRING, hintFor } from '../place';
import { START, afterSeparators, errorAt, pieceOpener } from './piece';
import { positionAfter } from './tally';
import { Token, isLineBreak, isSpace } from '../wire';

/** What comes next in the innermost container. */
const enum Expect {
  FirstChild,
  Comma,
  Child,
  Colon,
  Value,
}

/** What is being passed. */
const enum Passing {
  Nothing,
  Container,
  String,
  AfterString,
  Word,
}

const enum Letter {
  F = 0x66,
  N = 0x6e,
  T = 0x74,
}

/** Of a byte-order mark. */
const MARK_SIZE = 3;

/** The walker looks no further ahead than this without a move, since it must hold those bytes. */
const LOOK_AHEAD = 400;

export class JsonWalker implements Walker, Faults {
  isDelimited = false;
  private readonly brackets: Brackets;
  /** Of the containers that were entered. */
  private readonly closers: number[] = [];
  private expect = Expect.Comma;
  private passing = Passing.Nothing;
  /** Of the feed's first byte. */
  private position = START;
  /** Up to this offset in the stream lie children that were not valid together. */
  private suspectUntil = 0;

  constructor(
    private readonly feed: Feed,
    readonly settings: Settings,
  ) {
    this.brackets = new Brackets(feed, this);
  }

  next(): boolean | undefined {
    const { feed, closers } = this;
    if (closers.length === 0) return this.nextTop();
    const closer = closers[closers.length - 1];
    for (; ; feed.at++) {
      const byte = this.afterSpace();
      const { expect } = this;
      if (byte === Token.End) return undefined;
      if (expect === Expect.Colon) {
        if (byte !== Ascii.Colon) throw this.unexpected(':', feed.at);
        this.expect = Expect.Value;
      } else if (byte === closer && expect <= Expect.Comma) {
        feed.at++;
        closers.pop();
        this.expect = Expect.Comma;
        return false;
      } else if (expect === Expect.Comma) {
        if (byte !== Ascii.Comma) throw this.unexpected(`, or ${String.fromCharCode(closer)}`, feed.at);
        this.expect = Expect.Child;
      } else {
        const isKey = closer === Ascii.CloseBrace && expect !== Expect.Value;
        if (isKey && byte !== Ascii.Quote) throw this.unexpected('a key in double quotes', feed.at);
        this.expect = isKey ? Expect.Colon : Expect.Comma;
        return true;
      }
    }
  }

  private nextTop(): boolean | undefined {
    const { feed } = this;
    if (feed.offset === 0) {
      if (feed.buf.length < MARK_SIZE && !feed.isEnded) return undefined;
      if (encodingOf(feed.buf) !== 'utf-8') throw this.error(0, 'the text is UTF-16', 'unsupported');
      // A byte-order mark takes no column.
      if ((feed.at = afterMark(feed.buf)) > 0) this.position = { ...START, column: 0 };
    }
    if (this.settings.sequence) {
      feed.at = afterSeparators(feed.buf, feed.at);
      // The chunk may end inside a byte-order mark.
      if (feed.buf[feed.at] >= 0x80 && feed.at + MARK_SIZE > feed.buf.length && !feed.isEnded) {
        return undefined;
      }
    }
    const isAtEnd = this.afterSpace() === Token.End;
    return isAtEnd && !feed.isEnded ? undefined : !isAtEnd;
  }

  /** Moves to the next byte that is no white space, and gives it. */
  private afterSpace(): number {
    const { feed } = this;
    const { buf } = feed;
    let { at } = feed;
    while (at < buf.length && isSpace(buf[at])) at++;
    feed.at = at;
    return at < buf.length ? buf[at] : Token.End;
  }

  enter(): Kind | undefined {
    const { feed } = this;
    const byte = feed.buf[feed.at];
    if (!isOpener(byte)) return this.scalarKind() === Kind.Int ? this.numberKind() : this.scalarKind();
    feed.at++;
    this.closers.push(byte + Token.ToCloser);
    this.expect = Expect.FirstChild;
    return byte === Ascii.OpenBrace ? Kind.Map : Kind.List;
  }

  isAtList(): boolean {
    return this.feed.buf[this.feed.at] === Ascii.OpenBracket;
  }

  /** By the first character, so that any number counts as an integer. */
  private scalarKind(): Kind {
    const { buf, at } = this.feed;
    const first = buf[at];
    if (first === Ascii.Quote) return Kind.String;
    if (first === Ascii.Minus || isDigit(first)) return Kind.Int;
    if (first === Letter.N) return Kind.Null;
    if (first === Letter.T || first === Letter.F) return Kind.Bool;
    throw this.unexpected('a value', at);
  }

  /** What follows the first digits tells a float from an integer. No integer type has -0. */
  private numberKind(): Kind | undefined {
    const { buf, at, isEnded } = this.feed;
    const limit = Math.min(buf.length, at + LOOK_AHEAD);
    let end = at + 1;
    while (end < limit && isDigit(buf[end])) end++;
    if (end === buf.length && !isEnded) return undefined;
    const goesOn = buf[end] === Ascii.Point || (buf[end] | Ascii.LowerCase) === Ascii.LowerE;
    return goesOn || (buf[at] === Ascii.Minus && buf[at + 1] === Ascii.Zero) ? Kind.Float : Kind.Int;
  }

  pass(): true | undefined {
    const { feed } = this;
    if (this.passing === Passing.Nothing) {
      if (isOpener(feed.buf[feed.at])) this.passing = Passing.Container;
      else {
        this.passing = this.scalarKind() === Kind.String ? Passing.String : Passing.Word;
        feed.at++;
      }
    }
    const { passing } = this;
    let isPassed;
    if (passing === Passing.Container) {
      isPassed = this.brackets.pass(this.settings.maxDepth - this.closers.length);
    } else if (passing === Passing.Word) isPassed = this.passWord();
    else isPassed = (passing === Passing.AfterString || this.passString()) && this.isStringDelimited();
    if (!isPassed) return undefined;
    this.isDelimited = passing !== Passing.Word;
    this.passing = Passing.Nothing;
    return true;
  }

  abandon(): void {
    this.passing = Passing.Nothing;
    this.brackets.abandon();
  }

  /** If the bytes end with a backslash, it stops there, to read that again with the byte after it. */
  private passString(): boolean {
    const { feed } = this;
    const { buf } = feed;
    let { at } = feed;
    for (; at < buf.length && buf[at] !== Ascii.Quote; at++) {
      if (buf[at] === Ascii.Backslash) {
        if (at + 1 === buf.length) break;
        at++;
      }
      if (buf[at] <= Ascii.Return && isLineBreak(buf[at])) throw this.unexpected(REST_OF_STRING, at);
    }
    const isClosed = at < buf.length && buf[at] === Ascii.Quote;
    feed.at = isClosed ? at + 1 : at;
    if (isClosed) this.passing = Passing.AfterString;
    return isClosed;
  }

  /** Looks past a string in a container, without a move. Else `["say "hi" now"]` would give `say ` as a value. */
  private isStringDelimited(): boolean {
    const { buf, at, isEnded } = this.feed;
    const closer = this.closers.at(-1);
    if (closer === undefined || this.expect !== Expect.Comma) return true;
    let next = at;
    while (next < buf.length && isSpace(buf[next])) if (++next - at > LOOK_AHEAD) return true;
    if (next === buf.length) return isEnded;
    if (buf[next] === Ascii.Comma || buf[next] === closer) return true;
    throw this.unexpected(`, or ${String.fromCharCode(closer)}`, next);
  }

  /** Passes a number or a word, and leaves its spelling to whoever reads it. */
  private passWord(): boolean {
    const { feed } = this;
    const { buf } = feed;
    let { at } = feed;
    while (at < buf.length && !endsWord(buf[at])) at++;
    feed.at = at;
    return at < buf.length || (feed.isEnded && this.closers.length === 0);
  }

  /**
   * Validating children one at a time costs more than their bytes do. So this finds the end of the last whole child in
   * memory, and validates all up to there as one list or map. If that fails, it leaves them for the follower to check.
   */
  passValid(most: number): void {
    const { feed, closers, expect } = this;
    if (feed.offset < this.suspectUntil) return;
    const { at: start } = feed;
    const depth = closers.length;
    const closer = closers[depth - 1];
    let first = -1;
    let end = start;
    try {
      while (this.next()) {
        const child = feed.at;
        const isWhole = this.pass() && (closer !== Ascii.CloseBrace || (this.next() && this.pass()));
        if (!isWhole || feed.at - child > most) break;
        if (first < 0) first = child;
        end = feed.at;
      }
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
    }
    this.abandon();
    closers[depth - 1] = closer;
    const isPassed = first >= 0 && isValid(() => this.enclosed(first, end, closer));
    if (!isPassed) this.suspectUntil = feed.base + end;
    feed.at = isPassed ? end : start;
    this.expect = isPassed ? Expect.Comma : expect;
  }

  /** A cursor on a copy of some children, with brackets around them. */
  private enclosed(start: number, end: number, closer: number): BaseCursor {
    const parts = [
      Uint8Array.of(closer - Token.ToCloser),
      this.feed.buf.subarray(start, end),
      Uint8Array.of(closer),
    ];
    return new JsonCursor(this.settings, RootKind.Value).reset(concat(parts));
  }

  opener(bytes: Uint8Array): Opener {
    return pieceOpener(bytes, this.feed.buf, this.position, this.settings);
  }

  willDrop(count: number): void {
    this.position = positionAfter(this.position, this.feed.buf, count);
  }

  error(offset: number, reason: string, code: DecodeCode): DecodeError {
    return errorAt(positionAfter(this.position, this.feed.buf, offset - this.feed.base), reason, code);
  }

  /** It shows one byte, since those after it may be yet to come. */
  unexpected(expected: string, at: number): DecodeError {
    const { buf, base } = this.feed;
    const first = String.fromCharCode(buf[at]);
    const found = buf[at] < 0x80 ? quote(first) : showByte(buf[at]);
    const hint = hintFor(expected, first === 'N' ? 'NaN' : first === 'I' ? 'Infinity' : first);
    return this.error(base + at, `expected ${expected}, found ${found}${hint}`, 'malformed');
  }

  tooDeep(at: number): DecodeError {
    return this.error(this.feed.base + at, tooDeep(this.settings.maxDepth), 'limit');
  }
}

function isOpener(byte: number): boolean {
  return (byte | Ascii.LowerCase) === Ascii.OpenBrace;
}

function endsWord(byte: number): boolean {
  const isBracket = isOpener(byte) || (byte | Ascii.LowerCase) === Ascii.CloseBrace;
  const opensComment = byte === Token.Slash || byte === Token.Hash;
  return isBracket || opensComment || byte === Ascii.Comma || byte === Ascii.Quote || isSpace(byte);
}
