import type { DecodeError } from '../errors';
import { type ReadOptions, checkOptions } from '../options';
import type { Path } from '../search/path';
import { misuse } from '../values/describe';

/** The limit on what is held in memory at once. */
export interface RecordLimit {
  /** How many bytes one record may have, with its framing. Default 1 GiB. */
  maxRecordBytes?: number;
}

/** How the records of a stream are limited, checked and read. */
export interface StreamOptions extends ReadOptions, RecordLimit {
  dialect?: 'tinyssb' | 'mitmproxy';
  /** For a tnetstring's `value()`: bytes that are UTF-8 decode to strings. */
  strings?: boolean;
  /** Checks all of each record before it is handed over, and not only its framing and first header. */
  validate?: boolean;
  /**
   * Makes the records the elements of the list at this path, in a document of JSON, BIPF, BSON, CBOR or MessagePack.
   * The empty path is the top, which for `'json'` is the default.
   */
  path?: string | Path;
  /**
   * Says that the stream is any number of values that follow each other. With `'json'` they are the records, and may
   * lie on any number of lines. With `path`, each of them has a list there.
   */
  sequence?: boolean;
  /**
   * Validates each record, and reports a bad one here and leaves it out. Damage after which the next record cannot be
   * found is still thrown.
   */
  onBadRecord?: (error: DecodeError) => void;
}

/** Whether every byte of each record is to be checked. */
export function validatesRecords(options: StreamOptions | undefined): boolean {
  const onBadRecord = options?.onBadRecord;
  if (onBadRecord === undefined) return !!options?.validate;
  if (typeof onBadRecord === 'function') return true;
  throw misuse('a function as onBadRecord', onBadRecord);
}

export function recordLimit(options: RecordLimit | undefined): number {
  checkOptions(options);
  const { maxRecordBytes = 2 ** 30 } = options ?? {};
  if (maxRecordBytes >= 1) return Math.floor(maxRecordBytes);
  throw misuse('a maxRecordBytes of 1 or more', maxRecordBytes);
}
