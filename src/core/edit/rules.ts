import type { Output } from '../bytes/output';
import type { Settings } from '../options';
import type { Item } from '../wire/item';
import type { BaseBuilder } from '../write/builder';

/**
 * What an edit must know of a format, besides what its cursor and its builder tell. Each format has one such object,
 * in its `edit.ts`. The optional members are for the formats that need them.
 */
export interface EditRules<B extends BaseBuilder = BaseBuilder> {
  readonly format: string;
  /** The one dialect that the format has, if any. */
  readonly dialect?: string;
  newBuilder(settings: Settings, out: Output): B;

  /**
   * Where containers hold a count: appends the header for `count` children, counting keys and values. Returns the
   * offset from which it replaces the input, up to the container's body.
   */
  writeCount?(builder: B, input: Uint8Array, container: Item, count: number): number;
  /** Where a stream puts a length of `width` bytes before each record: appends that of a record of `size` bytes. */
  writeRecordPrefix?(builder: B, size: number, width: number): void;

  /** Whether the elements of a list have their indexes as keys, as in BSON, so that a removal changes later keys. */
  readonly hasIndexKeys?: boolean;
  /** Where a value's type is the first byte of its entry, as in BSON: the type of the value just written. */
  detachedType?(builder: B): number;

  /** Where a container declares the types of its children, as in structom: appends a key or a value of that type. */
  writeChild?(builder: B, input: Uint8Array, container: Item, isKey: boolean, value: unknown): void;
  /** Whether a list's elements share their bytes, as booleans can in LOADS, so that an edit must write it anew. */
  isPacked?(list: Item): boolean;
  /**
   * Where a value may have no bytes, as the empty string in LOADS: throws if a list that still has elements would
   * read back as empty. `nextByte` is what will follow its header.
   */
  checkBlankList?(builder: B, nextByte: number): void;
  /** In text: whether a space must part a new top value, which starts with `firstByte`, from the byte beside it. */
  needsSpace?(firstByte: number, neighbour: number): boolean;
}
