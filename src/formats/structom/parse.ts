// From structom's notation to calls on a builder.
import { Duration } from '../../core/values/duration';
import type { Settings } from '../../core/options';
import { TextScanner, withLineFeeds } from '../../core/bytes/text-scanner';
import { Timestamp } from '../../core/values/timestamp';
import { StructomBuilder } from './builder';
import { FORMAT } from './wire';

const ESCAPES: Record<string, string> = { 0: '\0', n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };
const NAME = /[\w-]+/y;
const INTEGER = /^(0x[\da-fA-F]+|0b[01]+|\d+)$/;
const FLOAT = /^(\d+(\.\d+)?|\.\d+)([eE][+-]?\d+)?$/;

/** What is open: a list, a map, or the brackets around a key. */
const enum Open {
  List,
  Map,
  Key,
}

/** The binary form of a text. */
export function compile(text: string, settings: Settings): Uint8Array {
  return new Parser(text, settings).parse();
}

class Parser {
  private readonly scanner: TextScanner;
  private readonly builder: StructomBuilder;
  private readonly open: Open[] = [];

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
    this.builder.string(name);
    this.expect(':');
  }

  /** Reads a scalar, or opens a container and returns true. */
  private value(): boolean {
    const { scanner, builder } = this;
    const isList = this.take('[');
    if (isList || scanner.take('{')) {
      scanner.checkDepth(builder.level.depth);
      this.open.push(isList ? Open.List : Open.Map);
      if (isList) builder.beginList();
      else builder.beginMap();
      return true;
    }
    const text = this.string();
    const word = text === undefined ? scanner.match(/(true|false|instN?|dur|uuid)\b|arr<u8>/y) : undefined;
    if (text !== undefined) builder.string(text);
    else if (word === undefined) this.number();
    else if (word === 'true' || word === 'false') builder.bool(word === 'true');
    else if (word === 'arr<u8>') builder.bytes(this.bytes());
    else this.rich(word);
    return false;
  }

  private rich(type: string): void {
    const { scanner, builder } = this;
    this.skipSpace();
    const text = this.string();
    if (text === undefined) throw scanner.unexpected(`a string after ${type}`);
    if (type === 'uuid') builder.uuid(text);
    else if (type === 'dur') builder.duration(Duration.parse(text).nanos);
    else builder.timestamp(Timestamp.parse(text).nanos);
  }

  private bytes(): Uint8Array {
    const bytes: number[] = [];
    this.expect('[');
    for (let isSeparated = true; !this.take(']'); isSeparated = this.take(',') || this.take(';')) {
      const byte = Number(isSeparated ? this.scanner.match(/0x[\da-fA-F]+|\d+/y) : NaN);
      if (!(byte <= 0xff)) throw this.scanner.unexpected('a byte from 0 to 255, or ]', this.scanner.mark);
      bytes.push(byte);
    }
    return Uint8Array.from(bytes);
  }

  private number(): void {
    const { scanner, builder } = this;
    const isNegative = scanner.match(/[+-]?/y) === '-';
    const token = scanner.match(/0x\w*|[\w.]+([+-](?<=[\d_][eE].)\w+)?/y) ?? '';
    // An underscore stands only between digits.
    const plain = /(^|[^\da-fA-F])_|_($|[^\da-fA-F])/.test(token) ? '' : token.replaceAll('_', '');
    const digits = plain.endsWith('bint') ? plain.slice(0, -4) : plain;
    if (INTEGER.test(digits)) builder.int(scanner.integer(digits, isNegative));
    else if (plain === 'nan') builder.float(NaN);
    else if (plain === 'inf') builder.float(isNegative ? -Infinity : Infinity);
    else if (FLOAT.test(plain)) builder.float(isNegative ? -Number(plain) : Number(plain));
    else if (/^(import|struct|enum|[A-Z]\w*)$/.test(token)) {
      throw scanner.error('declarations, structs and enums are not supported', scanner.mark, 'unsupported');
    } else throw scanner.unexpected('a value', token === '' ? scanner.at : scanner.mark);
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
