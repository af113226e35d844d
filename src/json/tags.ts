// The typed form of JSON: a value that JSON lacks is an object with one key, which starts with `$`.
import { Ascii, isDigit } from '../core/bytes/ascii';
import { fromBase64 } from '../core/bytes/base64';
import type { Integer } from '../core/bytes/numbers';
import { writeTag } from '../core/edit/copy';
import { DecodeError } from '../core/errors';
import { Duration } from '../core/values/duration';
import { Kind } from '../core/values/kind';
import { Timestamp } from '../core/values/timestamp';
import { Item } from '../core/wire/item';
import type { Builder } from '../core/write/api';
import type { JsonReader } from '../formats/json/reader';
import { isSpace } from '../formats/json/wire';
import { readFinite, readString } from './faults';

/** Its value is a list of keys and values in turn, for a map whose keys JSON cannot hold. */
export const MAP_TAG = '$map';
/** Its value is a list of a CBOR tag and the value under it. */
export const CBOR_TAG = '$tag';

/** Reads the objects of the typed form. They add nothing to the depth of the values that they stand for. */
export class TypedReader {
  private at = 0;
  private readonly top = new Item();
  private readonly token = new Item(this.top);
  /** By depth: whether the value there is under `MAP_TAG`, and under how many of `CBOR_TAG`. */
  private readonly maps: boolean[] = [];
  private readonly tagCounts: number[] = [];

  constructor(
    private readonly reader: JsonReader,
    private readonly builder: Builder,
  ) {}

  /** Writes the scalar that an item stands for, and returns true; or moves the item to the value that it wraps. */
  unwrap(item: Item): boolean {
    const { depth } = item;
    this.maps[depth] = false;
    this.tagCounts[depth] = 0;
    while (item.kind === Kind.Map) {
      const name = this.firstKey(item);
      if (name === CBOR_TAG && this.peek() === Ascii.OpenBracket) {
        this.at++;
        const tag = this.whole(',');
        this.expect(Ascii.Comma);
        this.reader.readItem(this.top, this.at, 0, item);
        writeTag(this.builder, tag, 'json', this.kindOfContent(item));
        this.tagCounts[depth]++;
      } else if (name === MAP_TAG) {
        this.expect(Ascii.OpenBracket);
        this.reader.readItem(this.top, this.at - 1, 0, item);
        this.maps[depth] = true;
      } else if (this.copyScalar(name)) {
        this.expect(Ascii.CloseBrace);
        item.end = this.at;
        return true;
      } else break;
    }
    return false;
  }

  /** Whether a tag's content stands for bytes or for a map. On those, a format without tags can drop some tags. */
  private kindOfContent(item: Item): Kind {
    if (item.kind !== Kind.Map) return Kind.None;
    const name = this.firstKey(item);
    if (name === '$bytes') return Kind.Bytes;
    return name === MAP_TAG || !name?.startsWith('$') ? Kind.Map : Kind.None;
  }

  /** Whether a list holds the keys and values of a map. */
  isMap(list: Item): boolean {
    return this.maps[list.depth];
  }

  /** Moves the end of a value past what wraps it, and returns that. */
  endOf(item: Item): number {
    this.at = item.end;
    if (this.maps[item.depth]) this.expect(Ascii.CloseBrace);
    for (let count = this.tagCounts[item.depth]; count > 0; count--) {
      this.expect(Ascii.CloseBracket);
      this.expect(Ascii.CloseBrace);
    }
    return (item.end = this.at);
  }

  /** Reads up to the first value of an object. */
  private firstKey(map: Item): string | undefined {
    this.at = map.body;
    if (this.peek() === Ascii.CloseBrace) return undefined;
    const name = this.string('a key in double quotes');
    this.expect(Ascii.Colon);
    return name;
  }

  /** Returns false if the name is that of no scalar. */
  private copyScalar(name: string | undefined): boolean {
    const { builder } = this;
    if (name === '$bytes') builder.bytes(this.parsed('base64', fromBase64));
    else if (name === '$float') builder.float(this.parsed('NaN, Infinity or -Infinity', toNonFinite));
    else if (name === '$timestamp') {
      builder.timestamp(this.parsed('a time', (text) => Timestamp.parse(text)).nanos);
    } else if (name === '$duration') {
      builder.duration(this.parsed('a duration', (text) => Duration.parse(text)).nanos);
    } else if (name === '$uuid') builder.uuid(this.string());
    else if (name === '$fd') builder.fd(Number(this.whole('}')));
    else if (name === '$atom') builder.atom(Number(this.whole('}')));
    else if (name === '$extension') this.copyExtension();
    else return false;
    return true;
  }

  private copyExtension(): void {
    this.expect(Ascii.OpenBracket);
    const first = this.peek();
    const type =
      first === Ascii.Quote
        ? this.string()
        : Number(first === Ascii.Minus ? this.number(',') : this.whole(','));
    this.expect(Ascii.Comma);
    this.builder.extension(type, this.parsed('base64', fromBase64));
    this.expect(Ascii.CloseBracket);
  }

  /** Passes over white space, and returns the next byte, if any. */
  private peek(): number {
    const { buf } = this.reader;
    while (isSpace(buf[this.at])) this.at++;
    return buf[this.at];
  }

  private expect(byte: Ascii, expected = String.fromCharCode(byte)): void {
    if (this.peek() !== byte) throw this.reader.unexpected(expected, this.at);
    this.at++;
  }

  private string(expected = 'a string'): string {
    const { reader, token } = this;
    this.expect(Ascii.Quote, expected);
    reader.readItem(this.top, this.at - 1, 0, token);
    const text = readString(reader, token);
    this.at = token.end;
    return text;
  }

  private parsed<T>(expected: string, parse: (text: string) => T | undefined): T {
    const text = this.string();
    const { start } = this.token;
    let value;
    try {
      value = parse(text);
    } catch (error) {
      throw error instanceof DecodeError ? this.reader.error(start, error.reason) : error;
    }
    if (value === undefined) throw this.reader.unexpected(expected, start);
    return value;
  }

  private whole(next: string): Integer {
    if (!isDigit(this.peek())) throw this.reader.unexpected('a whole number', this.at);
    return this.number(next);
  }

  /** The reader takes the number for a whole document, so its error is reworded to say that `next` should follow. */
  private number(next: string): Integer {
    const { reader, token } = this;
    try {
      reader.readItem(this.top, this.at, 0, token);
    } catch (error) {
      if (!(error instanceof DecodeError) || error.reason.startsWith('expected a digit')) throw error;
      throw reader.unexpected(next, error.offset - (reader.origin?.offset ?? 0));
    }
    this.at = token.end;
    return token.kind === Kind.Int ? reader.readInt(token) : readFinite(reader, token);
  }
}

function toNonFinite(text: string): number | undefined {
  return /^(NaN|-?Infinity)$/.test(text) ? Number(text) : undefined;
}
