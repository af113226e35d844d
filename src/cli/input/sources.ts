// The files that `get` and `query` read one after another.
import { existsSync } from 'node:fs';
import type { Flags } from '../flags';
import { type Format, formatOf } from '../formats';
import { Source, checkDialect } from './source';

/** Opens and reads each file in its turn, so that any number can be given. Returning `true` stops the reading. */
export async function readEach(
  files: readonly string[],
  flags: Flags,
  read: (source: Source) => Promise<boolean | void>,
): Promise<void> {
  const named = namedFormats(files, flags);
  for (const file of files) {
    const source = await Source.open(file, flags);
    checkDialect(flags, source.format, ...named);
    const isDone = await source.read(() => read(source));
    source.input.close();
    if (isDone) return;
  }
}

/** The formats that are known before any file is read. Those of tables always are. */
export function namedFormats(files: readonly string[], flags: Flags): Format[] {
  return [...new Set(files.flatMap((file) => formatOf(file, flags.format) ?? []))];
}

/** For a last operand that was taken for a path or a query, and has led nowhere. */
export function adviceOnFileName(operand: string, what: string, example: string): string[] {
  const isFile = !/^[./]*$/.test(operand) && existsSync(operand);
  return isFile
    ? [`${operand} is a file, but the last operand is the ${what}: to read that file too, add ${example}`]
    : [];
}
