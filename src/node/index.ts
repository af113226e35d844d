import { isBytes } from '../core/bytes/bytes';
import { misuse } from '../core/values/describe';
import { closeSync, openSync } from 'node:fs';
import { DecodeError } from '../core/errors';
import type { Cursor } from '../core/read/api';
import { type Path, singlePath } from '../core/search/path';
import { type SeekFormat, findFormat } from '../formats/list';
import type { StreamOptions } from '../stream/record-reader';
import { Seeker } from '../stream/seeker';
import { seekByWalk } from '../stream/walk-store';
import { fileStore } from './file-store';

export type { SeekFormat };
/** How `seekFile` reads the file, and the value that it finds. */
export type SeekOptions = Omit<StreamOptions, 'validate' | 'path'>;

/**
 * Follows a path in the first value of a file of any size. It reads only the headers on the way where they
 * have lengths, and else scans in flat memory. Returns a cursor on a copy of the value, or `undefined` if the path
 * leads nowhere. It is synchronous.
 */
export function seekFile(
  file: string | URL,
  format: SeekFormat,
  path: string | Path,
  options?: SeekOptions,
): Cursor | undefined {
  const { steps } = singlePath(path);
  const isName = typeof file === 'string' || isBytes(file) || typeof file?.href === 'string';
  if (!isName) throw misuse('the path or URL of a file', file);
  const fd = openSync(file, 'r');
  try {
    const store = fileStore(fd);
    if (findFormat(format)?.tree?.walker) return seekByWalk(store, format, steps, options);
    const seeker = new Seeker(store, format, options);
    const [top] = seeker.tops();
    if (!top) throw new DecodeError(format, 'truncated', 0, 'the input ends before a value does');
    const [found] = seeker.matches(top, steps);
    return found && seeker.open(found);
  } finally {
    closeSync(fd);
  }
}
