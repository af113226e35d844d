// structom, in its schemaless binary form. A file is a zero byte and one `any`.
//
//     any   | type | value |           a type is an id, and after `arr` or `map` the types of the children
//     str   | vuint size | UTF-8 |
//     arr   | vuint count | items, with no type unless theirs is `any` |
//     map   | vuint count | keys and values in turn, likewise |
//
// Numbers are little-endian. Containers have counts and no lengths.
import { Kind } from '../../core/values/kind';

export const FORMAT = 'structom';

export const enum Id {
  Any = 0x01,
  Bool = 0x08,
  U8 = 0x10,
  I8 = 0x14,
  I64 = 0x17,
  F32 = 0x18,
  F64,
  Vuint = 0x1c,
  Vint,
  Bint,
  /** The id that the Rust implementation gives `Bint`. */
  RustBint,
  Str,
  Arr = 0x22,
  Map,
  Inst = 0x30,
  InstN,
  Dur,
  Uuid,
  /** Ids from here up name the types of a declaration. */
  Declared = 0x80,
}

export const enum Leb {
  More = 0x80,
  MostBytes = 10,
}

/** For each type id, the kind of its values, and their size in bytes. The size is 0 if it varies. */
export const { KINDS, WIDTHS } = /* @__PURE__ */ tabulate();

function tabulate(): { KINDS: Uint8Array; WIDTHS: Uint8Array } {
  const tables = { KINDS: new Uint8Array(256).fill(Kind.None), WIDTHS: new Uint8Array(256) };
  const define = (first: Id, kind: Kind, ...widths: number[]): void => {
    tables.KINDS.fill(kind, first, first + widths.length);
    tables.WIDTHS.set(widths, first);
  };
  define(Id.Bool, Kind.Bool, 1);
  define(Id.U8, Kind.Int, 1, 2, 4, 8, 1, 2, 4, 8);
  define(Id.F32, Kind.Float, 4, 8);
  define(Id.Vuint, Kind.Int, 0, 0, 0, 0);
  define(Id.Str, Kind.String, 0);
  define(Id.Arr, Kind.List, 0);
  define(Id.Map, Kind.Map, 0);
  define(Id.Inst, Kind.Timestamp, 8, 12);
  define(Id.Dur, Kind.Duration, 8);
  define(Id.Uuid, Kind.Uuid, 16);
  return tables;
}
