// The children of a typed container, such as an `arr<u16>`, carry no type of their own. So a new child is written in
// the type that its container declares, or is refused.
import { classOf, isBytes } from '../../core/bytes/bytes';
import { Order, fitsInteger, integerSize, isWhole } from '../../core/bytes/numbers';
import { utf8Size } from '../../core/bytes/utf8';
import { writeNewValue } from '../../core/edit/copy';
import { NewMap } from '../../core/edit/new-entries';
import type { EditRules } from '../../core/edit/rules';
import { isTreeCursor } from '../../core/read/internals';
import { describe } from '../../core/values/describe';
import { Kind } from '../../core/values/kind';
import { Item } from '../../core/wire/item';
import { StructomBuilder } from './builder';
import { writeLeb } from './leb128';
import { overwrite } from './scalars';
import { FORMAT, Id, Leb, WIDTHS } from './wire';

export const editRules: EditRules<StructomBuilder> = {
  format: FORMAT,
  newBuilder: (settings, out) => new StructomBuilder(settings, out),

  writeCount({ out }, input, { kind, start, body }, count) {
    out.varint(kind === Kind.Map ? count / 2 : count);
    // The old count ends at the body, so its start is found by going back. All its bytes but the last have the high
    // bit set, and the type id before it does not.
    let at = body - 1;
    while (at > start && input[at - 1] >= Leb.More) at--;
    return at;
  },

  writeChild(builder, input, container, isKey, value) {
    const type = isKey ? container.keyType : container.valueType;
    writeAs(builder, input, type, value, container.depth + 1);
  },
};

/** Writes a value in the type that starts at the offset `type` of the input. */
function writeAs(
  builder: StructomBuilder,
  input: Uint8Array,
  type: number,
  given: unknown,
  depth: number,
): void {
  const id: Id = input[type];
  builder.beginFragment(depth, Kind.None, 0);
  if (id === Id.Any) return writeNewValue(builder, given);
  const value = isTreeCursor(given) ? given.value() : given;
  const children = id === Id.Arr ? elementsOf(value) : id === Id.Map ? entriesOf(value) : undefined;
  if (children !== undefined) {
    builder.out.varint(id === Id.Map ? children.length / 2 : children.length);
    const valueType = id === Id.Map ? afterType(input, type + 1) : type + 1;
    children.forEach((child, i) =>
      writeAs(builder, input, i % 2 === 0 ? type + 1 : valueType, child, depth + 1),
    );
  } else if (!tryScalar(builder, id, value)) {
    builder.refuse(`expected a value of its container's type, ${typeName(id)}, found ${describe(value)}`);
  }
}

function elementsOf(value: unknown): unknown[] | undefined {
  return Array.isArray(value) || isBytes(value) ? Array.from(value as ArrayLike<unknown>) : undefined;
}

/** The keys and values, in turn, of a `Map` or a plain object. */
function entriesOf(value: unknown): unknown[] | undefined {
  if (value instanceof NewMap) return value.entries;
  const isMap = classOf(value) === 'Map';
  if (!isMap && (classOf(value) !== 'Object' || !isPlain(value as object))) return undefined;
  const entries = isMap ? [...(value as Map<unknown, unknown>)] : Object.entries(value as object);
  return entries.flatMap((entry: unknown[]) => (entry[1] === undefined ? [] : entry));
}

/** Whether an object is no instance of a class, such as `Timestamp`. This holds across realms. */
function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The offset after a type, which the cursor has checked. */
function afterType(input: Uint8Array, at: number): number {
  for (let pending = 1; pending > 0; at++) {
    pending += input[at] === Id.Map ? 1 : input[at] === Id.Arr ? 0 : -1;
  }
  return at;
}

/** Appends the payload of a scalar. Returns false if the type cannot hold the value exactly. */
function tryScalar({ out }: StructomBuilder, id: Id, value: unknown): boolean {
  if (WIDTHS[id] > 0) {
    const slot = new Item();
    slot.formatNote = id;
    slot.body = out.claim(WIDTHS[id]);
    slot.bodyEnd = out.length;
    return overwrite(out.buf, slot, value);
  }
  if (id === Id.Str && typeof value === 'string') {
    const size = utf8Size(value);
    if (size < 0) return false;
    out.varint(size);
    out.text(value, size);
  } else if ((id === Id.Bint || id === Id.RustBint) && isWhole(value)) {
    const size = integerSize(value, true);
    out.varint(size);
    out.integer(Number.isSafeInteger(value) ? value : BigInt(value), size, Order.Little);
  } else if ((id === Id.Vint || id === Id.Vuint) && isWhole(value) && fitsInteger(value, 8, id === Id.Vint)) {
    writeLeb(out, BigInt(value), id === Id.Vint);
  } else return false;
  return true;
}

/** The names of the types in the notation, in runs of consecutive ids. */
const TYPE_NAMES: readonly (readonly [Id, string])[] = [
  [Id.Inst, 'inst instN dur uuid'],
  [Id.Arr, 'arr map'],
  [Id.Vuint, 'vuint vint bint bint str'],
  [Id.U8, 'u8 u16 u32 u64 i8 i16 i32 i64 f32 f64'],
  [Id.Bool, 'bool'],
];

function typeName(id: Id): string {
  const [first, names] = TYPE_NAMES.find(([lowest]) => id >= lowest)!;
  return names.split(' ')[id - first];
}
