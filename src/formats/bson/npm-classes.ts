// Writes instances of the classes of npm `bson`, which MongoDB's driver returns, as the types that they stand for.
// They are recognised by name and read through their public members, so the package itself is not needed.
import { Order, putInteger } from '../../core/bytes/numbers';
import { encodeUtf8 } from '../../core/bytes/utf8';
import { npmBsonClassOf } from '../../core/values/describe';
import type { Builder } from '../../core/write/api';
import { Size, Subtype } from './wire';

/** What this needs of BSON's builder, beyond the public methods. */
interface Target extends Builder {
  refuse(reason: string): never;
  /** Writes an integer as an int64, even if it would fit 32 bits. */
  int64(value: bigint): void;
  /** Encodes a map that lies inside an extension. */
  encodeScope(scope: unknown): Uint8Array;
}

/** What lies inside a `Code` or a `DBRef` is written by a nested call. A limit keeps a cycle from overflowing the stack. */
const MOST_NESTING = 100;

let nesting = 0;

/** The members that are read. Each class has a few of them. */
interface Instance {
  readonly id: Uint8Array;
  readonly bytes: Uint8Array;
  readonly buffer: Uint8Array;
  readonly position: number;
  readonly sub_type: number;
  readonly value: number | string;
  readonly low: number;
  readonly high: number;
  readonly pattern: string;
  readonly options: string;
  readonly code: string;
  readonly scope: object | null | undefined;
  readonly collection: string;
  readonly oid: unknown;
  readonly db: string | undefined;
  readonly fields: object;
  toString(): string;
}

/** Writes the value if it is an instance of one of these classes. Else it writes nothing, and returns false. */
export function writeNpmInstance(builder: Target, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const instance = value as Instance;
  switch (npmBsonClassOf(value)) {
    // The second spelling is that of version 4.
    case 'ObjectId':
    case 'ObjectID':
      builder.extension('objectId', instance.id);
      break;
    case 'Decimal128':
      builder.extension('decimal128', instance.bytes);
      break;
    case 'Int32':
      builder.int(instance.value as number);
      break;
    case 'Long':
      builder.int64(BigInt(instance.toString()));
      break;
    case 'Double':
      builder.float(instance.value as number);
      break;
    case 'Timestamp':
      builder.extension('timestamp', joined(int32(instance.low), int32(instance.high)));
      break;
    case 'Binary':
      builder.extension('binary', binaryPayload(instance));
      break;
    case 'BSONRegExp':
      builder.extension('regex', utf8(builder, `${instance.pattern}\0${instance.options}\0`));
      break;
    case 'BSONSymbol':
      builder.extension('symbol', utf8(builder, instance.value as string));
      break;
    case 'Code':
      writeCode(builder, instance);
      break;
    case 'DBRef': {
      const { collection, oid, db, fields } = instance;
      nested(builder, () => builder.value({ $ref: collection, $id: oid, $db: db ?? undefined, ...fields }));
      break;
    }
    case 'MinKey':
      builder.extension('minKey', joined());
      break;
    case 'MaxKey':
      builder.extension('maxKey', joined());
      break;
    default:
      return false;
  }
  return true;
}

/** The subtype and the data. The class `UUID` comes here too, as binary of subtype 4. */
function binaryPayload({ buffer, position, sub_type: subtype }: Instance): Uint8Array {
  const length = subtype === Subtype.Old ? int32(position) : [];
  return joined([subtype], length, buffer.subarray(0, position));
}

function writeCode(builder: Target, { code, scope }: Instance): void {
  const text = utf8(builder, code);
  if (scope === null || scope === undefined) return void builder.extension('code', text);
  const document = nested(builder, () => builder.encodeScope(scope));
  builder.extension('codeWithScope', joined(int32(text.length + 1), text, [0], document));
}

/** Writes what lies inside an instance. */
function nested<T>(builder: Target, write: () => T): T {
  if (nesting === MOST_NESTING) {
    builder.refuse(`instances of Code or DBRef lie more than ${MOST_NESTING} deep`);
  }
  nesting++;
  try {
    return write();
  } finally {
    nesting--;
  }
}

function utf8(builder: Target, text: string): Uint8Array {
  return encodeUtf8(text) ?? builder.refuse('a string with a lone surrogate has no UTF-8 form');
}

function int32(value: number): Uint8Array {
  const bytes = new Uint8Array(Size.Length);
  putInteger(bytes, 0, bytes.length, value, Order.Little);
  return bytes;
}

function joined(...parts: ArrayLike<number>[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((size, { length }) => size + length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}
