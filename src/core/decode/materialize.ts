// @per-format
// Turns items into JavaScript values. This is the general code, and the tests check that `Decoder` agrees with it.
import { Kind } from '../values/kind';
import { addProperty } from '../values/properties';
import type { Scalar, Value } from '../values/values';
import type { Item } from '../wire/item';
import type { Reader } from '../wire/reader';
import { type Visitor, walk } from './walk';

/** Reads an item that decodes to no container. With `asText`, a tnetstring's bytes come back as a string if they can. */
export function readScalar(reader: Reader, item: Item, asText = reader.settings.strings): Scalar {
  switch (item.kind) {
    case Kind.String:
      return reader.readText(item);
    case Kind.Int:
      return reader.readInt(item);
    case Kind.Float:
      return reader.readFloat(item);
    case Kind.Null:
      return null;
    case Kind.Bool:
      return reader.readBool(item);
    case Kind.Bytes:
    case Kind.List:
      return (asText ? reader.tryText(item) : undefined) ?? reader.readBytes(item);
    case Kind.None:
      throw reader.mismatch(item, 'a value');
    default:
      return reader.readRich(item);
  }
}

class Materializer implements Visitor {
  /** The children read so far of the innermost open container, and of those around it. */
  children: Value[] = [];
  private readonly outer: Value[][] = [];

  constructor(private readonly reader: Reader) {}

  scalar(item: Item, isKey: boolean): void {
    this.children.push(this.reader.wrapInTags(item, readScalar(this.reader, item, isKey || undefined)));
  }

  open(): void {
    this.outer.push(this.children);
    this.children = [];
  }

  close(item: Item): void {
    const { children } = this;
    this.children = this.outer.pop()!;
    const value = item.kind === Kind.List ? children : (toObject(children) ?? this.toMap(item, children));
    this.children.push(this.reader.wrapInTags(item, value));
  }

  private toMap(item: Item, children: Value[]): Value {
    const map = new Map<Value, Value>();
    this.reader.restoreKeys(item, children);
    for (let i = 0; i < children.length; i += 2) {
      if (!map.has(children[i])) map.set(children[i], children[i + 1]);
    }
    return map;
  }
}

function toObject(children: Value[]): Value | undefined {
  const object: Record<string, Value> = {};
  for (let i = 0; i < children.length; i += 2) {
    const name = children[i];
    if (typeof name !== 'string') return undefined;
    addProperty(object, name, children[i + 1]);
  }
  return object;
}

export function materialize(reader: Reader, item: Item): Value {
  const visitor = new Materializer(reader);
  try {
    walk(reader, item, visitor);
  } catch (error) {
    throw tooLarge(reader, item, error);
  }
  return visitor.children[0];
}

/** Turns the engine's `RangeError` for a huge list or map into a `DecodeError`. Other errors are returned as they are. */
export function tooLarge(reader: Reader, item: Item, error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  return reader.error(item.start, 'the value is too large for this engine', 'limit');
}
