import { Ascii } from '../../../core/bytes/ascii';
import { isBranch } from '../../../core/decode/walk';
import type { BaseCursor } from '../../../core/read/cursor';
import { Kind } from '../../../core/values/kind';
import { JsonOutput, Piece } from '../../../json/output';
import type { Flags } from '../../flags';
import { PlainJsonWriter } from '../plain-json';
import type { Sink } from '../sink';
import { counted, harmless, tell } from '../terminal';
import type { Field } from './fields';
import type { Style } from './style';

const INDENT = 2;
/** Output is handed on between matches, well before the writer would do so in the midst of one. */
const FULL = Piece.Size / 3;

/** One line of JSON for each match, or its fields; or several lines, or a string's bare text. */
export class JsonStyle implements Style<string | Buffer> {
  private readonly out = new JsonOutput((bytes) => this.send(bytes));
  private readonly writer: PlainJsonWriter;
  /** The fields' names, as JSON. */
  private readonly keys: readonly Buffer[];
  private readonly isRaw: boolean;
  private readonly isTerminal: boolean;
  /** How much of `out` is whole matches. An error may leave a part of one after them. */
  private complete = 0;
  /** While it is set, it gets the output in place of the sink. */
  private captured: Uint8Array[] | undefined = undefined;

  constructor(
    private readonly sink: Sink,
    private readonly flags: Flags,
    private readonly fields: readonly Field[] | undefined,
  ) {
    const indent = flags.pretty ? INDENT : 0;
    this.writer = new PlainJsonWriter(this.out, { typed: flags.typed, lossy: true, indent });
    this.keys = (fields ?? []).map(({ name }) => Buffer.from(harmless(JSON.stringify(name))));
    this.isRaw = !!flags.raw;
    this.isTerminal = sink.isTerminal;
  }

  print(cursor: BaseCursor): void {
    this.write(cursor);
    this.endLine();
  }

  /** A short match is kept as a string of its bytes, which takes far less memory than a `Buffer`. */
  defer(cursor: BaseCursor): string | Buffer {
    const bytes = this.capture(() => this.write(cursor));
    return bytes.length < FULL ? bytes.toString('latin1') : Buffer.from(bytes);
  }

  printDeferred(match: string | Buffer): void {
    this.out.block(typeof match === 'string' ? Buffer.from(match, 'latin1') : match);
    this.endLine();
  }

  flush(): void {
    this.out.truncate(this.complete);
    this.out.flush();
  }

  finish(): void {
    const { writer } = this;
    if (!this.flags.typed) writer.tellOfLosses();
    if (writer.changed === 0) return;
    tell(`${counted(writer.changed, 'value')} shown as the nearest that JSON has: --typed shows all exactly`);
  }

  private send(bytes: Uint8Array): void {
    this.complete = 0;
    if (this.captured) this.captured.push(bytes);
    else this.sink.write(bytes);
  }

  /** What a call writes, which is good until the next write. */
  private capture(write: () => void): Buffer {
    const { out, captured: outer } = this;
    const pieces: Uint8Array[] = [];
    out.flush();
    this.captured = pieces;
    write();
    this.captured = outer;
    const last = Buffer.from(out.buf.buffer, 0, out.length);
    out.truncate(0);
    return pieces.length === 0 ? last : Buffer.concat([...pieces, last]);
  }

  private endLine(): void {
    const { out } = this;
    out.byte(Ascii.LineFeed);
    this.complete = out.length;
    if (out.length >= FULL) out.flush();
  }

  private write(cursor: BaseCursor): void {
    if (this.fields) this.writeFields(cursor, this.fields);
    else if (cursor.item.kind === Kind.None) this.writeSequence(cursor);
    else if (this.isRaw && !isBranch(cursor, cursor.item)) this.writeRaw(cursor);
    else this.writer.write(cursor);
  }

  private writeFields(cursor: BaseCursor, fields: readonly Field[]): void {
    const { out } = this;
    const match = cursor.item;
    out.open(Ascii.OpenBrace);
    for (let i = 0; i < fields.length; i++) {
      out.next();
      out.range(this.keys[i], 0, this.keys[i].length, undefined);
      out.colon();
      const value = cursor.followAll(match, fields[i].path);
      if (value && cursor.moveTo(value)) this.writer.write(cursor);
      else out.text('null');
    }
    out.close(Ascii.CloseBrace);
    cursor.moveTo(match);
  }

  private writeSequence(cursor: BaseCursor): void {
    this.out.open(Ascii.OpenBracket);
    for (const value of cursor.children()) {
      this.out.next();
      this.writer.write(value);
    }
    this.out.close(Ascii.CloseBracket);
  }

  /** Whatever JSON shows as a string loses its quotes and escapes: a time too, or base64. */
  private writeRaw(cursor: BaseCursor): void {
    const { item, buf } = cursor;
    if (item.kind === Kind.Int || item.kind === Kind.Float) return this.writer.write(cursor);
    if (item.kind === Kind.String && !this.isTerminal && !cursor.isTagged(item)) {
      cursor.checkText(item);
      if (cursor.payloadOf(item) === buf) return this.out.range(buf, item.body, item.bodyEnd, cursor.view);
    }
    const json = this.capture(() => this.writer.write(cursor));
    if (json[0] !== Ascii.Quote) return this.out.block(Buffer.from(json));
    // UTF-8 has no lone surrogates, so they stay escaped.
    const text = (JSON.parse(json.toString()) as string).replace(/\p{Cs}/gu, (c) =>
      JSON.stringify(c).slice(1, -1),
    );
    this.out.block(Buffer.from(this.isTerminal ? harmless(text) : text));
  }
}
