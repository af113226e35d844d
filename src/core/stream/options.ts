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
  /** In a JSON document: where the list is whose elements are the records. Default: the top. */
  path?: string | Path;
}

export function recordLimit(options: RecordLimit | undefined): number {
  checkOptions(options);
  const { maxRecordBytes = 2 ** 30 } = options ?? {};
  if (maxRecordBytes >= 1) return Math.floor(maxRecordBytes);
  throw misuse('a maxRecordBytes of 1 or more', maxRecordBytes);
}
