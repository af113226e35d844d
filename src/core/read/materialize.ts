// From items to JavaScript values.
import type { Item } from './item';
import { Kind } from '../values/kind';
import type { Reader } from './reader';
import type { Scalar, Value } from '../values/values';
import { type Visitor, walk } from './walk';

/** Reads an item that is no branch. With `asText`, bytes that may stand for text come back as a string. */
export function readScalar(reader: Reader, item: Item, asText = reader.settings.strings): Scalar {
  switch (item.kind) {
    case Kind.String:
      return reader.readText(item);
    case Kind.Int:
      return reader.readInt(item);
    case Kind.Float:
      return reader.readFloat!(item);
    case Kind.Null:
      return null;
    case Kind.Bool:
      return reader.readBool!(item);
    case Kind.Bytes:
    case Kind.List:
      return (asText ? reader.tryText(item) : undefined) ?? reader.readBytes(item);
    default:
      return reader.readRich!(item);
  }
}

export function defineProperty(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}

/** Adds a property unless it is there already. `__proto__` is a key like any other. */
function addProperty(object: Record<string, Value>, name: string, value: Value): void {
  if (!(name in object)) object[name] = value;
  else if (!Object.hasOwn(object, name)) defineProperty(object, name, value);
}

class Materializer implements Visitor {
  /** The children read so far of the innermost open container, and of those around it. */
  children: Value[] = [];
  private readonly outer: Value[][] = [];

  constructor(private readonly reader: Reader) {}

  scalar(item: Item, isKey: boolean): void {
    this.children.push(readScalar(this.reader, item, isKey || undefined));
  }

  open(): void {
    this.outer.push(this.children);
    this.children = [];
  }

  close(item: Item): void {
    const { children } = this;
    this.children = this.outer.pop()!;
    this.children.push(
      item.kind === Kind.List ? children : (toObject(children) ?? this.toMap(item, children)),
    );
  }

  private toMap(item: Item, children: Value[]): Value {
    const map = new Map<Value, Value>();
    this.reader.restoreKeys?.(item, children);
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
    if (!(error instanceof RangeError)) throw error;
    throw reader.error(item.start, 'the value is too large for this engine', 'limit');
  }
  return visitor.children[0];
}
