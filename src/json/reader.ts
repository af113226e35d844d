// From JSON to calls on a builder, with no objects in between.
import { Ascii, isDigit } from '../core/bytes/ascii';
import { type Input, toBytes } from '../core/bytes/bytes';
import { encodeUtf8 } from '../core/bytes/utf8';
import { DecodeError } from '../core/errors';
import { type Limits, type Settings, settingsOf, tooDeep } from '../core/options';
import { atomically } from '../core/write/any-builder';
import type { Builder } from '../core/write/api';
import { toUtf8 } from '../core/bytes/encoding';
import { type Place, END, JsonScanner } from './scanner';
import { MAP_TAG, TAGS } from './tags';

/** How `fromJson` reads JSON, and within what limits. */
export interface FromJsonOptions extends Limits {
  /** Reads the tagged form that `toJson` writes under the same option. Without it, `$bytes` is just a key. */
  typed?: boolean;
}

/**
 * Writes one JSON document to a builder. Bytes may be UTF-8 or UTF-16. An integer keeps every digit, and a
 * number with a fraction or an exponent is a float. If this fails, nothing of the value stays in the builder.
 */
export function fromJson(json: string | Input, builder: Builder, options?: FromJsonOptions): void {
  const bytes = typeof json === 'string' ? encodeText(json) : toUtf8(toBytes(json), 'json');
  atomically(builder, () => readJson(bytes, builder, options));
}

function encodeText(json: string): Uint8Array {
  const bytes = encodeUtf8(json);
  if (bytes) return bytes;
  throw new DecodeError('json', 'malformed', json.search(/\p{Cs}/u), 'the text has a lone surrogate');
}

export function readJson(
  utf8: Uint8Array,
  builder: Builder,
  options?: FromJsonOptions & { onProgress?: (offset: number) => void },
  place?: Place,
): void {
  const settings = settingsOf(options && { maxDepth: options.maxDepth, maxDigits: options.maxDigits });
  new JsonReader(new JsonScanner(utf8, settings.maxDigits, place), builder, settings, !!options?.typed).read(
    options?.onProgress,
  );
}

const enum Open {
  List,
  Map,
  /** The list under `MAP_TAG`. */
  TaggedMap,
}

class JsonReader {
  private readonly open: Open[] = [];

  constructor(
    private readonly scanner: JsonScanner,
    private readonly builder: Builder,
    private readonly settings: Settings,
    private readonly isTyped: boolean,
  ) {}

  read(onProgress?: (offset: number) => void): void {
    const { scanner } = this;
    let count = 0;
    do {
      while (this.value());
      if (++count % 65_536 === 0) onProgress?.(scanner.at);
    } while (this.toNextValue());
    if (scanner.peek() !== END) throw scanner.unexpected('the end of the JSON value');
  }

  /** Reads a whole value; or opens a container, reads up to its first value, and returns true. */
  private value(): boolean {
    const { scanner, builder } = this;
    const byte = scanner.peek();
    if (byte === Ascii.OpenBrace) return this.object();
    if (byte === Ascii.OpenBracket) return this.list(Open.List);
    if (byte === Ascii.Quote) builder.string(scanner.string());
    else if (byte === Ascii.Minus || isDigit(byte)) {
      const number = scanner.number();
      if (scanner.isFloat) builder.float(number as number);
      else builder.int(number);
    } else {
      const literal = scanner.literal();
      if (literal === null) builder.null();
      else builder.bool(literal);
    }
    return false;
  }

  private list(type: Open): boolean {
    const { scanner } = this;
    scanner.expect(Ascii.OpenBracket);
    this.begin(type, scanner.at - 1);
    return !(scanner.take(Ascii.CloseBracket) && this.close());
  }

  private object(): boolean {
    const { scanner, builder } = this;
    const start = scanner.at++;
    const name = scanner.take(Ascii.CloseBrace) ? undefined : this.key();
    if (this.isTyped && name === MAP_TAG) return this.list(Open.TaggedMap);
    const readTagged = this.isTyped && name !== undefined ? TAGS.get(name) : undefined;
    if (readTagged) {
      readTagged(scanner, builder);
      scanner.expect(Ascii.CloseBrace);
      return false;
    }
    this.begin(Open.Map, start);
    if (name === undefined) return !this.close();
    builder.string(name);
    return true;
  }

  private key(): string {
    const name = this.scanner.string('a key in double quotes');
    this.scanner.expect(Ascii.Colon);
    return name;
  }

  private begin(type: Open, at: number): void {
    const { maxDepth } = this.settings;
    if (this.open.push(type) > maxDepth) throw this.scanner.error(tooDeep(maxDepth), at, 'limit');
    if (type === Open.List) this.builder.beginList();
    else this.builder.beginMap();
  }

  private close(): true {
    if (this.open.pop() === Open.TaggedMap) this.scanner.expect(Ascii.CloseBrace);
    this.builder.end();
    return true;
  }

  /** Closes what ends here, and reads up to the next value. Returns false at the end of the document. */
  private toNextValue(): boolean {
    const { scanner, open } = this;
    while (open.length > 0) {
      const isMap = open[open.length - 1] === Open.Map;
      if (scanner.take(Ascii.Comma)) {
        if (isMap) this.builder.string(this.key());
        return true;
      }
      scanner.expect(isMap ? Ascii.CloseBrace : Ascii.CloseBracket, isMap ? ', or }' : ', or ]');
      this.close();
    }
    return false;
  }
}
