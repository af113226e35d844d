import { closeSync, openSync } from 'node:fs';
import { isBytes } from '../core/bytes/bytes';
import type { Cursor } from '../core/read/api';
import { type Path, singlePath } from '../core/search/path';
import { misuse } from '../core/values/describe';
import type { SeekFormat } from '../formats/list';
import { type SeekOptions, seekInStore } from '../stream/seek';
import { fileStore } from './file-store';

export type { SeekFormat, SeekOptions };

/**
 * Follows a path in the first value of a file of any size. It reads only the headers on the way where they
 * have lengths, and else scans in flat memory. Returns a cursor on a copy of the value, or `undefined` if the path
 * leads nowhere. It is synchronous.
 *
 * @example
 * const rate = seekFile('run.bipf', 'bipf', 'meta.rate')?.number();
 * @throws `DecodeError` for damage on the way, or for a value past `maxRecordBytes`.
 */
export function seekFile(
  file: string | URL,
  format: SeekFormat,
  path: string | Path,
  options?: SeekOptions,
): Cursor | undefined {
  const compiled = singlePath(path);
  const isName = typeof file === 'string' || isBytes(file) || typeof file?.href === 'string';
  if (!isName) throw misuse('the path or URL of a file', file);
  const fd = openSync(file, 'r');
  try {
    return seekInStore(fileStore(fd), format, compiled, options);
  } finally {
    closeSync(fd);
  }
}
