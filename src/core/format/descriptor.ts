// What code outside a format's folder knows of it, apart from its streams. Each folder has one descriptor, in `format.ts`.
import type { Bytes, Input } from '../bytes/bytes';
import type { Edit } from '../edit/api';
import type { Options, Settings } from '../options';
import type { Cursor } from '../read/api';
import type { BaseCursor } from '../read/cursor';
import type { KindName } from '../values/kind';
import type { Value } from '../values/values';
import type { Item } from '../wire/item';
import type { Builder } from '../write/api';

export interface Format {
  /** The name of its folder, its entry point and its namespace. */
  readonly name: string;
  /** The kinds of file that the command knows it in. The first has the format's own name. */
  readonly files: readonly FileType[];
  /** Missing if the format holds flat records, and no trees. */
  readonly tree?: Tree;
}

export interface FileType {
  /** What `--format` and `--to` take. */
  readonly name: string;
  readonly extensions: readonly string[];
  /** A file has one value, or usually one and maybe more, or records however many. */
  readonly holds: 'one' | 'values' | 'records';
  /** The name in `STREAMS` of its type of stream, if it has records in binary. */
  readonly stream?: string;
  readonly dialect?: string;
  readonly isText?: boolean;
  /** For the text form of a binary format. */
  readonly notation?: Notation;
  /** What is written before a record of this many bytes, if its framing is more than the value. */
  readonly prefix?: (size: number) => Uint8Array;
  readonly isReadOnly?: boolean;
  /** Whether a file that has the extension of its format's first type is of this type instead. */
  readonly isVariant?: (clues: Clues) => boolean;
  /** Whether a file is like one of this type. It only helps to word an error. */
  readonly suggests?: (clues: Clues) => boolean;
}

export interface Notation {
  /** The values of a text, in binary. */
  compile(text: string, settings: Settings): Uint8Array;
  print(cursor: BaseCursor, root: Item): string;
}

/** What is known of a file before it is read. */
export interface Clues {
  readonly head: Uint8Array;
  /** The start of it, if that is text. */
  readonly text: string | undefined;
  /** In lower case, without its folder. */
  readonly name: string;
  /** A pipe has none. */
  readonly size: number | undefined;
}

export interface Tree {
  /** Named one by one: an `import *` would keep a bundler from dropping any of them. */
  readonly entry: TreeEntry;
  /** The kinds that it writes and reads back. */
  readonly kinds: readonly KindName[];
  /** The width of the largest signed integer that reads back as one. */
  readonly intBits: number;
  /** Whether the top value must be a map. Nothing else then stands alone, or has a `raw()`. */
  readonly topIsMap?: boolean;
  /** Whether it is text: its entry takes a string too, white space may follow a value, and it has no NaN. */
  readonly isText?: boolean;
  /** The ways to write it, such as its dialects. The last one holds the most. Default: with no options. */
  readonly variants?: readonly Variant[];
  /** For `inspect`: the name of an item's type, where neither its kind nor its header shows that. */
  readonly typeName?: (item: Item) => string | undefined;
}

export interface Variant {
  /** Missing for the one that goes by the format's own name. */
  readonly label?: string;
  readonly options?: object;
  readonly intBits?: number;
}

/** What the entry point of every tree format exports. */
export interface TreeEntry {
  cursor(input: Input, options?: Options): Cursor;
  sequence?(input: Input, options?: Options): Cursor;
  decode(input: Input, options?: Options): Value;
  validate(input: Input, options?: Options): void;
  builder(options?: Options): Builder;
  encode(value: unknown, options?: Options): Bytes;
  replace(cursor: Cursor, value: unknown, options?: Options): Bytes;
  edit(cursor: Cursor, options?: Options): Edit;
}

/** The kinds of JSON, which most formats have. */
export const JSON_KINDS: readonly KindName[] = ['null', 'bool', 'int', 'float', 'string', 'list', 'map'];
