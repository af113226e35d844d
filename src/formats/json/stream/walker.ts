// Going through one document from front to back. The containers on the way are held to the grammar, and what is
// passed is checked for closed strings and for brackets that match.
import { Ascii } from '../../../core/bytes/ascii';
import { afterMark, encodingOf } from '../../../core/bytes/byte-order';
import { type DecodeCode, type DecodeError, quote, showByte } from '../../../core/errors';
import type { Feed } from '../../../core/stream/feed';
import type { Opener, Walker } from '../../../core/stream/walker';
import { type Settings, tooDeep } from '../../../core/options';
import { Kind } from '../../../core/values/kind';
import { RootKind } from '../../../core/wire/source';
import { Brackets, type Faults } from './brackets';
import { PieceCursor, START, errorAt } from './piece';
import { positionAfter } from './tally';
import { Token, isSpace } from '../wire';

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
  Word,
}

const MARK_SIZE = 3;

/** By its first character, the kind of a scalar. Any number counts as a float. */
const SCALARS: readonly [string, Kind][] = [
  ['"', Kind.String],
  ['tf', Kind.Bool],
  ['n', Kind.Null],
  ['-0123456789', Kind.Float],
];

export class JsonWalker implements Walker, Faults {
  isDelimited = false;
  private readonly brackets: Brackets;
  /** Of the containers that were entered. */
  private readonly closers: number[] = [];
  private expect = Expect.Comma;
  private passing = Passing.Nothing;
  /** Of the feed's first byte. */
  private position = START;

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

  enter(): Kind {
    const { feed } = this;
    const byte = feed.buf[feed.at];
    if (!isOpener(byte)) return this.scalarKind();
    feed.at++;
    this.closers.push(byte + Token.ToCloser);
    this.expect = Expect.FirstChild;
    return byte === Ascii.OpenBrace ? Kind.Map : Kind.List;
  }

  isAtList(): boolean {
    return this.feed.buf[this.feed.at] === Ascii.OpenBracket;
  }

  private scalarKind(): Kind {
    const { buf, at } = this.feed;
    const first = String.fromCharCode(buf[at]);
    for (const [firsts, kind] of SCALARS) if (firsts.includes(first)) return kind;
    throw this.unexpected('a value', at);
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
    } else isPassed = passing === Passing.String ? this.passString() : this.passWord();
    if (!isPassed) return undefined;
    this.isDelimited = passing !== Passing.Word;
    this.passing = Passing.Nothing;
    return true;
  }

  abandon(): void {
    this.passing = Passing.Nothing;
    this.brackets.abandon();
  }

  /** After a backslash at the end of the bytes, `feed.at` is past them. */
  private passString(): boolean {
    const { feed } = this;
    const { buf } = feed;
    let { at } = feed;
    while (at < buf.length && buf[at] !== Ascii.Quote) at += buf[at] === Ascii.Backslash ? 2 : 1;
    feed.at = at < buf.length ? at + 1 : at;
    return at < buf.length;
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

  opener(bytes: Uint8Array): Opener {
    const { position } = this;
    const { buf } = this.feed;
    return (spare) => {
      const cursor = (spare as PieceCursor | undefined) ?? new PieceCursor(this.settings, RootKind.Value);
      cursor.around = buf;
      cursor.from = position;
      return cursor.reset(bytes);
    };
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
    const found = buf[at] < 0x80 ? quote(String.fromCharCode(buf[at])) : showByte(buf[at]);
    return this.error(base + at, `expected ${expected}, found ${found}`, 'malformed');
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
  return isBracket || byte === Ascii.Comma || byte === Ascii.Quote || isSpace(byte);
}
