import { BASE64_URL, digitCount } from '../../core/bytes/base64';
import { BaseBuilder } from '../../core/write/builder';
import { Kind, isContainer } from '../../core/values/kind';
import { type Integer, Order, integerSize, tryInteger } from '../../core/bytes/numbers';
import type { Settings } from '../../core/options';
import type { Output } from '../../core/bytes/output';
import { utf8Size } from '../../core/bytes/utf8';
import type { BuilderLevel } from '../../core/write/writer';
import { LoadsCursor } from './cursor';
import { tryTime, word, wordView } from './typed';
import { FORMAT, Mark, Time } from './wire';

export const BLANK_LIST = 'a list of one empty string would read back as the empty list';

export class LoadsBuilder extends BaseBuilder {
  override readonly hasSequences = false;

  constructor(settings: Settings, out?: Output) {
    super(FORMAT, settings, out);
  }

  protected openRaw(encoded: Uint8Array, settings: Settings): LoadsCursor {
    return new LoadsCursor(settings).reset(encoded);
  }

  writeHeader(kind: Kind): void {
    if (isContainer(kind)) this.out.byte(kind === Kind.List ? Mark.List : Mark.Map);
  }

  override writeTrailer(kind: Kind): void {
    if (isContainer(kind)) this.out.byte(Mark.End);
  }

  override writeSeparator(): void {
    this.out.byte(Mark.Separator);
  }

  override allowsKey(kind: Kind): boolean {
    return kind === Kind.String;
  }

  protected override checkContainer(level: BuilderLevel): void {
    if (level.count === 1 && this.out.size === level.before) {
      this.refuse(BLANK_LIST, level.up);
    }
  }

  private writeBinary(type: string, bytes: Uint8Array): void {
    this.out.byte(Mark.Binary);
    this.out.text(type, utf8Size(type));
    const at = this.out.claim(digitCount(bytes.length));
    BASE64_URL.put(this.out.buf, at, bytes);
  }

  /**
   * Writes the number in `word` without its leading zero bytes. One zero is kept before a byte whose top bit is set,
   * because some readers take that bit as a sign.
   */
  private writeWord(type: string, width: number): void {
    let first = 0;
    while (first < width - 1 && word[first] === 0 && word[first + 1] < 0x80) first++;
    this.writeBinary(type, word.subarray(first, width));
  }

  protected override writeBytes(bytes: Uint8Array): void {
    this.writeBinary('', bytes);
  }

  protected writeInt(value: Integer): void {
    const size = integerSize(value, true);
    const width = size <= 1 ? 1 : size <= 2 ? 2 : size <= 4 ? 4 : 8;
    if (!tryInteger(word, 0, width, value, Order.Big, size <= 8)) {
      this.refuse('the integer does not fit 64 bits');
    }
    this.writeWord(size <= 8 ? `#${width}` : '+8', width);
  }

  protected override writeFloat(value: number): void {
    wordView.setFloat64(0, value);
    this.writeBinary('~8', word.subarray(0, 8));
  }

  protected override writeNull(): void {
    this.out.byte(Mark.Null);
  }

  protected override writeBool(value: boolean): void {
    this.out.byte(Mark.Binary);
    this.out.text(value ? '!t' : '!f');
  }

  protected override writeTimestamp(nanos: bigint): void {
    if (tryTime(nanos, Time.Seconds)) this.writeWord('@4', Time.Seconds);
    else if (tryTime(nanos, Time.Milliseconds)) this.writeWord('@8', Time.Milliseconds);
    else if (tryTime(nanos, Time.Nanoseconds)) this.writeWord('@C', Time.Nanoseconds);
    else this.refuse('the seconds of the time do not fit 64 bits');
  }

  protected override writeExtension(type: number | string, bytes: Uint8Array): void {
    const isName = typeof type === 'string' && !type.includes(')') && utf8Size(type) >= 0;
    this.check(isName, 'a name with no ) as the extension type', type);
    this.writeBinary(`(${type})`, bytes);
  }
}
