// The types of shapes: what a spec gives, what its columns are, and which specs compile.
import type { Cursor } from '../../core/read/api';
import type { Value } from '../../core/values/values';
import type { StandardSchema } from './standard';

/** What `shape` returns. `T` is what it reads, and `Columns` what it reads a list of such records as. */
export interface Shape<T = unknown, Columns = unknown> {
  /**
   * Reads the value under the cursor, and does not move the cursor. On a `sequence` that has not moved, it reads
   * the list of its values. On JSON it checks every byte of the value, the parts that it skips too.
   *
   * @example
   * const { id, tags } = shape({ id: 'int', tags: ['string'] }).read(json.cursor('{"id":7,"tags":["a"],"x":0}'));
   *
   * @throws ShapeError if the data does not fit, or if a key that is read comes twice in its map.
   * @throws DecodeError if the bytes are damaged, or if more follow the one value of an input.
   */
  read(cursor: Cursor): T;
  /**
   * Reads a list or a sequence of records of this shape, and gives one array for each leaf, keyed by its path's
   * text. A `'number'` or an `'int'` that is always there gives a `Float64Array`. Any other leaf gives a plain
   * array, with `null` for what is null or missing.
   *
   * @example
   * const { x, 'at.city': city } = shape({ x: 'number', at: { 'city?': 'string' } }).columns(json.cursor(rows));
   *
   * @throws ShapeError or DecodeError, as `read` does.
   */
  columns(cursor: Cursor): Columns;
}

/** What each word gives. */
interface Words {
  boolean: boolean;
  null: null;
  string: string;
  number: number;
  int: number;
  bigint: bigint;
  date: Date;
  bytes: Uint8Array;
  unknown: Value;
  cursor: Cursor;
}

type Trimmed<Text> = Text extends ` ${infer Rest}`
  ? Trimmed<Rest>
  : Text extends `${infer Rest} `
    ? Trimmed<Rest>
    : Text;

/** `'int | null'` has the words `'int'` and `'null'`. */
type WordsIn<Text> = Text extends `${infer First}|${infer Rest}`
  ? Trimmed<First> | WordsIn<Rest>
  : Trimmed<Text>;

type Unescaped<Key> = Key extends '\\*' ? '*' : Key extends `${infer Name}\\?` ? `${Name}?` : Key;
type OptionalName<Key> = Key extends `${string}\\?`
  ? never
  : Key extends `${infer Name}?`
    ? Unescaped<Name>
    : never;
type RequiredName<Key> = Key extends '*'
  ? never
  : [OptionalName<Key>] extends [never]
    ? Unescaped<Key>
    : never;

/** Makes an editor show an intersection as one plain object type. */
type Flat<T> = { [Key in keyof T]: T[Key] } & {};

type Fields<Spec> = Flat<
  { -readonly [Key in keyof Spec as RequiredName<Key>]: Infer<Spec[Key]> } & {
    -readonly [Key in keyof Spec as OptionalName<Key>]?: Infer<Spec[Key]> | null;
  }
>;

/**
 * The type that a shape, or a spec, reads.
 *
 * @example
 * const Quake = shape({ id: 'string', 'mag?': 'number' });
 * type Quake = Infer<typeof Quake>; // { id: string; mag?: number | null }
 */
export type Infer<Spec> = 0 extends 1 & Spec
  ? unknown
  : Spec extends string
    ? string extends Spec
      ? unknown
      : Words[WordsIn<Spec> & keyof Words]
    : Spec extends Shape<infer T>
      ? T
      : Spec extends StandardSchema<infer Output>
        ? Output
        : Spec extends readonly (infer Element)[]
          ? Infer<Element>[]
          : Spec extends { readonly '*': infer Rest }
            ? keyof Spec extends '*'
              ? Record<string, Infer<Rest>>
              : Fields<Spec> & Record<string, Infer<Rest>>
            : Spec extends object
              ? Fields<Spec>
              : unknown;

/** The spec itself if it is sound. Otherwise the part at fault becomes a text that says what is wrong with it. */
export type CheckedSpec<Spec> = unknown extends Spec
  ? Spec
  : Spec extends string
    ? string extends Spec
      ? Spec
      : WordsIn<Spec> extends keyof Words
        ? Spec
        : keyof Words | `'${Exclude<WordsIn<Spec>, keyof Words> & string}' is no word of a shape`
    : Spec extends Shape | StandardSchema
      ? Spec
      : Spec extends readonly (infer Element)[]
        ? number extends Spec['length']
          ? readonly CheckedSpec<Element>[]
          : readonly [CheckedSpec<Element>]
        : Spec extends (...args: never) => unknown
          ? keyof Words
          : Spec extends object
            ? { readonly [Key in keyof Spec]: CheckedSpec<Spec[Key]> }
            : keyof Words;

/** A key as the first step of a path's text. */
type StepText<Key> = Key extends number
  ? `${Key}`
  : Key extends '' | `/${string}` | `${string}${'.' | '[' | ']' | '"'}${string}`
    ? Key extends `${string}${'"' | '\\'}${string}`
      ? `["${string}"]`
      : `["${Key}"]`
    : Key & string;

/** The path of a column, from a map that has it under `Key`. The empty path is that of a leaf itself. */
type Under<Key, Path> = `${StepText<Key>}${Path extends '' | `[${string}` ? Path : `.${Path & string}`}`;

/** A column, once the key that it lies under may be missing. */
type WithNulls<Column> = Column extends Float64Array
  ? (number | null)[]
  : Column extends (infer Cell)[]
    ? (Cell | null)[]
    : never;

/** Each leaf of a spec, as its path and its column. */
type Leaves<Spec> = Spec extends string
  ? ['', WordsIn<Spec> extends 'number' | 'int' ? Float64Array : Infer<Spec>[]]
  : Spec extends Shape<infer T, infer Columns>
    ? typeof schemaColumns extends keyof Columns
      ? ['', Cells<T>]
      : { [Path in keyof Columns]: [Path, Columns[Path]] }[keyof Columns]
    : Spec extends StandardSchema | readonly unknown[] | { readonly '*': unknown }
      ? ['', Cells<Infer<Spec>>]
      : { [Key in keyof Spec]: LeavesUnder<Key, Leaves<Spec[Key]>> }[keyof Spec];

/** Marks the columns of a shape that is one schema. Inside another shape, that is one leaf. */
declare const schemaColumns: unique symbol;

type Cells<T> = (undefined extends T ? Exclude<T, undefined> | null : T)[];

type LeavesUnder<Key, Leaf> = Leaf extends [infer Path, infer Column]
  ? [OptionalName<Key>] extends [never]
    ? [Under<Unescaped<Key>, Path>, Column]
    : [Under<OptionalName<Key>, Path>, WithNulls<Column>]
  : never;

/** What `columns` gives for a spec. */
export type ColumnsOf<Spec> = unknown extends Spec
  ? Record<string, Float64Array | unknown[]>
  : Spec extends Shape<unknown, infer Columns>
    ? Columns
    : Spec extends StandardSchema<infer Output>
      ? SchemaColumns<Output> & { readonly [schemaColumns]?: true }
      : Leaves<Spec> extends infer All extends [string, unknown]
        ? Flat<{ [Leaf in All as Leaf[0]]: Leaf[1] }>
        : never;

type SchemaColumns<Output> = [Output] extends [Record<string, unknown>]
  ? Flat<{ [Key in keyof Output as StepText<Key>]: Cells<Output[Key]> }>
  : { '': Output[] };
