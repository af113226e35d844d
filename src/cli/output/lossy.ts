// The nearest values, for `--lossy`.
import { toBase64 } from '../../core/bytes/base64';
import type { Integer } from '../../core/bytes/numbers';
import { writeTag } from '../../core/edit/copy';
import { EncodeError } from '../../core/errors';
import { Duration } from '../../core/values/duration';
import { Kind } from '../../core/values/kind';
import { NANOS_PER_MS, Timestamp } from '../../core/values/timestamp';
import type { Item } from '../../core/wire/item';
import type { Reader } from '../../core/wire/reader';
import type { Builder } from '../../core/write/api';
import type { BaseBuilder } from '../../core/write/builder';
import { plainNumber } from '../../json/writer';
import { tell } from './terminal';

type Write = () => unknown;

export function tellOfDroppedTags(count: number, first: Integer): void {
  const which = count === 1 ? `the tag ${first}` : `${count} tags, first the tag ${first},`;
  tell(`dropped ${which} and kept only the content: JSON with --typed keeps tags`);
}

/** Wraps a builder. Where that refuses a value, this tries the nearest values in turn, until one is taken. */
export class LossyBuilder {
  private changed = 0;
  private droppedTags = 0;
  private firstDroppedTag: Integer | undefined = undefined;

  constructor(private readonly target: BaseBuilder) {}

  /** `convert` and the readers of text call only the methods that are here. */
  asBuilder(): Builder {
    return this as unknown as Builder;
  }

  /** Returns how many values were changed. */
  finish(): number {
    if (this.droppedTags > 0) tellOfDroppedTags(this.droppedTags, this.firstDroppedTag!);
    return this.changed;
  }

  /** A value that the target can copy as it is needs no change, and keeps the widths of its integers. */
  copyExactly(reader: Reader, item: Item): boolean {
    return this.target.copyExactly?.(reader, item) ?? false;
  }

  private attempt(exact: Write, ...standIns: Write[]): this {
    let refusal;
    for (const write of [exact, ...standIns]) {
      try {
        write();
        if (refusal) this.changed++;
        return this;
      } catch (error) {
        if (!(error instanceof EncodeError)) throw error;
        refusal ??= error;
      }
    }
    throw refusal as EncodeError;
  }

  /** A key has no stand-in but its text. */
  private scalar(exact: Write, text: () => string, ...standIns: Write[]): this {
    return this.attempt(exact, ...(this.target.expectsKey() ? [] : standIns), () =>
      this.target.string(text()),
    );
  }

  null(): this {
    const { target } = this;
    return this.scalar(
      () => target.null(),
      () => 'null',
      () => target.value([]),
    );
  }

  bool(value: boolean): this {
    const { target } = this;
    return this.scalar(
      () => target.bool(value),
      () => String(value),
      () => target.int(+value),
    );
  }

  int(value: number | bigint): this {
    const { target } = this;
    const nearest = Number.isFinite(Number(value)) ? [() => target.float(Number(value))] : [];
    return this.scalar(
      () => target.int(value),
      () => String(value),
      ...nearest,
    );
  }

  float(value: number): this {
    const { target } = this;
    return this.scalar(
      () => target.float(value),
      () => plainNumber(value),
      () => target.int(value),
    );
  }

  string(value: string): this {
    const { target } = this;
    const replacing = (pattern: RegExp) => () => target.string(value.replace(pattern, '\ufffd'));
    return this.attempt(() => target.string(value), replacing(/\p{Cs}/gu), replacing(/\p{Cs}|\0/gu));
  }

  key(name: string): this {
    return this.string(name);
  }

  bytes(value: Uint8Array): this {
    return this.scalar(
      () => this.target.bytes(value),
      () => toBase64(value),
    );
  }

  timestamp(nanos: bigint): this {
    return this.scalar(
      () => this.target.timestamp(nanos),
      () => new Timestamp(nanos).toString(),
      () => this.target.timestamp(nanos - (((nanos % NANOS_PER_MS) + NANOS_PER_MS) % NANOS_PER_MS)),
    );
  }

  duration(nanos: bigint): this {
    return this.scalar(
      () => this.target.duration(nanos),
      () => new Duration(nanos).toString(),
    );
  }

  uuid(text: string): this {
    return this.scalar(
      () => this.target.uuid(text),
      () => text,
    );
  }

  fd(value: number): this {
    const { target } = this;
    return this.scalar(
      () => target.fd(value),
      () => String(value),
      () => target.int(value),
    );
  }

  atom(value: number): this {
    const { target } = this;
    return this.scalar(
      () => target.atom(value),
      () => String(value),
      () => target.int(value),
    );
  }

  extension(type: number | string, bytes: Uint8Array): this {
    const { target } = this;
    return this.scalar(
      () => target.extension(type, bytes),
      () => toBase64(bytes),
      () => target.bytes(bytes),
    );
  }

  tag(tag: Integer, content?: Kind): this {
    const { target } = this;
    return this.attempt(
      () => writeTag(target, tag, target.format, content),
      () => {
        this.droppedTags++;
        this.firstDroppedTag ??= tag;
      },
    );
  }

  beginList(): this {
    this.target.beginList();
    return this;
  }

  beginMap(): this {
    const { target } = this;
    return this.attempt(
      () => target.beginMap(),
      () => target.beginList(),
    );
  }

  end(): this {
    const { target } = this;
    // LOADS refuses a list of one empty string, whose bytes are those of the empty list.
    const asEmpty = (): void => {
      const { level, out } = target;
      if (level.kind === Kind.List && out.size === level.before) level.count = 0;
      target.end();
    };
    return this.attempt(() => target.end(), asEmpty);
  }
}
