// The values that a filter works on.
import { NO_BYTES } from '../../../core/bytes/bytes';
import type { Integer } from '../../../core/bytes/numbers';
import { encodeUtf8, findBadUtf8, utf8Size } from '../../../core/bytes/utf8';
import { DecodeError } from '../../../core/errors';
import { Kind } from '../../../core/values/kind';
import { Timestamp } from '../../../core/values/timestamp';
import type { Extension, Uuid } from '../../../core/values/values';
import type { Item } from '../../../core/wire/item';
import type { Reader } from '../../../core/wire/reader';
import { Cost } from '../limits';
import { countMembers } from '../members';
import { type Run, isParent } from '../run';

/** `undefined` is the RFC's Nothing. A string or a container of the data stays where it is, as an item. */
export type Operand = undefined | null | boolean | Integer | Literal | Item;

/** A range of UTF-8 in some buffer. */
export class Text {
  buf = NO_BYTES;
  start = 0;
  end = 0;

  place(buf: Uint8Array, start = 0, end = buf.length): this {
    this.buf = buf;
    this.start = start;
    this.end = end;
    return this;
  }

  /** Takes a copy of the bytes. `Buffer`'s own `slice` would not make one. */
  keep(): this {
    return this.place(new Uint8Array(this.buf.subarray(this.start, this.end)));
  }
}

/** A string that is held as text: one in the query, or one of the data that has been read out. */
export class Literal extends Text {
  /** The time that the string spells, or `null` if it spells none. It is `undefined` until it is first needed. */
  nanos: bigint | null | undefined = undefined;

  constructor(readonly text: string) {
    super();
    this.place(encodeUtf8(text)!);
  }
}

export function isItem(operand: Operand): operand is Item {
  return typeof operand === 'object' && operand !== null && !(operand instanceof Literal);
}

export function operandOf(run: Run, node: Item | undefined): Operand {
  const { reader } = run;
  if (node === undefined) return undefined;
  switch (node.kind) {
    case Kind.Float:
      return reader.readFloat(node);
    case Kind.Int: {
      const value = reader.readInt(node);
      // Building a bigint is slow, so each of its bytes counts as a step.
      if (typeof value === 'bigint') run.spend(node, node.end - node.start);
      return value;
    }
    case Kind.Bool:
      return reader.readBool(node);
    case Kind.Null:
      return null;
    default:
      return node;
  }
}

/** The text of an operand that counts as a string. A string of the data is put in `into`, and is valid until the next is read. */
export function textOf(run: Run, operand: Operand, into: Text): Text | undefined {
  if (!isItem(operand)) return operand instanceof Literal ? operand : undefined;
  const { reader } = run;
  if (operand.kind === Kind.String || reader.isText(operand)) {
    run.readAll(operand);
    return into.place(reader.payloadOf(operand), operand.body, operand.bodyEnd);
  }
  const text =
    operand.kind === Kind.Uuid ? (reader.readRich(operand) as Uuid).value : reader.extensionText(operand);
  if (text === undefined) return undefined;
  run.spend(operand, Cost.Building);
  return new Literal(text);
}

/**
 * Copies a string of the data into a `Literal`, for an operand that many others are compared with. Any other operand
 * is returned as it is.
 */
export function withTextRead(run: Run, operand: Operand): Operand {
  if (!isItem(operand) || !run.reader.isText(operand)) return operand;
  run.readAll(operand);
  const text = run.reader.tryText(operand);
  return text === undefined || utf8Size(text) < 0 ? operand : new Literal(text);
}

/** Whether an operand is a decimal of BSON. Its digits are its `extensionText`. */
export function isDecimal(reader: Reader, operand: Operand): operand is Item & { kind: Kind.Extension } {
  return (
    isItem(operand) &&
    operand.kind === Kind.Extension &&
    reader.extensionText(operand) !== undefined &&
    (reader.readRich(operand) as Extension).type === 'decimal128'
  );
}

/**
 * Like `textOf`, for a caller that reads characters. A damaged string throws, and binary data that is not UTF-8 gives
 * `undefined`.
 */
export function soundTextOf(run: Run, operand: Operand, into: Text): Text | undefined {
  const text = textOf(run, operand, into);
  if (text !== into || findBadUtf8(into.buf, into.start, into.end) < 0) return text;
  if ((operand as Item).kind !== Kind.String) return undefined;
  // JSON allows a lone surrogate.
  run.reader.checkText(operand as Item);
  return textOf(run, operand, into);
}

/** The time of a timestamp, or of a string in RFC 3339. */
export function nanosOf(run: Run, operand: Literal | Item): bigint | null {
  const { reader } = run;
  if (operand instanceof Literal) {
    return operand.nanos === undefined ? (operand.nanos = parseNanos(operand.text)) : operand.nanos;
  }
  if (operand.kind === Kind.Timestamp) return (reader.readRich(operand) as Timestamp).nanos;
  const text = reader.tryText(operand);
  if (text === undefined) return null;
  // A text that is no time costs an exception, which takes several times as long as the parse.
  run.spend(operand, 4 * Cost.Building + text.length);
  return parseNanos(text);
}

function parseNanos(text: string): bigint | null {
  try {
    return Timestamp.parse(text).nanos;
  } catch (error) {
    if (error instanceof DecodeError) return null;
    throw error;
  }
}

/** The function `length`. */
export function lengthOf(run: Run, operand: Operand): number | undefined {
  if (isItem(operand) && isParent(operand)) return countMembers(run, operand);
  const text = soundTextOf(run, operand, new Text());
  if (text === undefined) return undefined;
  if (!isItem(operand)) run.spendBytes(run.root, text.end - text.start);
  let length = 0;
  for (let at = text.start; at < text.end; at++) if (text.buf[at] >> 6 !== 0b10) length++;
  return length;
}
