// From structom's notation to calls on a builder.
import { type DecodeError, quote } from '../../core/errors';
import { Duration } from '../../core/values/duration';
import type { Settings } from '../../core/options';
import { TextScanner, withLineFeeds } from '../../core/bytes/text-scanner';
import { Timestamp } from '../../core/values/timestamp';
import { Uuid, isUuid } from '../../core/values/values';
import { writeScalar } from '../../core/write/write-value';
import { StructomBuilder } from './builder';
import { type Literal, type Type, ANY, fitted, readType, refuseDeclared } from './types';
import { FORMAT } from './wire';

const ESCAPES: Record<string, string> = { 0: '\0', n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };
const NAME = /[\w-]+/y;
const INTEGER = /^(0x[\da-fA-F]+|0b[01]+|\d+)$/;
const FLOAT = /^(\d+(\.\d+)?|\.\d+)([eE][+-]?\d+)?$/;
const BYTE = 'a byte from 0 to 255, or ]';

/** What is open: a list, a map, or the brackets around a key. */
const enum Open {
  List,
  Map,
  Key,
}

/** Parses a text in the notation, and returns its binary form. */
export function compile(text: string, settings: Settings): Uint8Array {
  return new Parser(text, settings).parse();
}

class Parser {
  private readonly scanner: TextScanner;
  private readonly builder: StructomBuilder;
  private readonly open: Open[] = [];
  /** By depth, the types of the containers that are open. */
  private readonly types: Type[] = [];

  constructor(text: string, settings: Settings) {
    this.scanner = new TextScanner(FORMAT, text, settings);
    this.builder = new StructomBuilder(settings);
  }

  parse(): Uint8Array {
    const { scanner } = this;
    scanner.run(() => {
      for (let isFirst = this.value(); this.open.length > 0;) {
        isFirst = this.toNextValue(isFirst) && this.value();
      }
      this.skipSpace();
      if (!scanner.atEnd()) throw scanner.unexpected('the end of the text');
    });
    return this.builder.finish();
  }

  private skipSpace(): void {
    const { scanner } = this;
    for (;;) {
      scanner.match(/\s*/y);
      if (scanner.take('/*')) scanner.until('*/');
      else if (scanner.match(/\/\/.*/y) === undefined) break;
    }
    scanner.mark = scanner.at;
    if (scanner.take('@')) throw scanner.error('metadata is not supported', scanner.mark, 'unsupported');
  }

  private take(text: string): boolean {
    this.skipSpace();
    return this.scanner.take(text);
  }

  private expect(text: string): void {
    this.skipSpace();
    this.scanner.expect(text);
  }

  /** Reads what stands between two values. Returns false if it closed a container instead. */
  private toNextValue(isFirst: boolean): boolean {
    const { scanner, open } = this;
    const innermost = open[open.length - 1];
    if (innermost === Open.Key) {
      open.pop();
      this.expect(']');
      this.expect(':');
      return true;
    }
    const closer = innermost === Open.List ? ']' : '}';
    const isSeparated = isFirst || this.take(',') || this.take(';');
    if (this.take(closer)) {
      open.pop();
      this.builder.end();
      return false;
    }
    if (!isSeparated) throw scanner.unexpected(`, or ${closer}`);
    if (innermost === Open.Map) this.key();
    return true;
  }

  private key(): void {
    const { scanner } = this;
    if (scanner.take('[')) return void this.open.push(Open.Key);
    const name = scanner.match(NAME) ?? this.string();
    if (name === undefined) throw scanner.unexpected('a key or }');
    this.write(name, this.expectedType());
    this.expect(':');
  }

  /** The type that the innermost container gives its next child. */
  private expectedType(): Type {
    const { depth, count } = this.builder.level;
    const children = depth > 0 ? this.types[depth].children : [];
    return children[count % children.length] ?? ANY;
  }

  /** Reads a scalar, or opens a container and returns true. */
  private value(): boolean {
    const { scanner, builder } = this;
    const type = this.ownType(this.expectedType());
    const isList = (type.name === 'any' || type.name === 'arr') && this.take('[');
    if (isList && type.text === 'arr<u8>') builder.bytes(this.bytes());
    else if (isList || ((type.name === 'any' || type.name === 'map') && this.take('{'))) {
      scanner.checkDepth(builder.level.depth);
      this.open.push(isList ? Open.List : Open.Map);
      if (isList) builder.beginList();
      else builder.beginMap();
      this.types[builder.level.depth] = type;
      return true;
    } else if (type.children.length > 0) throw scanner.unexpected(type.name === 'arr' ? '[' : '{');
    else this.write(this.literal(), type);
    return false;
  }

  /** Returns the type that is written before a container. If none is, it returns the type that the parent expects. */
  private ownType(expected: Type): Type {
    const { scanner } = this;
    this.skipSpace();
    const start = scanner.at;
    if (scanner.match(/(?=(arr|map)\b)/y) === undefined) return expected;
    const type = readType(scanner, () => this.skipSpace());
    if (expected.name === 'any' || type.text === expected.text) return type;
    throw this.mismatch(expected, start);
  }

  private mismatch({ text }: Type, at: number): DecodeError {
    return this.scanner.unexpected(`a value of type ${quote(text)}`, at);
  }

  /** Writes the literal that starts at the scanner's mark. */
  private write(literal: Literal, type: Type): void {
    const value = fitted(literal, type);
    if (value === undefined) throw this.mismatch(type, this.scanner.mark);
    if (typeof value === 'number') this.builder.float(value);
    else writeScalar(this.builder, value);
  }

  private literal(): Literal {
    const { scanner } = this;
    const word = scanner.match(/(true|false|instN?|dur|uuid)\b/y);
    if (word === undefined) return this.string() ?? this.number();
    if (word === 'true' || word === 'false') return word === 'true';
    this.skipSpace();
    const text = this.string();
    if (text === undefined) throw scanner.unexpected(`a string after ${word}`);
    if (word !== 'uuid') return word === 'dur' ? Duration.parse(text) : Timestamp.parse(text);
    if (isUuid(text)) return new Uuid(text);
    throw scanner.unexpected('a UUID of 8-4-4-4-12 hexadecimal digits', scanner.mark);
  }

  /** The rest of an `arr<u8>`, after its bracket. */
  private bytes(): Uint8Array {
    const bytes: number[] = [];
    for (let isSeparated = true; !this.take(']'); isSeparated = this.take(',') || this.take(';')) {
      const byte = isSeparated ? this.number(BYTE) : undefined;
      if (typeof byte !== 'bigint' || byte < 0n || byte > 0xffn) {
        throw this.scanner.unexpected(BYTE, this.scanner.mark);
      }
      bytes.push(Number(byte));
    }
    return Uint8Array.from(bytes);
  }

  private number(expected = 'a value'): number | bigint {
    const { scanner } = this;
    refuseDeclared(scanner);
    const isNegative = scanner.match(/[+-]?/y) === '-';
    const token = scanner.match(/0x\w*|[\w.]+([+-](?<=[\d_][eE].)\w+)?/y) ?? '';
    // An underscore stands only between digits.
    const plain = /(^|[^\da-fA-F])_|_($|[^\da-fA-F])/.test(token) ? '' : token.replaceAll('_', '');
    const digits = plain.endsWith('bint') ? plain.slice(0, -4) : plain;
    if (INTEGER.test(digits)) return scanner.integer(digits, isNegative);
    if (plain === 'nan') return NaN;
    if (plain === 'inf') return isNegative ? -Infinity : Infinity;
    if (FLOAT.test(plain)) return isNegative ? -Number(plain) : Number(plain);
    throw scanner.unexpected(expected, token === '' ? scanner.at : scanner.mark);
  }

  private string(): string | undefined {
    const { scanner } = this;
    let text = '';
    if (scanner.take("'")) {
      // A raw string has no escapes, but for a doubled quote.
      for (text = scanner.until("'"); scanner.take("'");) text += `'${scanner.until("'")}`;
      return withLineFeeds(text);
    }
    if (!scanner.take('"')) return undefined;
    for (;;) {
      text += withLineFeeds(scanner.match(/[^"\\]*/y)!);
      if (scanner.take('"')) return text;
      if (scanner.atEnd()) throw scanner.unexpected('"');
      text += this.escape();
    }
  }

  private escape(): string {
    const { scanner } = this;
    const start = scanner.at;
    const escape = scanner.match(/\\([0nrt"\\]|x[\da-fA-F]{2}|u\{[\da-fA-F][\da-fA-F_]*\})/y);
    if (escape === undefined) throw scanner.unexpected('one of \\0 \\n \\r \\t \\" \\\\ \\xNN \\u{N}');
    if (escape.length === 2) return ESCAPES[escape[1]];
    return scanner.character(parseInt(escape.slice(2).replace(/[{_}]/g, ''), 16), start);
  }
}
